package org.filterchain.placeholders;

import org.filterchain.spi.TemplateEscaper;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/** A value for an escaper, which reports problems under its placeholder's text and line. */
record PlacedValue(
    String value,
    Block following,
    boolean mayBeStructure,
    Block placeholder,
    long line,
    StreamContext context)
    implements TemplateEscaper.Insertion {
  /** The most characters of a placeholder that a message quotes. */
  private static final int MAX_QUOTED_LENGTH = 80;

  @Override
  public void warn(String problem, Remedy remedy) {
    context.warn(line, describe(problem), remedy);
  }

  @Override
  public FilterException refusal(String problem, @Nullable Remedy remedy) {
    FilterException failure = context.failure(line, describe(problem));
    return remedy == null ? failure : new FilterException(failure.problems().get(0).with(remedy));
  }

  private String describe(String problem) {
    String name = placeholder.toString().lines().findFirst().orElse("");
    return "the value of "
        + name.substring(0, Math.min(name.length(), MAX_QUOTED_LENGTH))
        + " "
        + problem;
  }
}
