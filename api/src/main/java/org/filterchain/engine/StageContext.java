package org.filterchain.engine;

import java.io.IOException;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Collection;
import java.util.Set;
import org.filterchain.engine.bytes.Buffers;
import org.filterchain.syntax.Problem;
import org.filterchain.text.FilterException;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;

/**
 * The context of the stage at {@code index}, for one stream.
 *
 * @param linesBefore how many lines of its input other workers have had
 */
record StageContext(
    ChainOpener opener,
    int index,
    OpenText opened,
    Utf8Watch watch,
    PlaceholderLedger placeholders,
    Set<String> warned,
    long linesBefore)
    implements StreamContext, Buffers {

  /** Said of a line number that earlier stages may have shifted. */
  static final String SHIFTED = " (the line is counted after the earlier stages)";

  BoundStage stage() {
    return opener.stages().get(index);
  }

  /** Opens the stage's worker. */
  Source open(Source in) throws IOException {
    if (stage().needsUtf8()) {
      requireUtf8();
    }
    return stage().filter().open(in, this);
  }

  /** Returns the context of a worker that starts some lines later. */
  StageContext after(long lines) {
    return new StageContext(
        opener, index, opened, watch, placeholders, warned, linesBefore + lines);
  }

  @Override
  public byte[] forOutput(int length) {
    return new byte[length];
  }

  /** Only the first stage is known to get all of the input. */
  @Override
  public long expectedHeld() {
    long size = index == 0 && stage().holdsInput() ? opener.inputSize() : 0;
    return size <= opener.options().maxBuffer() ? size : 0;
  }

  @Override
  public String name() {
    return opener.name();
  }

  @Override
  public String destination() {
    return opener.destination();
  }

  @Override
  public Charset encoding() {
    return opened.charsetOrUtf8();
  }

  @Override
  public Duration regexTimeout() {
    return opener.options().regexTimeout();
  }

  @Override
  public void checkHeld(long bytes) throws FilterException {
    if (bytes > opener.options().maxBuffer()) {
      throw ChainOptions.overLimit(opener.options().maxBuffer(), what -> at(0, what));
    }
  }

  @Override
  public void requireUtf8() throws FilterException {
    watch.require();
  }

  @Override
  public boolean isStrict() {
    return opener.options().strict();
  }

  @Override
  public void unresolved(Placeholder placeholder, Collection<String> known) {
    unresolved(placeholder, known, "");
  }

  @Override
  public void unresolved(Placeholder placeholder, Collection<String> known, String advice) {
    if (isStrict()) {
      placeholders.add(
          index,
          new Placeholder(
              placeholder.text(),
              placeholder.name(),
              linesBefore + placeholder.line(),
              placeholder.column()),
          known,
          advice);
    }
  }

  @Override
  public void resolved(String placeholderText) {
    if (isStrict()) {
      placeholders.resolve(index, placeholderText);
    }
  }

  @Override
  public FilterException failure(String problem) {
    return failure(0, problem);
  }

  @Override
  public FilterException failure(long line, String problem) {
    return new FilterException(at(line, problem));
  }

  @Override
  public void warn(String problem) {
    warn(0, problem);
  }

  @Override
  public void warn(long line, String problem) {
    if (warned.add(problem)) {
      opener.options().warnings().accept(at(line, problem));
    }
  }

  private Problem at(long line, String problem) {
    BoundStage stage = stage();
    return Problem.at(
        line > 0 ? opened.places().apply(linesBefore + line) : OpenText.place(name(), 0),
        stage.element().name()
            + ": "
            + stage.scrub(problem)
            + (line > 0 && index > 0 ? SHIFTED : ""));
  }
}
