package org.filterchain.filters.formats.data;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.filterchain.filters.formats.data.YamlLexer.State;
import org.filterchain.filters.formats.lexing.Structure;

/**
 * Tells what a value would be to a YAML parser if it were not escaped, at the lexer's position. The
 * answers are the kinds of {@link Structure}.
 */
record YamlStructure(YamlEscaper lexer) {
  static final String KEYS = "keys or list items";

  /** Flux's manual suggests a variable for the quotes, to make a string of a number. */
  static final String QUOTE_SIGN = "an opening quote";

  private static final Pattern KEY_OR_DASH =
      Pattern.compile("\\s*+(?:-\\s|[\\w\"'][^\n:#]*+:(?:\\s|\\z))");
  private static final Pattern TAGGED = Pattern.compile("(?s)(?:!!?|&)\\w++ \\S.*|[|>][-+]?\n .*");
  private static final Pattern FLOW_ITEM =
      Pattern.compile("(?:\"[^\"\\\\]*+\"|'[^']*+'|[\\w/.](?:[\\w/.@=+ -]|:(?=\\S))*+)");

  /** Returns whether the placeholder stands for whole lines of keys or items, and no scalar can. */
  boolean needsKeys(String restOfLine) {
    return lexer.expectsKeyOrDash()
        && !restOfLine
            .replaceAll("\\$\\{[^}]*+}|\\s#.*", "")
            .matches("(?s)\\s*+-\\s.*|.*:(\\s.*)?");
  }

  /**
   * Returns whether a value is empty before a list item, as a switch that may comment it out is.
   */
  boolean isNothingBeforeItem(String value, String restOfLine) {
    return value.isEmpty()
        && lexer.inIndentation
        && lexer.mayStartUnquotedValue()
        && restOfLine.startsWith("- ");
  }

  /** Returns what a value is, if it is more than a string, in a place that can hold a scalar. */
  Optional<String> of(String value, String restOfLine) {
    boolean startsNode = lexer.mayStartUnquotedValue();
    if (startsNode && lexer.inIndentation && value.strip().equals("#")) {
      return Optional.of("a comment sign");
    }
    if (startsNode && isQuoteSign(value) && restOfLine.contains("$")) {
      return Optional.of(QUOTE_SIGN);
    }
    boolean isUnquoted = startsNode || lexer.stateForContent() == State.PLAIN_SCALAR;
    return isUnquoted && lexer.endsScalar(restOfLine)
        ? atEndOfScalar(value, startsNode)
        : Optional.empty();
  }

  private Optional<String> atEndOfScalar(String value, boolean startsNode) {
    boolean startsLine =
        value.startsWith("\n") || (startsNode && (lexer.inIndentation || lexer.afterDash));
    if (startsLine && lexer.flowDepth == 0 && hasKeysOrItems(value)) {
      return Optional.of(KEYS);
    }
    return startsNode || (lexer.flowDepth > 0 && value.startsWith(","))
        ? ofWholeNode(value)
        : Optional.empty();
  }

  static boolean isQuoteSign(String value) {
    return value.equals("\"") || value.equals("'");
  }

  /** After a dash, the first item needs no dash of its own. */
  private boolean hasKeysOrItems(String value) {
    return KEY_OR_DASH.matcher(value).lookingAt()
        || (lexer.afterDash && value.matches("(?s).*\n *- .*"));
  }

  private Optional<String> ofWholeNode(String value) {
    boolean isItems =
        lexer.flowDepth > 0
            && (value.contains(",") || value.contains(": "))
            && FLOW_ITEM.matcher(value).replaceAll("x").matches(",?\\s*+x(?:(?:,|:\\s)\\s*+x)*+");
    if (isItems || Structure.isBracketed(value)) {
      return Optional.of(Structure.LIST);
    }
    if (Structure.isQuoted(value)) {
      return Optional.of(Structure.QUOTED);
    }
    return TAGGED.matcher(value).matches()
        ? Optional.of("a tag, an anchor or a block")
        : Optional.empty();
  }

  /** Returns what a value is, if a user of envsubst may have prepared it for this very place. */
  Optional<String> ofPrepared(String value, String restOfLine) {
    return switch (lexer.stateForContent()) {
      case BETWEEN_TOKENS ->
          value.isEmpty()
                  && lexer.endsScalar(restOfLine)
                  && !restOfLine.stripLeading().startsWith(":")
              ? Optional.of(Structure.NOTHING)
              : Optional.empty();
      case DOUBLE_QUOTED ->
          Structure.isEscaped(value) ? Optional.of(Structure.ESCAPED) : Optional.empty();
      case BLOCK_SCALAR ->
          isIndented(value) ? Optional.of("lines that are indented already") : Optional.empty();
      default -> Optional.empty();
    };
  }

  private boolean isIndented(String value) {
    List<String> later = value.lines().skip(1).filter(line -> !line.isEmpty()).toList();
    return !later.isEmpty()
        && later.stream().allMatch(line -> line.startsWith(" ".repeat(lexer.margin())));
  }

  /**
   * Returns whether a value is sound as it is, although the escaper would quote or refuse it: a URL
   * in brackets, or an empty prefix.
   */
  boolean isSoundUnquoted(String value, String restOfLine) {
    return lexer.mayStartUnquotedValue()
        && (value.isEmpty()
            ? restOfLine.matches("(?s)[ \"'\\[{].*")
            : lexer.flowDepth > 0 && value.matches("\\w[\\w/.@=+-]*+(?::[\\w/.@=+-]++)++"));
  }
}
