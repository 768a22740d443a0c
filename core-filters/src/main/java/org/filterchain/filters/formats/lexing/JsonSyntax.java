package org.filterchain.filters.formats.lexing;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Detects values that are valid JSON already, and so can be inserted without quotes. */
public final class JsonSyntax {
  private static final String NUMBER = "-?(?:0|[1-9][0-9]*+)(?:\\.[0-9]++)?(?:[eE][+-]?[0-9]++)?";
  private static final Pattern NUMBER_LIST =
      Pattern.compile(NUMBER + "(?:[ \t\r\n]*+,[ \t\r\n]*+" + NUMBER + ")*+");

  /** Optional whitespace and one token. Group 1 is punctuation, and group 2 is a string. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "[ \t\r\n"
              + "]*+(?:([\\[\\]{},:])|(\"(?:[^\"\\\\\\x00-\\x1F]++|\\\\[\"\\\\/bfnrt]|\\\\u\\p{XDigit}{4})*+\")|true|false|null|"
              + NUMBER
              + ")");

  private static final int MAX_DEPTH = 500;

  // The kinds of token. A punctuation token is represented by its own character.
  private static final char STRING = 's';
  private static final char NUMBER_OR_LITERAL = 'n';
  private static final char NO_TOKEN = '?';

  private final String text;
  private final Matcher tokens;
  private int at;

  private JsonSyntax(String text) {
    this.text = text;
    this.tokens = TOKEN.matcher(text);
  }

  /**
   * Returns whether a text is exactly one JSON value other than a string. Whitespace may surround
   * an array or an object, but not a number or a literal.
   */
  public static boolean isValue(String text) {
    JsonSyntax parser = new JsonSyntax(text);
    char first = parser.nextToken();
    if (first == STRING || !parser.parseValue(first, 0)) {
      return false;
    }
    return first == NUMBER_OR_LITERAL
        ? parser.at == text.length() && text.charAt(0) > ' '
        : text.substring(parser.at).matches("[ \t\r\n]*");
  }

  /** Returns whether a text is one or more numbers, separated by commas. */
  public static boolean isNumberList(String text) {
    return NUMBER_LIST.matcher(text).matches();
  }

  private char nextToken() {
    if (!tokens.region(at, text.length()).lookingAt()) {
      return NO_TOKEN;
    }
    at = tokens.end();
    if (tokens.start(1) >= 0) {
      return text.charAt(at - 1);
    }
    return tokens.start(2) >= 0 ? STRING : NUMBER_OR_LITERAL;
  }

  private boolean parseValue(char first, int depth) {
    if (first == '[' || first == '{') {
      return depth < MAX_DEPTH && parseMembers(first == '{' ? '}' : ']', depth + 1);
    }
    return first == STRING || first == NUMBER_OR_LITERAL;
  }

  private boolean parseMembers(char close, int depth) {
    char token = nextToken();
    if (token == close) {
      return true;
    }
    while (close == ']' ? parseValue(token, depth) : parseNameAndValue(token, depth)) {
      token = nextToken();
      if (token != ',') {
        return token == close;
      }
      token = nextToken();
    }
    return false;
  }

  private boolean parseNameAndValue(char first, int depth) {
    return first == STRING && nextToken() == ':' && parseValue(nextToken(), depth);
  }
}
