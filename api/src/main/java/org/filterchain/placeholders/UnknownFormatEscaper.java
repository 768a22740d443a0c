package org.filterchain.placeholders;

import org.filterchain.spi.TemplateEscaper;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;

/** Writes each value as it is, and warns of those that a common format would need escaped. */
record UnknownFormatEscaper(boolean seesWholeText) implements TemplateEscaper {
  @Override
  public void text(Block text, Output out) throws FilterException {
    out.write(text);
  }

  @Override
  public void value(Insertion insertion, Output out) throws FilterException {
    if (CommonSyntax.needsEscaping(insertion.value())) {
      // The start of the file, which was not seen, may have shown it to be a script.
      if (!seesWholeText) {
        throw insertion.refusal(ExcerptGuard.PROBLEM, null);
      }
      insertion.warn(
          "may need escaping, and goes in as it is, since no format is known for this file",
          Remedy.NAME_FORMAT);
    }
    out.write(Block.of(insertion.value()));
  }

  @Override
  public boolean needsEarlierLines() {
    return false;
  }
}
