package org.filterchain.filters.placeholders;

import java.util.function.UnaryOperator;
import org.filterchain.text.Block;

/**
 * The parsed text between a placeholder's delimiters, such as {@code port:-80}.
 *
 * @param operator one of the shell's {@code -}, {@code =}, {@code +} and {@code ?}, or NUL for none
 * @param emptyIsUnset whether an empty value counts as unset, as with a colon before the operator
 * @param argument the text after the operator: a default, or an error message
 * @param function turns the name's value into the result, as in Flux's {@code name/./-}
 */
record PlaceholderExpression(
    Block name,
    char operator,
    boolean emptyIsUnset,
    Block argument,
    UnaryOperator<Block> function) {
  private static final char NO_OPERATOR = '\0';

  PlaceholderExpression(Block name, char operator, boolean emptyIsUnset, Block argument) {
    this(name, operator, emptyIsUnset, argument, UnaryOperator.identity());
  }

  static PlaceholderExpression ofName(Block name) {
    return ofFunction(name, UnaryOperator.identity());
  }

  static PlaceholderExpression ofFunction(Block name, UnaryOperator<Block> function) {
    return new PlaceholderExpression(
        name, NO_OPERATOR, /* emptyIsUnset= */ false, Block.EMPTY, function);
  }

  /**
   * Parses the inside of an Ant reference or of a token.
   *
   * @param defaults whether {@code :-} and {@code :?} are operators
   * @param padded whether blanks around the name and before the end delimiter are ignored
   */
  static PlaceholderExpression parse(Block inside, boolean defaults, boolean padded) {
    Block text = padded ? stripBlanks(inside) : inside;
    int colon = defaults ? indexOfOperator(text) : -1;
    if (colon < 0) {
      return ofName(text);
    }
    Block name = text.slice(0, colon);
    return new PlaceholderExpression(
        padded ? stripBlanks(name) : name,
        (char) text.byteAt(colon + 1),
        /* emptyIsUnset= */ true,
        text.slice(colon + 2));
  }

  boolean hasOperator() {
    return operator != NO_OPERATOR;
  }

  /** Returns the offset of the first {@code :-} or {@code :?}, or -1. */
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

  /** Returns the end of the shell variable name at an offset, or that offset if there is none. */
  static int endOfShellName(Block text, int from) {
    int at = from;
    for (; at < text.length() && at - from < PlaceholderScanner.MAX_EXTRA_LENGTH; at++) {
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

  static Block stripBlanks(Block text) {
    Block rest = text.slice(endOfBlanks(text, 0));
    return rest.slice(0, startOfBlanks(rest, rest.length()));
  }

  private static boolean isBlank(byte value) {
    return value == ' ' || value == '\t';
  }
}
