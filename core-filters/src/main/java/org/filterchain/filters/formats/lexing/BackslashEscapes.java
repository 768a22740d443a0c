package org.filterchain.filters.formats.lexing;

import java.util.HexFormat;
import java.util.function.IntPredicate;

/** The backslash escapes that several formats share. */
public final class BackslashEscapes {
  // Each of these characters is written as a backslash and the letter at the same index.
  private static final String SHORT_ESCAPED = "\\\n\r\t\f";
  private static final String SHORT_ESCAPE_LETTERS = "\\nrtf";

  private static final int LINE_SEPARATOR = 0x2028;
  private static final int PARAGRAPH_SEPARATOR = 0x2029;
  private static final int BOM = 0xFEFF;

  private BackslashEscapes() {}

  /**
   * Escapes a value for the inside of a JSON string. The result is also right between the double
   * quotes of YAML, TOML and JavaScript.
   */
  public static String forDoubleQuotes(String value) {
    return escape(value, "\"", BackslashEscapes::isUnprintable);
  }

  /** Returns a value as a complete JSON string, with its quotes. */
  public static String doubleQuoted(String value) {
    return '"' + forDoubleQuotes(value) + '"';
  }

  /** Returns whether some parser would reject a character, or treat it as a line break. */
  public static boolean isUnprintable(int c) {
    return Character.isISOControl(c)
        || c == LINE_SEPARATOR
        || c == PARAGRAPH_SEPARATOR
        || c == BOM
        || c == 0xFFFE
        || c == 0xFFFF;
  }

  /**
   * Escapes a value. Backslash, LF, CR, tab and form feed always get their short escapes.
   *
   * @param backslashed the characters that get a backslash before them
   * @param needsUnicodeEscape selects the characters to write as four hex digits, and takes
   *     precedence over {@code backslashed}
   */
  public static String escape(String value, String backslashed, IntPredicate needsUnicodeEscape) {
    StringBuilder escaped = new StringBuilder();
    for (int at = 0; at < value.length(); at++) {
      char c = value.charAt(at);
      if (SHORT_ESCAPED.indexOf(c) >= 0) {
        escaped.append('\\').append(SHORT_ESCAPE_LETTERS.charAt(SHORT_ESCAPED.indexOf(c)));
      } else if (needsUnicodeEscape.test(c)) {
        escaped.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else if (backslashed.indexOf(c) >= 0) {
        escaped.append('\\').append(c);
      } else {
        escaped.append(c);
      }
    }
    return escaped.toString();
  }
}
