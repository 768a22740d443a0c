package org.filterchain.filters.placeholders;

import java.io.IOException;
import java.util.List;
import org.filterchain.text.Block;
import org.filterchain.text.Output;

/**
 * Finds Ant's property references. One ends at its first brace, unless its default holds others.
 */
final class Expander extends Scanner {
  private static final Block OPENING = Block.of("${");

  /** Hidden references overlap, so no more than this of each is reported. */
  private static final int LONGEST_HIDDEN = 256;

  private final Resolver resolver;
  private final Substitution writer;
  private final List<Block> prefixes;

  /** What, besides a brace, shows that no known name is being read. */
  private final char stop;

  /** Whether this is inside a reference that cannot be known, which stays up to its brace. */
  private boolean passing;

  /** No brace or stop stands before this index of the text at hand, from where it is being read. */
  private int searched;

  Expander(Resolver resolver, boolean multilineNames) {
    this.resolver = resolver;
    this.writer = resolver.writer();
    this.prefixes = resolver.options.prefixes().stream().map(Block::of).toList();
    this.stop = multilineNames ? '}' : '\n';
  }

  @Override
  public int rewrite(Block text, boolean last, Output out) throws IOException {
    searched = 0;
    return super.rewrite(text, last, out);
  }

  @Override
  int advance(Block text, int at, boolean last, Output out) throws IOException {
    int hit =
        passing
            ? text.indexOfEither('}', writer.isStrict() ? '$' : '}', at)
            : text.indexOf('$', at);
    if (hit != at) {
      return writer.keep(text, at, hit < 0 ? text.length() : hit, out);
    }
    return passing ? passed(text, at, last, out) : dollar(text, at, last, out);
  }

  /** An unclosed reference hides the next one, as in Ant. A strict chain reports that one. */
  private int passed(Block text, int at, boolean last, Output out) throws IOException {
    passing = text.byteAt(at) != '}';
    int end = passing ? closeOrStop(text, at, text.length()) : at;
    if (passing && end < 0 && !last && text.length() - at < SLACK) {
      return WAIT;
    }
    if (passing && text.startsWith(OPENING, at) && end >= 0 && text.byteAt(end) == '}') {
      writer.report(
          new Placeholder(text, at, at, at, Math.min(end + 1, at + LONGEST_HIDDEN)),
          "",
          List.of(),
          null);
    }
    return writer.keep(text, at, at + 1, out);
  }

  /** Each unclosed reference would search the same text again, so the search goes on instead. */
  private int closeOrStop(Block text, int from, int reach) {
    int found = text.slice(0, reach).indexOfEither('}', stop, Math.max(from, searched));
    searched = Math.max(searched, found < 0 ? reach : found);
    return found;
  }

  private int dollar(Block text, int at, boolean last, Output out) throws IOException {
    if (at + 1 == text.length() && !last) {
      return WAIT;
    }
    if (at + 1 < text.length() && text.byteAt(at + 1) == '$') {
      boolean keepsBoth = !prefixes.isEmpty() || resolver.isNested();
      if (!keepsBoth && writer.isScriptOrSql()) {
        writer.warn("$$ becomes one dollar, as in Ant: syntax=shell keeps it");
      }
      return writer.keep(text, keepsBoth ? at : writer.skip(text, at, at + 1), at + 2, out);
    }
    if (text.startsWith(OPENING, at)) {
      int name = resolver.options.padded() ? Reference.endOfBlanks(text, at + 2) : at + 2;
      if (prefixes.isEmpty()
          || prefixes.stream().anyMatch(prefix -> text.startsWith(prefix, name))) {
        return reference(text, at, last, out);
      }
      if (!last && prefixes.stream().anyMatch(prefix -> prefix.startsWith(text.slice(name), 0))) {
        return WAIT;
      }
    }
    return writer.isStrict() ? unbraced(text, at, last, out) : writer.keep(text, at, at + 1, out);
  }

  private int unbraced(Block text, int at, boolean last, Output out) throws IOException {
    int end = Reference.endOfVariable(text, at + 1);
    if (end == text.length() && !last) {
      return WAIT;
    }
    Block name = text.slice(at + 1, end);
    if (!name.isEmpty()
        && resolver.options.touches(name.toString())
        && resolver.has(name)
        && !writer.isInComment()) {
      writer.warn(
          "$" + name + " has a value, and stays as it is: write it in braces, or set syntax=shell");
    }
    return writer.keep(text, at, at + 1, out);
  }

  private int reference(Block text, int at, boolean last, Output out) throws IOException {
    int reach = (int) Math.min(text.length(), (long) at + resolver.values.longest() + SLACK);
    boolean more = !last && reach == text.length();
    int close = closeOrStop(text, at + 2, reach);
    if (close < 0 && more) {
      return WAIT;
    }
    if (close < 0 || text.byteAt(close) != '}') {
      passing = prefixes.isEmpty();
      return writer.keep(text, at, at + 2, out);
    }
    close =
        resolver.options.defaults() ? closeOfDefault(text.slice(0, reach), at, close, more) : close;
    if (close == WAIT) {
      return WAIT;
    }
    Placeholder found = new Placeholder(text, at, at + 2, close, close + 1);
    int end =
        resolver.resolve(
            found,
            Reference.of(found.inside(), resolver.options.defaults(), resolver.options.padded()),
            last,
            out);
    if (end == UNKNOWN && writer.isStrict()) {
      resolver.report(found);
    }
    return end == UNKNOWN ? writer.keep(text, at, close + 1, out) : end;
  }

  /**
   * Passes over the references in a default. If they are not all closed, the first brace counts.
   */
  private static int closeOfDefault(Block text, int start, int first, boolean more) {
    int operator = Reference.indexOfOperator(text.slice(start, first));
    int open = 1;
    for (int at = start + operator; operator >= 0 && open <= MAX_DEPTH + 1; at++) {
      if (at == text.length() || text.byteAt(at) == '\n') {
        return at == text.length() && more ? WAIT : first;
      }
      open += text.startsWith(OPENING, at) ? 1 : text.byteAt(at) == '}' ? -1 : 0;
      if (open == 0) {
        return at;
      }
    }
    return first;
  }
}
