package org.filterchain.spi;

import java.util.List;
import java.util.stream.Stream;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;

/** Runs a {@link Format.Escaper} as a {@link TemplateEscaper}. */
record EscaperAdapter(Format.Escaper escaper) implements TemplateEscaper {
  static TemplateEscaper of(Format.Escaper escaper) {
    if (escaper instanceof TemplateEscaper both) {
      return both;
    }
    // By its contract an escaper may hold text back only once pass() has been called, and a
    // template may start with a value.
    escaper.pass(Block.EMPTY);
    return new EscaperAdapter(escaper);
  }

  @Override
  public void text(Block text, Output out) throws FilterException {
    out.write(escaper.pass(text));
  }

  @Override
  public void value(Insertion insertion, Output out) throws FilterException {
    out.write(Block.of(escaper.escape(insertion.value(), insertion.following())));
  }

  @Override
  public void finish(Output out) throws FilterException {
    out.write(escaper.rest());
    escaper.finish();
  }

  @Override
  public boolean isInComment() {
    return escaper.isInComment();
  }

  /** An escaper that overrides neither of the methods for template text cannot depend on any. */
  @Override
  public boolean needsEarlierLines() {
    return Stream.of(escaper.getClass().getMethods())
        .anyMatch(
            method ->
                List.of("follow", "pass").contains(method.getName())
                    && method.getDeclaringClass() != Format.Escaper.class);
  }
}
