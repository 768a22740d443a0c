package org.filterchain.filters.placeholders;

import java.io.IOException;
import org.filterchain.text.Block;
import org.filterchain.text.Output;
import org.jspecify.annotations.Nullable;

/** Finds a shell's variables, and runs nothing. */
final class ShellScanner extends NestingScanner {
  ShellScanner(Resolver resolver) {
    super(resolver, OPENING);
  }

  @Override
  int unbraced(Block text, int at, boolean last, Output out) throws IOException {
    int end = Reference.endOfVariable(text, at + 1);
    if (end == at + 1) {
      return writer.keep(
          text, at, end < text.length() && text.byteAt(end) == '$' ? end + 1 : end, out);
    }
    if (end == text.length() && !last) {
      return WAIT;
    }
    Placeholder found = new Placeholder(text, at, at + 1, end, end);
    String name = found.inside().toString();
    if (!resolver.options.touches(name)) {
      return writer.keep(text, at, end, out);
    }
    int next = resolver.resolve(found, Reference.plain(found.inside()), last, out);
    // A name with a small letter is most likely the file's own, as nginx's $host is.
    if (next == UNKNOWN && writer.isStrict() && name.matches("[_0-9]*+[A-Z][A-Z_0-9]*+")) {
      resolver.report(found, found.inside());
    }
    return next == UNKNOWN ? writer.keep(text, at, end, out) : next;
  }

  /**
   * A name may also be one of a value file, such as {@code db.pool-size}, in which a dash is no
   * operator.
   */
  @Override
  @Nullable Reference read(Block inside) {
    int end = Reference.endOfVariable(inside, 0);
    if (end == 0) {
      return null;
    }
    if (end == inside.length() || resolver.has(inside)) {
      return Reference.plain(inside);
    }
    int at = ".[".indexOf(inside.byteAt(end)) >= 0 ? inside.indexOf(':', end) : end;
    boolean colon = at >= 0 && inside.byteAt(at) == ':';
    int operator = colon ? at + 1 : at;
    return operator >= 0
            && operator < inside.length()
            && "-=+?".indexOf(inside.byteAt(operator)) >= 0
        ? new Reference(
            inside.slice(0, at), (char) inside.byteAt(operator), colon, inside.slice(operator + 1))
        : Reference.plain(inside);
  }
}
