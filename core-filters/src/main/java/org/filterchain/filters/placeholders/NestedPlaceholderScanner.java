package org.filterchain.filters.placeholders;

import java.io.IOException;
import java.util.List;
import org.filterchain.placeholders.PlaceholderSpan;
import org.filterchain.placeholders.SubstitutionWriter;
import org.filterchain.text.Block;
import org.filterchain.text.Output;
import org.jspecify.annotations.Nullable;

/**
 * The base of the syntaxes other than Ant's, in which {@code ${...}} placeholders can nest and must
 * end on the line where they start.
 */
abstract class NestedPlaceholderScanner extends PlaceholderScanner {
  static final Block OPENING = Block.of("${");

  final PlaceholderResolver resolver;
  final SubstitutionWriter writer;

  /** The text that, inside a placeholder, needs a closing brace of its own. */
  private final Block nestedOpening;

  /**
   * The number of consecutive searches that found no closing brace, not counting those that soon
   * reached the end of their line. Each may read the rest of a long line, so after {@link
   * #MAX_DEPTH} of them the searches are cut short to avoid quadratic time.
   */
  private int failedSearches;

  NestedPlaceholderScanner(PlaceholderResolver resolver, Block nestedOpening) {
    this.resolver = resolver;
    this.writer = resolver.writer();
    this.nestedOpening = nestedOpening;
  }

  /** Handles a start that is not <code>${</code>, with the same contract as {@link #advance}. */
  abstract int scanUnbraced(Block text, int at, boolean last, Output out) throws IOException;

  /**
   * Returns the offset of the next byte from which a placeholder, or its escape, may start; or -1.
   */
  int indexOfStart(Block text, int from) {
    return text.indexOf('$', from);
  }

  /**
   * Handles {@code $$} in a syntax where it is one dollar, unless a later reader is to halve it.
   */
  final int halveDoubleDollar(Block text, int at, Output out) throws IOException {
    int start = resolver.options.isNarrowed() ? at : writer.skip(text, at, at + 1);
    return writer.copy(text, start, at + 2, out);
  }

  /**
   * Returns whether a plain placeholder with this name would get a value here, outside a comment.
   */
  final boolean wouldFill(Block name) {
    return resolver.hasValue(name)
        && resolver.options.selects(name.toString())
        && !writer.isInComment();
  }

  /**
   * Returns the end of the name that starts a placeholder's content, or 0. It may start with a dot,
   * as Kubernetes's {@code .dockerconfigjson} does, but only if it has a value: BSD make and
   * FreeMarker write their own variables that way.
   */
  final int endOfVariable(Block inside) {
    boolean isDotted =
        !inside.isEmpty() && inside.byteAt(0) == '.' && resolver.hasValue(Block.of(keyIn(inside)));
    return PlaceholderExpression.endOfShellName(inside, isDotted ? 1 : 0);
  }

  /**
   * Returns the key of a value file that a placeholder may name: all before a colon or a filter.
   */
  static String keyIn(Block inside) {
    return inside.toString().replaceFirst("(?s)\\s*[:|].*", "");
  }

  /** Parses the text between the braces. Returns null if it is not a placeholder of this syntax. */
  abstract @Nullable PlaceholderExpression parse(Block inside) throws IOException;

  @Override
  final int advance(Block text, int at, boolean last, Output out) throws IOException {
    int hit = indexOfStart(text, at);
    if (hit != at) {
      return writer.copy(text, at, hit < 0 ? text.length() : hit, out);
    }
    if (at + 1 == text.length() && !last) {
      return NEED_MORE_INPUT;
    }
    return text.startsWith(OPENING, at)
        ? scanBraced(text, at, at, last, out)
        : scanUnbraced(text, at, last, out);
  }

  /**
   * Handles the opening at an offset.
   *
   * @param start the same offset, or that of a backslash before it which makes it plain text
   */
  final int scanBraced(Block text, int start, int at, boolean last, Output out) throws IOException {
    int maxLength =
        failedSearches > MAX_DEPTH ? MAX_DEPTH : resolver.values.maxNameLength() + MAX_EXTRA_LENGTH;
    int limit = at + Math.min(text.length() - at, maxLength);
    int close = at + 2;
    for (int depth = 1; close < limit && text.byteAt(close) != '\n'; close++) {
      if (text.startsWith(nestedOpening, close)) {
        depth++;
      } else if (text.byteAt(close) == '}') {
        depth--;
      }
      if (depth == 0) {
        failedSearches = 0;
        PlaceholderSpan span = new PlaceholderSpan(text, at, at + 2, close, close + 1);
        return start == at ? resolve(span, last, out) : unescape(span, start, out);
      }
    }
    if (close == text.length() && !last) {
      return NEED_MORE_INPUT;
    }
    boolean lineEndedSoon =
        close < text.length() && text.byteAt(close) == '\n' && close - at < MAX_DEPTH;
    failedSearches = lineEndedSoon ? 0 : failedSearches + 1;
    if (start == at) {
      reportUnclosed(text, at, close);
    }
    return writer.copy(text, start, at + 2, out);
  }

  /** Drops the backslash, unless the placeholder is left for a later reader anyway. */
  private int unescape(PlaceholderSpan span, int backslash, Output out) throws IOException {
    boolean isOurs = resolver.options.selects(span.inside().toString().replaceFirst("(?s):.*", ""));
    int start = isOurs ? writer.skip(span.text(), backslash, span.start()) : backslash;
    return writer.copy(span.text(), start, span.insideStart(), out);
  }

  private void reportUnclosed(Block text, int at, int searchEnd) {
    int nameEnd = PlaceholderExpression.endOfShellName(text.slice(0, searchEnd), at + 2);
    if (writer.isStrict()
        && nameEnd > at + 2
        && resolver.options.selects(text.slice(at + 2, nameEnd).toString())) {
      writer.reportUnresolved(
          new PlaceholderSpan(text, at, at + 2, nameEnd, nameEnd),
          /* name= */ "",
          /* knownNames= */ List.of(),
          "Its closing brace is missing.");
    }
  }

  private int resolve(PlaceholderSpan span, boolean last, Output out) throws IOException {
    Block inside = span.inside();
    PlaceholderExpression expression =
        parse(resolver.options.padded() ? PlaceholderExpression.stripBlanks(inside) : inside);
    if (expression == null || !resolver.options.selects(expression.name().toString())) {
      Block unpadded = PlaceholderExpression.stripBlanks(inside);
      if (expression == null && unpadded.length() < inside.length() && wouldFill(unpadded)) {
        writer.warn(
            unpadded + " has a value, but is not filled, since there are blanks in its braces");
      }
      // Only the opening is copied, so that placeholders nested in this one are still found.
      return writer.copy(span.text(), span.start(), span.insideStart(), out);
    }
    int end = resolver.resolve(span, expression, last, out);
    if (end == UNRESOLVED && writer.isStrict()) {
      reportUnresolved(span, expression.name());
    }
    return end == UNRESOLVED ? writer.copy(span.text(), span.start(), span.end(), out) : end;
  }

  private void reportUnresolved(PlaceholderSpan span, Block name) {
    int end = PlaceholderExpression.endOfShellName(name, 0);
    if (end < name.length()
        && ":/#%^,".indexOf(name.byteAt(end)) >= 0
        && resolver.hasValue(name.slice(0, end))) {
      writer.reportUnresolved(
          span,
          name.toString(),
          List.of(),
          name.slice(0, end) + " has one, but this syntax has no such form.");
    } else {
      resolver.reportUnresolved(span, name);
    }
  }
}
