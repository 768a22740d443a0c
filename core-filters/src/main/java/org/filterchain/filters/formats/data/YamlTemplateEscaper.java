package org.filterchain.filters.formats.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.filters.formats.data.YamlLexer.State;
import org.filterchain.filters.formats.lexing.AutoQuotingEscaper;
import org.filterchain.filters.formats.lexing.Structure;
import org.filterchain.placeholders.CommonSyntax;
import org.filterchain.placeholders.GuessableFormat;
import org.filterchain.spi.TemplateEscaper;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;
import org.jspecify.annotations.Nullable;

/**
 * Writes a YAML template. {@link YamlEscaper} makes a scalar of every value. This class first deals
 * with the values that may be meant as more, such as a list or keys, and with the places where no
 * scalar can stand.
 */
public final class YamlTemplateEscaper implements TemplateEscaper {
  /** Blank lines and comments, and then in group 1 the indentation of a line with content. */
  private static final Pattern NEXT_CONTENT =
      Pattern.compile("(?:[ \t]*+(?:#[^\r\n]*+)?[\r\n]++)++( *+)([^\\s#])?");

  private static final int MAX_DEFERRED_CHARS = 4096;

  private final YamlEscaper lexer = new YamlEscaper();
  private final TemplateEscaper scalars = new AutoQuotingEscaper<>(lexer);
  private final YamlStructure structure = new YamlStructure(lexer);
  private final boolean isTolerant;
  private @Nullable Insertion previous;

  /** The value that has opened the current quoted scalar, and that may therefore close it. */
  private String openingQuote = "";

  /**
   * An empty value that is alone on the line after a key. It is an empty string, unless the next
   * line shows that it stands before other keys. The text after it is held in {@link
   * #deferredText}.
   */
  private @Nullable Insertion deferred;

  private final StringBuilder deferredText = new StringBuilder();

  /**
   * Creates an escaper.
   *
   * @param isTolerant see {@link GuessableFormat#tolerantEscaper}
   */
  public YamlTemplateEscaper(boolean isTolerant) {
    this.isTolerant = isTolerant;
  }

  @Override
  public void text(Block text, Output out) throws FilterException {
    int at = 0;
    for (; deferred != null && at < text.length(); at++) {
      deferredText.append((char) (text.byteAt(at) & 0xFF));
      Matcher next = NEXT_CONTENT.matcher(deferredText);
      if ((next.lookingAt() && next.group(2) != null)
          || deferredText.length() > MAX_DEFERRED_CHARS) {
        writeDeferred(out);
      }
    }
    scalars.text(text.slice(at), out);
  }

  private void writeDeferred(Output out) throws FilterException {
    if (deferred != null) {
      Matcher next = NEXT_CONTENT.matcher(deferredText);
      if (!next.lookingAt() || next.group(1).length() < lexer.column) {
        scalars.value(deferred, out);
      }
      byte[] text = deferredText.toString().getBytes(ISO_8859_1);
      deferred = null;
      deferredText.setLength(0);
      scalars.text(Block.wrap(text, 0, text.length), out);
    }
  }

  @Override
  public void value(Insertion insertion, Output out) throws FilterException {
    try {
      writeDeferred(out);
      lexer.checkPreviousValue();
    } catch (IllegalArgumentException e) {
      throw requireNonNullElse(previous, insertion).refusal(String.valueOf(e.getMessage()), null);
    }
    previous = insertion;
    String value = insertion.value();
    String rest = insertion.following().toString();
    boolean needsKeys = structure.needsKeys(rest);
    Optional<String> kind = needsKeys ? Optional.of(YamlStructure.KEYS) : structure.of(value, rest);
    if ((needsKeys && value.isBlank())
        || structure.isNothingBeforeItem(value, rest)
        || (isTolerant && insertion.mayBeStructure() && staysAsItIs(insertion, kind))) {
      scalars.text(Block.of(value), out);
    } else if (needsKeys) {
      throw Structure.refusal(insertion, YamlStructure.KEYS);
    } else if (value.isEmpty() && isAloneAfterKey(rest)) {
      deferred = insertion;
    } else {
      warnBeforeEscaping(insertion, kind);
      scalars.value(insertion, out);
    }
  }

  private boolean isAloneAfterKey(String restOfLine) {
    return lexer.inIndentation
        && lexer.column > 0
        && lexer.flowDepth == 0
        && lexer.mayStartUnquotedValue()
        && restOfLine.isBlank();
  }

  /** Decides for a guessed format, and warns unless the value is sure to be read as it is. */
  private boolean staysAsItIs(Insertion insertion, Optional<String> kind) {
    String value = insertion.value();
    String rest = insertion.following().toString();
    if (YamlStructure.isQuoteSign(value)
        && value.equals(openingQuote)
        && !lexer.mayStartUnquotedValue()) {
      openingQuote = "";
      return true;
    }
    if (kind.equals(Optional.of(YamlStructure.QUOTE_SIGN))) {
      openingQuote = value;
    }
    Optional<String> intended = kind.or(() -> structure.ofPrepared(value, rest));
    intended.ifPresent(what -> Structure.warnOfUnescaped(insertion, what));
    return intended.isPresent() || structure.isSoundUnquoted(value, rest);
  }

  /**
   * A block scalar has no escapes, but is often a file of another format, which cannot be known.
   */
  private void warnBeforeEscaping(Insertion insertion, Optional<String> kind) {
    boolean isWholeLines = lexer.inIndentation && insertion.following().toString().isBlank();
    if (kind.isPresent() && insertion.mayBeStructure()) {
      Structure.warnOfString(insertion, kind.get());
    } else if (lexer.stateForContent() == State.BLOCK_SCALAR
        && !isWholeLines
        && mayBreakInnerFile(insertion)) {
      insertion.warn(
          "is not escaped for the text inside this block scalar, and may break it if that is a"
              + " script or a file",
          Remedy.INSERT_RAW);
    }
  }

  /** In double quotes only a few characters matter, unless those are an XML attribute's. */
  private static boolean mayBreakInnerFile(Insertion insertion) {
    Block rest = insertion.following();
    boolean inDoubleQuotes = rest.count('"') % 2 == 1 && rest.indexOf('>', 0) < 0;
    return inDoubleQuotes
        ? insertion.value().matches("(?s).*[\"\\\\$`\\p{Cc}].*")
        : CommonSyntax.needsEscaping(insertion.value());
  }

  @Override
  public void finish(Output out) throws FilterException {
    writeDeferred(out);
    scalars.finish(out);
  }

  @Override
  public boolean isInComment() {
    return deferred != null
        ? deferredText.toString().matches("(?s).*#[^\r\n]*")
        : scalars.isInComment();
  }
}
