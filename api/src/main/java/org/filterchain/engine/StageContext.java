package org.filterchain.engine;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Collection;
import org.filterchain.text.FilterException;
import org.filterchain.text.StreamContext;

/** The context of the stage at {@code index}, for one stream. */
record StageContext(
    FilteredContent content, int index, Feed feed, Utf8Watch watch, Unresolved placeholders)
    implements StreamContext {

  /** Said of a line number that earlier stages may have shifted. */
  static final String SHIFTED = " (the line is counted after the earlier stages)";

  @Override
  public String name() {
    return content.name();
  }

  @Override
  public String destination() {
    return content.destination();
  }

  @Override
  public Charset encoding() {
    return feed.charsetOrUtf8();
  }

  @Override
  public Duration regexTimeout() {
    return content.limits().regexTimeout();
  }

  @Override
  public void checkHeld(long bytes) throws FilterException {
    if (bytes > content.limits().maxBuffer()) {
      throw failure(Limits.overLimit(content.limits().maxBuffer()));
    }
  }

  @Override
  public void requireUtf8() throws FilterException {
    watch.require();
  }

  @Override
  public boolean isStrict() {
    return content.limits().strict();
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
    return at(name(), problem);
  }

  @Override
  public FilterException failure(long line, String problem) {
    return at(feed.places().apply(line), problem + (index > 0 ? SHIFTED : ""));
  }

  private FilterException at(String place, String problem) {
    BoundStage stage = content.stages().get(index);
    return new FilterException(place + ": " + stage.element().name() + ": " + stage.scrub(problem));
  }
}
