package org.filterchain.filters.placeholders;

import org.filterchain.text.Block;

/**
 * What stands between a placeholder's delimiters.
 *
 * @param operator as in a shell: {@code -}, {@code =}, {@code +} or {@code ?}; or 0
 * @param colon whether an empty value counts as none
 * @param argument the text after the operator
 */
record Reference(Block name, char operator, boolean colon, Block argument) {
  static Reference plain(Block name) {
    return new Reference(name, '\0', false, Block.EMPTY);
  }

  static Reference of(Block inside, boolean defaults, boolean padded) {
    Block text = padded ? stripped(inside) : inside;
    int mark = defaults ? indexOfOperator(text) : -1;
    if (mark < 0) {
      return plain(text);
    }
    Block name = text.slice(0, mark);
    return new Reference(
        padded ? stripped(name) : name, (char) text.byteAt(mark + 1), true, text.slice(mark + 2));
  }

  /** Returns the index of the first {@code :-} or {@code :?}, or -1. */
  static int indexOfOperator(Block text) {
    for (int at = text.indexOf(':', 0); at >= 0; at = text.indexOf(':', at + 1)) {
      if (isOperator(text, at)) {
        return at;
      }
    }
    return -1;
  }

  static boolean isOperator(Block text, int at) {
    return text.byteAt(at) == ':'
        && at + 1 < text.length()
        && (text.byteAt(at + 1) == '-' || text.byteAt(at + 1) == '?');
  }

  /** Returns the end of a shell's name that starts at an index; that index, if none does. */
  static int endOfVariable(Block text, int from) {
    int at = from;
    for (; at < text.length() && at - from < Scanner.SLACK; at++) {
      int c = text.byteAt(at);
      if (c < 0 || !(c == '_' || Character.isLetter(c) || (at > from && Character.isDigit(c)))) {
        break;
      }
    }
    return at;
  }

  static int endOfBlanks(Block text, int from) {
    int at = from;
    while (at < text.length() && isBlank(text.byteAt(at))) {
      at++;
    }
    return at;
  }

  static int startOfBlanks(Block text, int to) {
    int at = to;
    while (at > 0 && isBlank(text.byteAt(at - 1))) {
      at--;
    }
    return at;
  }

  static Block stripped(Block text) {
    Block rest = text.slice(endOfBlanks(text, 0));
    return rest.slice(0, startOfBlanks(rest, rest.length()));
  }

  private static boolean isBlank(byte value) {
    return value == ' ' || value == '\t';
  }
}
