package org.filterchain.filters.formats.following;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells whether a value is JSON already. */
public final class JsonSyntax {
  private static final String NUMBER = "-?(?:0|[1-9][0-9]*+)(?:\\.[0-9]++)?(?:[eE][+-]?[0-9]++)?";
  private static final Pattern NUMBERS =
      Pattern.compile(NUMBER + "(?:[ \t\r\n]*+,[ \t\r\n]*+" + NUMBER + ")*+");
  private static final Pattern TOKEN =
      Pattern.compile(
          "[ \t\r\n"
              + "]*+(?:([\\[\\]{},:])|(\"(?:[^\"\\\\\\x00-\\x1F]++|\\\\[\"\\\\/bfnrt]|\\\\u\\p{XDigit}{4})*+\")|true|false|null|"
              + NUMBER
              + ")");
  private static final int MAX_DEPTH = 500;

  // The tokens that are no punctuation.
  private static final char STRING = 's';
  private static final char SCALAR = 'n';
  private static final char NOTHING = '?';

  private final String text;
  private final Matcher tokens;
  private int at;

  private JsonSyntax(String text) {
    this.text = text;
    this.tokens = TOKEN.matcher(text);
  }

  /** Returns whether a text is just a number, a literal, an array or an object. */
  public static boolean isValue(String text) {
    JsonSyntax syntax = new JsonSyntax(text);
    char first = syntax.next();
    boolean whole = first != STRING && syntax.value(first, 0);
    return whole
        && (first == SCALAR
            ? syntax.at == text.length() && text.charAt(0) > ' '
            : text.substring(syntax.at).matches("[ \t\r\n]*"));
  }

  /** Returns whether a text is numbers with commas between. */
  public static boolean isNumbers(String text) {
    return NUMBERS.matcher(text).matches();
  }

  private char next() {
    if (!tokens.region(at, text.length()).lookingAt()) {
      return NOTHING;
    }
    at = tokens.end();
    return tokens.start(1) >= 0 ? text.charAt(at - 1) : tokens.start(2) >= 0 ? STRING : SCALAR;
  }

  private boolean value(char first, int depth) {
    if (first == '[' || first == '{') {
      return depth < MAX_DEPTH && members(first == '{' ? '}' : ']', depth + 1);
    }
    return first == STRING || first == SCALAR;
  }

  private boolean members(char close, int depth) {
    char token = next();
    if (token == close) {
      return true;
    }
    while (close == ']'
        ? value(token, depth)
        : token == STRING && next() == ':' && value(next(), depth)) {
      token = next();
      if (token != ',') {
        return token == close;
      }
      token = next();
    }
    return false;
  }
}
