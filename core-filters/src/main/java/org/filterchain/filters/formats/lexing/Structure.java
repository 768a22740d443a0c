package org.filterchain.filters.formats.lexing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.regex.Pattern;
import org.filterchain.spi.TemplateEscaper.Insertion;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.FilterException;

/**
 * Recognises values that their author may mean as syntax and not as text, as templates for envsubst
 * often do, and words the messages about them. Each kind completes "the value looks like".
 */
public final class Structure {
  public static final String LINES = "lines of the file's own syntax";
  public static final String LIST = "a list or a mapping";
  public static final String QUOTED = "a string with its own quotes";
  public static final String ESCAPED = "text that is escaped already";
  public static final String NOTHING = "nothing";

  private static final Pattern KEY_OR_TAG =
      Pattern.compile("\\s*+(?:(?:export )?[\\w.\"'/-]++ *+[=:]|<[A-Za-z]|\\[[\\w.]++])");
  private static final Pattern MISSPELT_LITERAL = Pattern.compile("(?i)true|false|null|none|nil");
  private static final Pattern QUOTED_STRING =
      Pattern.compile("\"(?:[^\"\\\\\n]|\\\\[\"\\\\/nrtu])*+\"|'(?:[^'\n]|'')*+'");
  private static final Pattern WITH_ESCAPES =
      Pattern.compile(
          "(?![A-Za-z]:\\\\)(?:[^\"\\\\\\p{Cc}]|\\\\[\"\\\\nrt]|\\\\u\\p{XDigit}{4})++");

  private Structure() {}

  /** Returns whether a value starts with a key, a section or an XML tag. */
  static boolean looksLikeLines(String value) {
    return KEY_OR_TAG.matcher(value).lookingAt();
  }

  /** Returns what a value may have been meant as, if its escaped form is in double quotes. */
  public static Optional<String> lostIn(String escaped, String value) {
    if (!escaped.startsWith("\"")) {
      return Optional.empty();
    }
    if (value.isEmpty()) {
      return Optional.of(NOTHING);
    }
    if (MISSPELT_LITERAL.matcher(value).matches()) {
      return Optional.of("a boolean or null in another language's spelling");
    }
    return isQuoted(value)
        ? Optional.of(QUOTED)
        : Optional.of(LIST).filter(kind -> isBracketed(value));
  }

  /** Returns whether a value is one string in single or double quotes. */
  public static boolean isQuoted(String value) {
    return QUOTED_STRING.matcher(value).matches();
  }

  /** Returns whether a value has backslashes, and is valid between double quotes as it is. */
  public static boolean isEscaped(String value) {
    return value.contains("\\") && WITH_ESCAPES.matcher(value).matches();
  }

  /** Returns whether a value is enclosed in one pair of brackets or braces. */
  public static boolean isBracketed(String value) {
    String stripped = value.strip();
    if (!LexingEscaper.startsWithAny(stripped, "[{")) {
      return false;
    }
    String text = QUOTED_STRING.matcher(stripped).replaceAll("s");
    Deque<Character> closers = new ArrayDeque<>();
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '[' || c == '{') {
        closers.push(c == '[' ? ']' : '}');
      } else if ((c == ']' || c == '}') && closers.pop() != c) {
        return false;
      }
      if (closers.isEmpty()) {
        return at == text.length() - 1;
      }
    }
    return false;
  }

  /** Warns that a value is escaped, although it may not be text. */
  public static void warnOfString(Insertion insertion, String kind) {
    insertion.warn(
        describe(kind) + ", but becomes a string. If that is right, put the placeholder in quotes.",
        Remedy.INSERT_RAW);
  }

  /** Warns that a value is not escaped, although it may be text. */
  public static void warnOfUnescaped(Insertion insertion, String kind) {
    insertion.warn(
        describe(kind)
            + (kind.equals(NOTHING) ? ", and leaves a null or no item" : ", and is not escaped")
            + ", since the format is only guessed. If it is plain text, set the escape option to"
            + " the format.",
        Remedy.INSERT_RAW);
  }

  /** Returns the failure for a value at a place where no string can stand. */
  public static FilterException refusal(Insertion insertion, String kind) {
    return insertion.refusal(
        "stands for " + kind + ", where a string would break the file", Remedy.INSERT_RAW);
  }

  private static String describe(String kind) {
    return kind.equals(NOTHING) ? "is empty" : "looks like " + kind;
  }
}
