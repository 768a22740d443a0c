package org.filterchain.filters.placeholders;

import java.io.IOException;
import java.util.List;
import org.filterchain.text.Block;
import org.filterchain.text.Output;
import org.jspecify.annotations.Nullable;

/** Finds the {@code ${...}} of a language in which they nest, and in which each is on one line. */
abstract class NestingScanner extends Scanner {
  static final Block OPENING = Block.of("${");

  final Resolver resolver;
  final Substitution writer;
  private final Block nesting;

  /** Each unclosed placeholder searches the rest of its line, so only some in a row may. */
  private int unclosed;

  /** Takes what needs a closing brace of its own inside a placeholder. */
  NestingScanner(Resolver resolver, Block nesting) {
    this.resolver = resolver;
    this.writer = resolver.writer();
    this.nesting = nesting;
  }

  /** Writes what starts with a dollar and no brace, as {@link #advance} does. */
  abstract int unbraced(Block text, int at, boolean last, Output out) throws IOException;

  /** Reads what stands between the braces; null if that is nothing for this filter. */
  abstract @Nullable Reference read(Block inside) throws IOException;

  @Override
  final int advance(Block text, int at, boolean last, Output out) throws IOException {
    int hit = text.indexOf('$', at);
    if (hit != at) {
      return writer.keep(text, at, hit < 0 ? text.length() : hit, out);
    }
    if (at + 1 == text.length() && !last) {
      return WAIT;
    }
    return text.startsWith(OPENING, at)
        ? braced(text, at, last, out)
        : unbraced(text, at, last, out);
  }

  private int braced(Block text, int at, boolean last, Output out) throws IOException {
    int reach =
        Math.min(
            text.length() - at,
            unclosed > MAX_DEPTH ? MAX_DEPTH : resolver.values.longest() + SLACK);
    int close = at + 2;
    for (int open = 1; close < at + reach && text.byteAt(close) != '\n'; close++) {
      open += text.startsWith(nesting, close) ? 1 : text.byteAt(close) == '}' ? -1 : 0;
      if (open == 0) {
        unclosed = 0;
        return closed(new Placeholder(text, at, at + 2, close, close + 1), last, out);
      }
    }
    if (close == text.length() && !last) {
      return WAIT;
    }
    unclosed =
        close < text.length() && text.byteAt(close) == '\n' && close - at < MAX_DEPTH
            ? 0
            : unclosed + 1;
    int name = Reference.endOfVariable(text.slice(0, close), at + 2);
    if (writer.isStrict()
        && name > at + 2
        && resolver.options.touches(text.slice(at + 2, name).toString())) {
      writer.report(
          new Placeholder(text, at, at + 2, name, name),
          "",
          List.of(),
          "Its closing brace is missing.");
    }
    return writer.keep(text, at, at + 2, out);
  }

  private int closed(Placeholder found, boolean last, Output out) throws IOException {
    Reference reference =
        read(resolver.options.padded() ? Reference.stripped(found.inside()) : found.inside());
    if (reference == null || !resolver.options.touches(reference.name().toString())) {
      return writer.keep(found.text(), found.start(), found.from(), out);
    }
    int end = resolver.resolve(found, reference, last, out);
    if (end == UNKNOWN && writer.isStrict()) {
      resolver.report(found, reference.name());
    }
    return end == UNKNOWN ? writer.keep(found.text(), found.start(), found.end(), out) : end;
  }
}
