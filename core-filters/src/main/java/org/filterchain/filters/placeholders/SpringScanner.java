package org.filterchain.filters.placeholders;

import java.io.IOException;
import org.filterchain.text.Block;
import org.filterchain.text.Output;

/**
 * Finds Spring's placeholders, {@code ${name:default}}, inside which all braces must balance. A
 * backslash escapes a placeholder, and a colon in a name.
 */
final class SpringScanner extends NestedPlaceholderScanner {
  SpringScanner(PlaceholderResolver resolver) {
    super(resolver, Block.of("{"));
  }

  @Override
  int indexOfStart(Block text, int from) {
    return text.indexOfEither('$', '\\', from);
  }

  @Override
  int scanUnbraced(Block text, int at, boolean last, Output out) throws IOException {
    if (text.byteAt(at) == '\\' && text.byteAt(Math.min(at + 1, text.length() - 1)) == '$') {
      if (at + 2 == text.length() && !last) {
        return NEED_MORE_INPUT;
      }
      if (text.startsWith(OPENING, at + 1)) {
        return scanBraced(text, at, at + 1, last, out);
      }
    }
    return writer.copy(text, at, at + 1, out);
  }

  /** As in Spring, a colon starts no default if the whole text is a name that has a value. */
  @Override
  PlaceholderExpression parse(Block inside) throws IOException {
    int nameEnd = endOfName(inside);
    if (resolver.hasValue(inside)) {
      return PlaceholderExpression.ofName(inside);
    }
    Block name = inside.slice(0, nameEnd);
    if (name.indexOf('\\', 0) >= 0) {
      name = Block.of(name.toString().replace("\\:", ":"));
    }
    if (name.contains(OPENING)) {
      name = resolver.expandUnescaped(name);
    }
    return nameEnd == inside.length()
        ? PlaceholderExpression.ofName(name)
        : new PlaceholderExpression(
            name, '-', /* emptyIsUnset= */ false, inside.slice(nameEnd + 1));
  }

  /**
   * Returns the offset of the first unescaped colon outside nested braces, or else the text's
   * length.
   */
  private static int endOfName(Block inside) {
    int depth = 0;
    for (int at = 0; at < inside.length(); at++) {
      byte next = inside.byteAt(at);
      if (next == '{') {
        depth++;
      } else if (next == '}') {
        depth--;
      } else if (next == ':' && depth <= 0 && (at == 0 || inside.byteAt(at - 1) != '\\')) {
        return at;
      }
    }
    return inside.length();
  }
}
