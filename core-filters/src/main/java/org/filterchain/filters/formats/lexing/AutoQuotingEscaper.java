package org.filterchain.filters.formats.lexing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import org.filterchain.spi.TemplateEscaper;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;

/**
 * Wraps an escaper, and puts quotes around a whole unquoted value when a value that is substituted
 * into it needs them. With {@code a: b} for its placeholder, the YAML {@code k: x${v}} becomes
 * {@code k: "xa: b"}. The opening quote goes before template text that has been lexed already, so
 * each unquoted value is buffered until it ends.
 */
public final class AutoQuotingEscaper<L extends LexingEscaper & UnquotedValueLexer>
    implements TemplateEscaper {
  private static final int MAX_BUFFERED_BYTES = 64 * 1024;

  private final L lexer;

  /** The output that has not been returned yet, with one {@code char} for each byte. */
  private final StringBuilder buffer = new StringBuilder();

  /**
   * The offset in the buffer at which the current unquoted value starts. It is -1 if there is no
   * such value, or if it was too long to buffer.
   */
  private int valueStart = -1;

  /**
   * Empty unless the current unquoted value needs quotes. It then has the value's template texts
   * and substituted values in turn, except for the latest text, which is still in the buffer.
   */
  private final List<String> partsToQuote = new ArrayList<>();

  public AutoQuotingEscaper(L lexer) {
    this.lexer = lexer;
  }

  @Override
  public void text(Block text, Output out) throws FilterException {
    for (int at = 0; at < text.length(); at++) {
      char next = (char) (text.byteAt(at) & 0xFF);
      boolean mayStart = valueStart < 0 && lexer.mayStartUnquotedValue();
      lexer.feed(next);
      if (!lexer.isInUnquotedValue()) {
        endValue();
      } else if (mayStart) {
        valueStart = buffer.length();
      } else if (valueStart >= 0 && buffer.length() - valueStart > MAX_BUFFERED_BYTES) {
        LexingEscaper.refuseIf(
            !partsToQuote.isEmpty(),
            "needs quotes around a value that is too long: write them in the template");
        valueStart = -1;
      }
      buffer.append(next);
    }
    out.write(removeFromBuffer(0, valueStart < 0 ? buffer.length() : valueStart));
  }

  private void endValue() {
    if (!partsToQuote.isEmpty()) {
      partsToQuote.add(removeFromBuffer(valueStart, buffer.length()).toString());
      String quoted = lexer.quoteWholeValue(partsToQuote);
      buffer.append(new String(Block.of(quoted).toByteArray(), ISO_8859_1));
      partsToQuote.clear();
    }
    valueStart = -1;
  }

  private Block removeFromBuffer(int from, int to) {
    byte[] bytes = buffer.substring(from, to).getBytes(ISO_8859_1);
    buffer.delete(from, to);
    if (valueStart >= to) {
      valueStart -= to - from;
    }
    return Block.wrap(bytes, 0, bytes.length);
  }

  @Override
  public void value(Insertion insertion, Output out) throws FilterException {
    if (partsToQuote.isEmpty()) {
      try {
        text(Block.of(lexer.escapeWithoutFeeding(insertion)), out);
        return;
      } catch (UnquotedValueLexer.NeedsQuotesException e) {
        if (valueStart < 0 && !lexer.mayStartUnquotedValue()) {
          throw e;
        }
      }
    }
    valueStart = 0;
    partsToQuote.addAll(
        List.of(removeFromBuffer(0, buffer.length()).toString(), insertion.value()));
    // The lexer gets a letter instead of the value, so that it stays inside the unquoted value.
    lexer.feed('x');
  }

  @Override
  public void finish(Output out) throws FilterException {
    endValue();
    out.write(removeFromBuffer(0, buffer.length()));
    lexer.finish();
  }

  @Override
  public boolean isInComment() {
    return lexer.isInComment();
  }
}
