package org.filterchain.filters.placeholders;

import java.io.IOException;
import org.filterchain.text.Block;
import org.filterchain.text.Output;

/** Finds Spring's placeholders, {@code ${name:default}}, inside which all braces must balance. */
final class SpringScanner extends NestedPlaceholderScanner {
  SpringScanner(PlaceholderResolver resolver) {
    super(resolver, Block.of("{"));
  }

  @Override
  int scanUnbraced(Block text, int at, boolean last, Output out) throws IOException {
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
    if (name.contains(OPENING)) {
      name = resolver.expandUnescaped(name);
    }
    return nameEnd == inside.length()
        ? PlaceholderExpression.ofName(name)
        : new PlaceholderExpression(
            name, '-', /* emptyIsUnset= */ false, inside.slice(nameEnd + 1));
  }

  /** Returns the offset of the first colon outside nested braces, or else the text's length. */
  private static int endOfName(Block inside) {
    int depth = 0;
    for (int at = 0; at < inside.length(); at++) {
      byte next = inside.byteAt(at);
      if (next == '{') {
        depth++;
      } else if (next == '}') {
        depth--;
      } else if (next == ':' && depth <= 0) {
        return at;
      }
    }
    return inside.length();
  }
}
