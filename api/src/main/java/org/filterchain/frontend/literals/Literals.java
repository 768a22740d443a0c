package org.filterchain.frontend.literals;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import org.filterchain.messages.Suggestions;

/**
 * Parses the values of attributes and options. Invalid text causes an {@link
 * IllegalArgumentException} whose message says what was expected.
 */
public final class Literals {
  private Literals() {}

  /** Parses a whole number, with Ant's suffixes for powers of 1024. */
  public static long number(String text) {
    int power =
        text.isEmpty()
            ? 0
            : "KMGTP".indexOf(Character.toUpperCase(text.charAt(text.length() - 1))) + 1;
    try {
      long number = Long.parseLong(power == 0 ? text : text.substring(0, text.length() - 1));
      return Math.multiplyExact(number, 1L << (10 * power));
    } catch (NumberFormatException | ArithmeticException e) {
      throw new IllegalArgumentException("a whole number is expected", e);
    }
  }

  /**
   * Parses a boolean. An unknown word is rejected, although Ant would treat it as false, because
   * that hides mistakes.
   */
  public static boolean flag(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw new IllegalArgumentException("true or false is expected");
    };
  }

  /** Returns the index of a word among lower-case choices. */
  public static int choice(String text, List<String> choices) {
    int index = choices.indexOf(text.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new IllegalArgumentException(
          "there is no such value." + Suggestions.choices(text, choices));
    }
    return index;
  }

  /** Parses an encoding's name. */
  public static Charset charset(String text) {
    try {
      return Charset.forName(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "there is no such encoding."
              + Suggestions.didYouMean(text, Charset.availableCharsets().keySet()),
          e);
    }
  }

  /**
   * Decodes Ant's backslash escapes. As in Ant, a backslash before any other character is dropped.
   */
  public static String unescape(String text) {
    StringBuilder result = new StringBuilder();
    for (int at = 0; at < text.length(); ) {
      char c = text.charAt(at++);
      if (c != '\\') {
        result.append(c);
      } else if (at < text.length()) {
        char escaped = text.charAt(at++);
        result.append(
            switch (escaped) {
              case 'n' -> "\n";
              case 'r' -> "\r";
              case 't' -> "\t";
              case 'f' -> "\f";
              case 's' -> " \t\n\r\f";
              default -> String.valueOf(escaped);
            });
      }
    }
    return result.toString();
  }
}
