package org.filterchain.filters.placeholders;

import java.io.IOException;
import org.filterchain.text.Block;
import org.filterchain.text.Output;

/** Finds Spring's placeholders, in which all braces pair. */
final class SpringScanner extends NestingScanner {
  SpringScanner(Resolver resolver) {
    super(resolver, Block.of("{"));
  }

  @Override
  int unbraced(Block text, int at, boolean last, Output out) throws IOException {
    return writer.keep(text, at, at + 1, out);
  }

  /** As in Spring, a name that has a colon wins over a default. */
  @Override
  Reference read(Block inside) throws IOException {
    int colon = 0;
    for (int open = 0;
        colon < inside.length() && (open > 0 || inside.byteAt(colon) != ':');
        colon++) {
      open += inside.byteAt(colon) == '{' ? 1 : inside.byteAt(colon) == '}' ? -1 : 0;
    }
    if (resolver.has(inside)) {
      return Reference.plain(inside);
    }
    Block written = inside.slice(0, colon);
    Block name = written.contains(OPENING) ? resolver.filled(written) : written;
    return colon == inside.length()
        ? Reference.plain(name)
        : new Reference(name, '-', false, inside.slice(colon + 1));
  }
}
