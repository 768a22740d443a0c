package org.filterchain.engine.threads;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.filterchain.bytes.InternalContext;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.FilterException;
import org.filterchain.text.LineNumbers;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * The context of one stage while it filters one chunk, possibly on another thread. Calls that would
 * change the stream's state are only recorded. They are replayed in chunk order on the reading
 * thread, when the number of lines before the chunk is known.
 */
final class ChunkContext implements StreamContext, InternalContext, FailureLocator {
  private final ParallelizableStage streamContext;
  private final LineChunk chunk;
  private final List<DeferredCall> deferredCalls = new ArrayList<>();
  private final Set<String> resolved = new HashSet<>();
  private final Set<String> warned = new HashSet<>();
  private boolean requiresUtf8;
  private @Nullable LineNumbers linesInChunk;

  private interface DeferredCall {
    void replayOn(ParallelizableStage context) throws FilterException;
  }

  ChunkContext(ParallelizableStage streamContext, LineChunk chunk) {
    this.streamContext = streamContext;
    this.chunk = chunk;
  }

  /**
   * Replays the recorded calls onto the stream's context. If the chunk failed at a line of this
   * stage, throws that failure with the line counted in the whole input.
   */
  void reportTo(ParallelizableStage context) throws FilterException {
    if (requiresUtf8) {
      context.requireUtf8();
    }
    resolved.forEach(context::resolved);
    for (DeferredCall call : deferredCalls) {
      call.replayOn(context);
    }
  }

  @Override
  public byte[] allocateOutputBuffer(int length) {
    return chunk.buffer(length);
  }

  @Override
  public long expectedBufferedBytes() {
    return 0;
  }

  @Override
  public boolean countsLines() {
    return linesInChunk != null;
  }

  @Override
  public LineNumbers trackLines() {
    if (linesInChunk == null) {
      linesInChunk = new LineNumbers(0);
    }
    return linesInChunk;
  }

  @Override
  public LineNumbers lineNumbers() {
    return linesInChunk != null ? linesInChunk : StreamContext.super.lineNumbers();
  }

  @Override
  public boolean isInputPushed() {
    return false;
  }

  @Override
  public boolean seesWholeText() {
    return false;
  }

  @Override
  public String name() {
    return streamContext.name();
  }

  @Override
  public String destination() {
    return streamContext.destination();
  }

  @Override
  public Optional<String> path() {
    return streamContext.path();
  }

  @Override
  public Charset encoding() {
    return streamContext.encoding();
  }

  @Override
  public Duration regexTimeout() {
    return streamContext.regexTimeout();
  }

  @Override
  public void checkHeld(long bytes) throws FilterException {
    streamContext.checkHeld(bytes);
  }

  @Override
  public void requireUtf8() {
    requiresUtf8 = true;
  }

  @Override
  public boolean isStrict() {
    return streamContext.isStrict();
  }

  @Override
  public void unresolved(Placeholder placeholder, Collection<String> known) {
    deferredCalls.add(context -> context.unresolved(placeholder, known));
  }

  @Override
  public void unresolved(Placeholder placeholder, Collection<String> known, String advice) {
    deferredCalls.add(context -> context.unresolved(placeholder, known, advice));
  }

  @Override
  public void resolved(String placeholderText) {
    resolved.add(placeholderText);
  }

  @Override
  public FilterException failure(String problem) {
    return streamContext.failure(problem);
  }

  @Override
  public FilterException failure(long line, String problem) {
    return locatedLater(streamContext.failure(problem), context -> context.failure(line, problem));
  }

  @Override
  public FilterException failure(long line, String description, Throwable cause) {
    return locatedLater(
        streamContext.failure(0, description, cause),
        context -> context.failure(line, description, cause));
  }

  private FilterException locatedLater(
      FilterException failure, Function<ParallelizableStage, FilterException> locate) {
    deferredCalls.add(
        context -> {
          if (failure.equals(chunk.failure())) {
            throw locate.apply(context);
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
      deferredCalls.add(context -> context.warn(line, problem));
    }
  }

  @Override
  public void warn(long line, String problem, Remedy remedy) {
    if (warned.add(problem)) {
      deferredCalls.add(context -> context.warn(line, problem, remedy));
    }
  }
}
