package org.filterchain.filters.placeholders;

import java.io.IOException;
import org.filterchain.text.Block;
import org.filterchain.text.Output;
import org.jspecify.annotations.Nullable;

/**
 * Finds a shell's variables: {@code $NAME}, {@code ${NAME}} and {@code ${NAME:-default}} with its
 * related operators. Command substitutions are plain text, and are never run.
 */
final class ShellScanner extends NestedPlaceholderScanner {
  ShellScanner(PlaceholderResolver resolver) {
    super(resolver, OPENING);
  }

  @Override
  int scanUnbraced(Block text, int at, boolean last, Output out) throws IOException {
    int end = PlaceholderExpression.endOfShellName(text, at + 1);
    if (end == at + 1) {
      // $$ is copied as a unit, so that its second dollar sign starts no variable.
      return writer.copy(
          text, at, end < text.length() && text.byteAt(end) == '$' ? end + 1 : end, out);
    }
    if (end == text.length() && !last) {
      return NEED_MORE_INPUT;
    }
    PlaceholderSpan span = new PlaceholderSpan(text, at, at + 1, end, end);
    String name = span.inside().toString();
    if (!resolver.options.selects(name)) {
      return writer.copy(text, at, end, out);
    }
    int next = resolver.resolve(span, PlaceholderExpression.ofName(span.inside()), last, out);
    // A name with a lower-case letter is probably the file's own variable, like nginx's $host.
    if (next == UNRESOLVED && writer.isStrict() && name.matches("[_0-9]*+[A-Z][A-Z_0-9]*+")) {
      resolver.reportUnresolved(span, span.inside());
    }
    return next == UNRESOLVED ? writer.copy(text, at, end, out) : next;
  }

  /**
   * Besides a shell's names this accepts those of value files, such as {@code db.pool-size}. A dash
   * is part of such a name, so only an operator with a colon can follow it.
   */
  @Override
  @Nullable PlaceholderExpression parse(Block inside) {
    int end = PlaceholderExpression.endOfShellName(inside, 0);
    if (end == 0) {
      return null;
    }
    if (end == inside.length() || resolver.hasValue(inside)) {
      return PlaceholderExpression.ofName(inside);
    }
    int nameEnd = ".[".indexOf(inside.byteAt(end)) >= 0 ? inside.indexOf(':', end) : end;
    boolean hasColon = nameEnd >= 0 && inside.byteAt(nameEnd) == ':';
    int operator = hasColon ? nameEnd + 1 : nameEnd;
    if (operator < 0
        || operator >= inside.length()
        || "-=+?".indexOf(inside.byteAt(operator)) < 0) {
      return PlaceholderExpression.ofName(inside);
    }
    return new PlaceholderExpression(
        inside.slice(0, nameEnd),
        (char) inside.byteAt(operator),
        /* emptyIsUnset= */ hasColon,
        inside.slice(operator + 1));
  }
}
