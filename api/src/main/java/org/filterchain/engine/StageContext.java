package org.filterchain.engine;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Collection;
import java.util.Set;
import org.filterchain.syntax.Problem;
import org.filterchain.text.FilterException;
import org.filterchain.text.StreamContext;

/** The context of the stage at {@code index}, for one stream. */
record StageContext(
    ChainOpener opener,
    int index,
    OpenText opened,
    Utf8Watch watch,
    PlaceholderLedger placeholders,
    Set<String> warned)
    implements StreamContext {

  /** Said of a line number that earlier stages may have shifted. */
  static final String SHIFTED = " (the line is counted after the earlier stages)";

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
    if (isStrict()) {
      placeholders.add(index, placeholder, known);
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
    BoundStage stage = opener.stages().get(index);
    return Problem.at(
        line > 0 ? opened.places().apply(line) : OpenText.place(name(), 0),
        stage.element().name()
            + ": "
            + stage.scrub(problem)
            + (line > 0 && index > 0 ? SHIFTED : ""));
  }
}
