package org.filterchain.placeholders;

import java.util.regex.Pattern;
import org.filterchain.spi.TemplateEscaper;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;
import org.filterchain.text.StreamContext;

/**
 * Wraps an escaper that gets only a part of its file. That part may lie in a string or a comment
 * that an earlier line has opened, so a value is accepted only if it needs no escaping anywhere.
 */
record ExcerptGuard(TemplateEscaper escaper, StreamContext context) implements TemplateEscaper {
  static final String PROBLEM =
      "cannot be escaped here, since the filter sees only a part of the file: run it on the whole"
          + " file, and choose its placeholders with only=";

  /** Words, numbers, paths and simple URLs. */
  private static final Pattern PLAIN = Pattern.compile("/?\\w++(?:(?:[.@/:-]|://)\\w++)*+/?");

  @Override
  public void text(Block text, Output out) throws FilterException {
    escaper.text(text, out);
  }

  @Override
  public void value(Insertion insertion, Output out) throws FilterException {
    if (!PLAIN.matcher(insertion.value()).matches()) {
      throw insertion.refusal(PROBLEM, null);
    }
    // Quotes that the escaper adds would be wrong inside a string. An escaper that writes nothing
    // yet is holding the value back.
    Output trial = new Output(context);
    escaper.value(insertion, trial);
    Block written = trial.take();
    if (!written.isEmpty() && !written.toString().endsWith(insertion.value())) {
      throw insertion.refusal(PROBLEM, null);
    }
    out.write(written);
  }

  @Override
  public void finish(Output out) throws FilterException {
    escaper.finish(out);
  }

  @Override
  public boolean isInComment() {
    return escaper.isInComment();
  }
}
