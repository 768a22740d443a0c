package org.filterchain.filters.formats.following;

import java.util.HexFormat;
import java.util.function.IntPredicate;

/** The backslash escapes that several formats share. */
public final class Backslashes {
  private static final String SHORT = "\\\n\r\t\f";
  private static final String LETTERS = "\\nrtf";

  private Backslashes() {}

  /** Escapes for the double quotes of JSON, which is also right for YAML, TOML and JavaScript. */
  public static String inQuotes(String value) {
    return escape(value, "\"", Backslashes::isUnprintable);
  }

  public static String quoted(String value) {
    return '"' + inQuotes(value) + '"';
  }

  /** Returns whether some reader takes a character for a line break, or does not take it at all. */
  public static boolean isUnprintable(int c) {
    return Character.isISOControl(c)
        || c == 0x2028
        || c == 0x2029
        || c == 0xFEFF
        || c == 0xFFFE
        || c == 0xFFFF;
  }

  /** Puts a backslash before some characters, and writes others by their number. */
  public static String escape(String value, String marked, IntPredicate numbered) {
    StringBuilder escaped = new StringBuilder();
    for (int at = 0; at < value.length(); at++) {
      char c = value.charAt(at);
      if (SHORT.indexOf(c) >= 0) {
        escaped.append('\\').append(LETTERS.charAt(SHORT.indexOf(c)));
      } else if (numbered.test(c)) {
        escaped.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        escaped.append(marked.indexOf(c) >= 0 ? "\\" : "").append(c);
      }
    }
    return escaped.toString();
  }
}
