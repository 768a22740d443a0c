package org.filterchain.engine.threads;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.filterchain.bytes.InternalContext;
import org.filterchain.text.FilterException;
import org.filterchain.text.StreamContext;

/**
 * A stage's context on another thread. What touches the stream is only noted, to be done when the
 * piece's turn comes, and its lines can be counted from the start.
 */
final class ChunkContext implements StreamContext, InternalContext {
  private final ParallelizableStage stream;
  private final LineChunk piece;
  private final List<Report> reports = new ArrayList<>();
  private final Set<String> resolved = new HashSet<>();
  private final Set<String> warned = new HashSet<>();
  private boolean requiresUtf8;

  private interface Report {
    void to(ParallelizableStage context) throws FilterException;
  }

  ChunkContext(ParallelizableStage stream, LineChunk piece) {
    this.stream = stream;
    this.piece = piece;
  }

  /**
   * Tells the stream's context all that was noted, and throws the stage's failure, if it was that.
   */
  void reportTo(ParallelizableStage context) throws FilterException {
    if (requiresUtf8) {
      context.requireUtf8();
    }
    resolved.forEach(context::resolved);
    for (Report report : reports) {
      report.to(context);
    }
  }

  @Override
  public byte[] allocateOutputBuffer(int length) {
    return piece.buffer(length);
  }

  @Override
  public long expectedBufferedBytes() {
    return 0;
  }

  @Override
  public boolean countsLines() {
    return false;
  }

  @Override
  public String name() {
    return stream.name();
  }

  @Override
  public String destination() {
    return stream.destination();
  }

  @Override
  public Charset encoding() {
    return stream.encoding();
  }

  @Override
  public Duration regexTimeout() {
    return stream.regexTimeout();
  }

  @Override
  public void checkHeld(long bytes) throws FilterException {
    stream.checkHeld(bytes);
  }

  @Override
  public void requireUtf8() {
    requiresUtf8 = true;
  }

  @Override
  public boolean isStrict() {
    return stream.isStrict();
  }

  @Override
  public void unresolved(Placeholder placeholder, Collection<String> known) {
    reports.add(context -> context.unresolved(placeholder, known));
  }

  @Override
  public void unresolved(Placeholder placeholder, Collection<String> known, String advice) {
    reports.add(context -> context.unresolved(placeholder, known, advice));
  }

  @Override
  public void resolved(String placeholderText) {
    resolved.add(placeholderText);
  }

  @Override
  public FilterException failure(String problem) {
    return stream.failure(problem);
  }

  @Override
  public FilterException failure(long line, String problem) {
    FilterException failure = stream.failure(problem);
    reports.add(
        context -> {
          if (failure.equals(piece.failure())) {
            throw context.failure(line, problem);
          }
        });
    return failure;
  }

  @Override
  public void warn(String problem) {
    warn(0, problem);
  }

  @Override
  public void warn(long line, String problem) {
    if (warned.add(problem)) {
      reports.add(context -> context.warn(line, problem));
    }
  }
}
