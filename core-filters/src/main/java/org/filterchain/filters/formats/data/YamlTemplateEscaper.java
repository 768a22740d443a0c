package org.filterchain.filters.formats.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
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
  private static final String KEYS = "keys or list items";
  private static final Pattern KEY_OR_DASH =
      Pattern.compile("\\s*+(?:-\\s|[\\w\"'][^\n:#]*+:(?:\\s|\\z))");
  private static final Pattern TAGGED = Pattern.compile("(?s)(?:!!?|&)\\w++ \\S.*|[|>][-+]?\n .*");
  private static final Pattern FLOW_ITEM =
      Pattern.compile("(?:\"[^\"\\\\]*+\"|'[^']*+'|[\\w/.](?:[\\w/.@=+ -]|:(?=\\S))*+)");

  /** Blank lines and comments, and then in group 1 the indentation of a line with content. */
  private static final Pattern NEXT_CONTENT =
      Pattern.compile("(?:[ \t]*+(?:#[^\r\n]*+)?[\r\n]++)++( *+)([^\\s#])?");

  private static final int MAX_DEFERRED_CHARS = 4096;

  private final YamlEscaper lexer = new YamlEscaper();
  private final TemplateEscaper scalars = new AutoQuotingEscaper<>(lexer);
  private final boolean isTolerant;
  private @Nullable Insertion previous;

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
    boolean needsKeys = lexer.expectsKeyOrDash() && !hasKeyOrDash(rest);
    Optional<String> kind = needsKeys ? Optional.of(KEYS) : structureOf(value, rest);
    if ((needsKeys && value.isBlank())
        || (isTolerant && insertion.mayBeStructure() && staysAsItIs(insertion, kind))) {
      scalars.text(Block.of(value), out);
    } else if (needsKeys) {
      throw Structure.refusal(insertion, KEYS);
    } else if (value.isEmpty() && isAloneAfterKey(rest)) {
      deferred = insertion;
    } else {
      warnBeforeEscaping(insertion, kind);
      scalars.value(insertion, out);
    }
  }

  private static boolean hasKeyOrDash(String restOfLine) {
    return restOfLine.replaceAll("\\$\\{[^}]*+}|\\s#.*", "").matches("(?s)\\s*+-\\s.*|.*:(\\s.*)?");
  }

  private boolean isAloneAfterKey(String restOfLine) {
    return lexer.inIndentation
        && lexer.column > 0
        && lexer.flowDepth == 0
        && lexer.mayStartUnquotedValue()
        && restOfLine.isBlank();
  }

  /** Returns what a value is, if it would be more than a string without escaping. */
  private Optional<String> structureOf(String value, String restOfLine) {
    boolean startsNode = lexer.mayStartUnquotedValue();
    boolean isUnquoted = startsNode || lexer.stateForContent() == State.PLAIN_SCALAR;
    if (!isUnquoted || !lexer.endsScalar(restOfLine)) {
      return Optional.of("a comment sign")
          .filter(kind -> startsNode && lexer.inIndentation && value.strip().equals("#"));
    }
    boolean startsLine =
        value.startsWith("\n") || (startsNode && (lexer.inIndentation || lexer.afterDash));
    if (startsLine && lexer.flowDepth == 0 && KEY_OR_DASH.matcher(value).lookingAt()) {
      return Optional.of(KEYS);
    }
    if (!startsNode) {
      return Optional.empty();
    }
    boolean isItems = lexer.flowDepth > 0 && value.contains(",") && isFlowItems(value);
    if (isItems || Structure.isBracketed(value)) {
      return Optional.of(Structure.LIST);
    }
    return Structure.isQuoted(value)
        ? Optional.of(Structure.QUOTED)
        : Optional.of("a tag, an anchor or a block")
            .filter(kind -> TAGGED.matcher(value).matches());
  }

  private static boolean isFlowItems(String value) {
    return FLOW_ITEM.matcher(value).replaceAll("x").matches("\\s*+x(?:(?:,|:\\s)\\s*+x)*+");
  }

  /** Decides for a guessed format, and warns unless the value is sure to be read as it is. */
  private boolean staysAsItIs(Insertion insertion, Optional<String> structure) {
    String value = insertion.value();
    String rest = insertion.following().toString();
    State state = lexer.stateForContent();
    boolean startsNode = state == State.BETWEEN_TOKENS;
    Optional<String> kind = structure;
    if (value.isEmpty()
        && startsNode
        && lexer.endsScalar(rest)
        && !rest.stripLeading().startsWith(":")) {
      kind = Optional.of(Structure.NOTHING);
    } else if (state == State.DOUBLE_QUOTED && Structure.isEscaped(value)) {
      kind = Optional.of(Structure.ESCAPED);
    } else if (state == State.BLOCK_SCALAR && isIndentedAlready(value)) {
      kind = Optional.of("lines that are indented already");
    }
    kind.ifPresent(what -> Structure.warnOfUnescaped(insertion, what));
    boolean isFlowScalar =
        lexer.flowDepth > 0 && startsNode && value.matches("\\w[\\w/.@=+-]*+(?::[\\w/.@=+-]++)++");
    return kind.isPresent()
        || isFlowScalar
        || (value.isEmpty() && startsNode && rest.matches("(?s)[ \"'\\[{].*"));
  }

  private boolean isIndentedAlready(String value) {
    List<String> later = value.lines().skip(1).filter(line -> !line.isEmpty()).toList();
    return !later.isEmpty()
        && later.stream().allMatch(line -> line.startsWith(" ".repeat(lexer.margin())));
  }

  /**
   * A block scalar has no escapes, but is often a file of another format, which cannot be known.
   */
  private void warnBeforeEscaping(Insertion insertion, Optional<String> structure) {
    boolean isWholeLines = lexer.inIndentation && insertion.following().toString().isBlank();
    if (structure.isPresent() && insertion.mayBeStructure()) {
      Structure.warnOfString(insertion, structure.get());
    } else if (lexer.stateForContent() == State.BLOCK_SCALAR
        && !isWholeLines
        && CommonSyntax.needsEscaping(insertion.value())) {
      insertion.warn(
          "is not escaped for the text inside this block scalar, and may break it if that is a"
              + " script or a file",
          Remedy.INSERT_RAW);
    }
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
