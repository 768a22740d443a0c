package org.filterchain.filters.placeholders;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.filterchain.placeholders.PlaceholderSpan;
import org.filterchain.placeholders.SubstitutionWriter;
import org.filterchain.text.Block;
import org.filterchain.text.Output;

/**
 * Finds Ant's property references, {@code ${name}}. A reference ends at its first closing brace,
 * unless its default contains other references.
 */
final class AntScanner extends PlaceholderScanner {
  private static final Block OPENING = Block.of("${");

  /**
   * The most bytes to report of a reference that an unclosed one hides. Many such references can
   * end at the same brace, so their total length would otherwise be quadratic.
   */
  private static final int MAX_REPORTED_LENGTH = 256;

  private final PlaceholderResolver resolver;
  private final SubstitutionWriter writer;

  /** What a selected name starts with; empty if all are selected. */
  private final List<Block> prefixes;

  /**
   * A second byte that ends the search for a closing brace: a line feed, unless a known name
   * contains one. Then it is just the brace again.
   */
  private final char searchStop;

  /**
   * Whether the scanner is in a reference that was not closed within its line or the length limit.
   * As in Ant, everything up to the next closing brace is then copied unchanged.
   */
  private boolean inUnclosedReference;

  /** The offset in the current block up to which earlier searches found no brace and no stop. */
  private int searchedUpTo;

  AntScanner(PlaceholderResolver resolver, boolean hasMultilineNames) {
    this.resolver = resolver;
    this.writer = resolver.writer();
    this.prefixes =
        Stream.concat(resolver.options.prefixes().stream(), resolver.options.names().stream())
            .map(Block::of)
            .toList();
    this.searchStop = hasMultilineNames ? '}' : '\n';
  }

  @Override
  public int rewrite(Block text, boolean last, Output out) throws IOException {
    searchedUpTo = 0;
    return super.rewrite(text, last, out);
  }

  @Override
  int advance(Block text, int at, boolean last, Output out) throws IOException {
    int hit =
        inUnclosedReference
            ? text.indexOfEither('}', writer.isStrict() ? '$' : '}', at)
            : text.indexOf('$', at);
    if (hit != at) {
      return writer.copy(text, at, hit < 0 ? text.length() : hit, out);
    }
    return inUnclosedReference
        ? scanInUnclosedReference(text, at, last, out)
        : scanDollar(text, at, last, out);
  }

  /** An unclosed reference hides the next one, as in Ant. A strict chain reports the hidden one. */
  private int scanInUnclosedReference(Block text, int at, boolean last, Output out)
      throws IOException {
    if (text.byteAt(at) == '}') {
      inUnclosedReference = false;
      return writer.copy(text, at, at + 1, out);
    }
    int end = indexOfBraceOrStop(text, at, text.length());
    if (end < 0 && !last && text.length() - at < MAX_EXTRA_LENGTH) {
      return NEED_MORE_INPUT;
    }
    if (text.startsWith(OPENING, at) && end >= 0 && text.byteAt(end) == '}') {
      writer.reportUnresolved(
          new PlaceholderSpan(text, at, at, at, Math.min(end + 1, at + MAX_REPORTED_LENGTH)),
          /* name= */ "",
          /* knownNames= */ List.of(),
          /* advice= */ null);
    }
    return writer.copy(text, at, at + 1, out);
  }

  /** Resumes where the previous search ended, so that many unclosed references take linear time. */
  private int indexOfBraceOrStop(Block text, int from, int limit) {
    int found = text.slice(0, limit).indexOfEither('}', searchStop, Math.max(from, searchedUpTo));
    searchedUpTo = Math.max(searchedUpTo, found < 0 ? limit : found);
    return found;
  }

  private int scanDollar(Block text, int at, boolean last, Output out) throws IOException {
    if (at + 1 == text.length() && !last) {
      return NEED_MORE_INPUT;
    }
    if (at + 1 < text.length() && text.byteAt(at + 1) == '$') {
      return scanDoubleDollar(text, at, out);
    }
    if (text.startsWith(OPENING, at)) {
      int nameStart =
          resolver.options.padded() ? PlaceholderExpression.endOfBlanks(text, at + 2) : at + 2;
      if (prefixes.isEmpty()
          || prefixes.stream().anyMatch(prefix -> text.startsWith(prefix, nameStart))) {
        return scanReference(text, at, last, out);
      }
      if (!last
          && prefixes.stream().anyMatch(prefix -> prefix.startsWith(text.slice(nameStart), 0))) {
        return NEED_MORE_INPUT;
      }
    }
    return writer.isStrict()
        ? scanUnbracedName(text, at, last, out)
        : writer.copy(text, at, at + 1, out);
  }

  /** {@code $$} becomes {@code $}, except with {@code only=} and inside a default or a value. */
  private int scanDoubleDollar(Block text, int at, Output out) throws IOException {
    if (!prefixes.isEmpty() || resolver.isNested()) {
      return writer.copy(text, at, at + 2, out);
    }
    if (writer.isScript() || writer.isSql()) {
      writer.warn("$$ becomes one dollar, as in Ant: syntax=shell keeps it");
    }
    writer.skip(text, at, at + 1);
    return writer.copy(text, at + 1, at + 2, out);
  }

  /** {@code $name} is plain text to Ant, but probably a mistake if that name has a value. */
  private int scanUnbracedName(Block text, int at, boolean last, Output out) throws IOException {
    int end = PlaceholderExpression.endOfShellName(text, at + 1);
    if (end == text.length() && !last) {
      return NEED_MORE_INPUT;
    }
    Block name = text.slice(at + 1, end);
    if (!name.isEmpty()
        && resolver.options.selects(name.toString())
        && resolver.hasValue(name)
        && !writer.isInComment()) {
      writer.warn(
          "$" + name + " has a value, and stays as it is: write it in braces, or set syntax=shell");
    }
    return writer.copy(text, at, at + 1, out);
  }

  private int scanReference(Block text, int at, boolean last, Output out) throws IOException {
    int limit =
        (int)
            Math.min(text.length(), (long) at + resolver.values.maxNameLength() + MAX_EXTRA_LENGTH);
    boolean mayContinue = !last && limit == text.length();
    int close = indexOfBraceOrStop(text, at + 2, limit);
    if (close < 0 && mayContinue) {
      return NEED_MORE_INPUT;
    }
    if (close < 0 || text.byteAt(close) != '}') {
      inUnclosedReference = prefixes.isEmpty();
      return writer.copy(text, at, at + 2, out);
    }
    if (resolver.options.defaults()) {
      close = indexOfBraceAfterDefault(text.slice(0, limit), at, close, mayContinue);
      if (close == NEED_MORE_INPUT) {
        return NEED_MORE_INPUT;
      }
    }
    PlaceholderSpan span = new PlaceholderSpan(text, at, at + 2, close, close + 1);
    PlaceholderExpression expression =
        PlaceholderExpression.parse(
            span.inside(), resolver.options.defaults(), resolver.options.padded());
    if (!resolver.options.names().isEmpty()
        && !resolver.options.selects(expression.name().toString())) {
      return writer.copy(text, at, at + 2, out);
    }
    int end = resolver.resolve(span, expression, last, out);
    if (end == UNRESOLVED && writer.isStrict()) {
      resolver.reportUnresolved(span);
    }
    return end == UNRESOLVED ? writer.copy(text, at, close + 1, out) : end;
  }

  /**
   * Returns the offset of the brace that closes a reference, skipping the references nested in its
   * default. That is the first brace if there is no default, or if the nested references are not
   * all closed on this line.
   */
  private static int indexOfBraceAfterDefault(
      Block text, int start, int firstBrace, boolean mayContinue) {
    int operator = PlaceholderExpression.indexOfOperator(text.slice(start, firstBrace));
    if (operator < 0) {
      return firstBrace;
    }
    int depth = 1;
    for (int at = start + operator; depth <= MAX_DEPTH + 1; at++) {
      if (at == text.length() || text.byteAt(at) == '\n') {
        return at == text.length() && mayContinue ? NEED_MORE_INPUT : firstBrace;
      }
      if (text.startsWith(OPENING, at)) {
        depth++;
      } else if (text.byteAt(at) == '}') {
        depth--;
      }
      if (depth == 0) {
        return at;
      }
    }
    return firstBrace;
  }
}
