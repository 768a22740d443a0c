package org.filterchain.filters.formats.lexing;

import java.util.List;

/**
 * A lexer that can tell an {@link AutoQuotingEscaper} where unquoted values, such as YAML's plain
 * scalars, start and end, and can put one in quotes.
 */
public interface UnquotedValueLexer {
  /**
   * Refuses a substituted value that is only a part of an unquoted value, and that would be safe if
   * the whole were quoted.
   */
  final class NeedsQuotesException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public NeedsQuotesException(String problem) {
      super(problem);
    }
  }

  /** Returns whether an unquoted value could start with the next byte. */
  boolean mayStartUnquotedValue();

  /** Returns whether the latest byte is in an unquoted value, and did not end its line. */
  boolean isInUnquotedValue();

  /**
   * Returns the quoted form of the unquoted value that has just ended.
   *
   * @param parts template text at the even indexes, and substituted values at the odd ones. The
   *     last part is template text, and may end with characters that are not part of the value,
   *     such as blanks.
   * @throws IllegalArgumentException if it cannot be quoted safely
   */
  String quoteWholeValue(List<String> parts);
}
