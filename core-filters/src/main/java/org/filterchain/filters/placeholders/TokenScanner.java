package org.filterchain.filters.placeholders;

import java.io.IOException;
import org.filterchain.placeholders.PlaceholderSpan;
import org.filterchain.placeholders.SubstitutionWriter;
import org.filterchain.text.Block;
import org.filterchain.text.Output;

/**
 * Finds the tokens of {@code replacetokens}, such as {@code @name@}. The leftmost match wins, and
 * of those that start at the same offset, the shortest.
 */
final class TokenScanner extends PlaceholderScanner {
  /** The longest name that is recognized in a token which is not in the trie. */
  private static final int MAX_NAME_LENGTH = 200;

  private final TokenTrie trie;
  private final PlaceholderResolver resolver;
  private final SubstitutionWriter writer;

  /** Whether a token that is not in the trie could still get a value, or has to be reported. */
  private final boolean findsUnlistedTokens;

  /**
   * How many of the next bytes belong to an unresolved token that has been reported. Its end
   * delimiter may look like the start of another token, which is then not reported too.
   */
  private int reportedBytesLeft;

  TokenScanner(TokenTrie trie, PlaceholderResolver resolver) {
    this.trie = trie;
    this.resolver = resolver;
    this.writer = resolver.writer();
    this.findsUnlistedTokens =
        !trie.begin.isEmpty()
            && !trie.end.isEmpty()
            && (writer.isStrict()
                || resolver.values.lookup() != null
                || resolver.options.allowsMoreThanExactNames());
  }

  @Override
  int advance(Block text, int at, boolean last, Output out) throws IOException {
    int start = trie.firstCharacters.indexIn(text, at);
    int next =
        start == at
            ? scanToken(text, at, last, out)
            : writer.copy(text, at, start < 0 ? text.length() : start, out);
    if (next != NEED_MORE_INPUT) {
      reportedBytesLeft = Math.max(0, reportedBytesLeft - (next - at));
    }
    return next;
  }

  private int scanToken(Block text, int start, boolean last, Output out) throws IOException {
    TokenTrie.Node node = trie.root;
    for (int at = start; node != null && at < text.length(); ) {
      node = node.child(text.byteAt(at++));
      if (node != null && node.value != null) {
        return resolver.resolveWith(
            spanOf(text, start, at - trie.end.length()), node.value, last, out);
      }
    }
    int insideEnd = findsUnlistedTokens ? indexOfEndDelimiter(text, start, last) : UNRESOLVED;
    if ((node != null && !last) || insideEnd == NEED_MORE_INPUT) {
      return NEED_MORE_INPUT;
    }
    int end =
        insideEnd == UNRESOLVED
            ? UNRESOLVED
            : resolveUnlisted(spanOf(text, start, insideEnd), last, out);
    return end == UNRESOLVED ? writer.copy(text, start, text.endOfCodePoint(start), out) : end;
  }

  private PlaceholderSpan spanOf(Block text, int start, int insideEnd) {
    return new PlaceholderSpan(
        text, start, start + trie.begin.length(), insideEnd, insideEnd + trie.end.length());
  }

  /** Resolves or reports text that is between delimiters, but is not a token in the trie. */
  private int resolveUnlisted(PlaceholderSpan span, boolean last, Output out) throws IOException {
    PlaceholderOptions options = resolver.options;
    // {{ name }} is recognized even without padded=true, so that a strict chain can suggest that.
    boolean ignoresPadding = options.padded() || trie.hasDistinctDelimiters();
    String name =
        PlaceholderExpression.parse(span.inside(), options.defaults(), ignoresPadding)
            .name()
            .toString();
    if (!options.selects(name) || !trie.looksLikeName(name)) {
      return UNRESOLVED;
    }
    PlaceholderExpression expression =
        PlaceholderExpression.parse(span.inside(), options.defaults(), options.padded());
    int end = resolver.resolve(span, expression, last, out);
    if (end == UNRESOLVED
        && writer.isStrict()
        && reportedBytesLeft == 0
        && name.codePoints().anyMatch(Character::isLetter)
        && !isAddressOrAnnotation(name, span)
        && !isInsideWord(span)) {
      resolver.reportUnresolved(span);
      reportedBytesLeft = span.end() - span.start();
    }
    return end;
  }

  /**
   * Returns the offset of the end delimiter that matches a begin delimiter on the same line, or
   * else {@link #UNRESOLVED} or {@link #NEED_MORE_INPUT}.
   */
  private int indexOfEndDelimiter(Block text, int start, boolean last) {
    if (!text.startsWith(trie.begin, start)) {
      return last || !trie.begin.startsWith(text.slice(start), 0) ? UNRESOLVED : NEED_MORE_INPUT;
    }
    int insideStart = start + trie.begin.length();
    int limit = insideStart + MAX_NAME_LENGTH;
    int depth = 0;
    for (int at = start + 1; at <= limit && depth < MAX_DEPTH; at++) {
      if (needsLookahead(text, at, last)) {
        return NEED_MORE_INPUT;
      }
      if (at >= text.length() || text.byteAt(at) == '\n') {
        break;
      }
      if (at >= insideStart && text.startsWith(trie.end, at)) {
        if (depth-- == 0) {
          return at;
        }
        at += trie.end.length() - 1;
      } else if (text.startsWith(trie.begin, at)) {
        // Only a default may contain other tokens. In a name, a begin delimiter ends the search.
        boolean inDefault = limit > insideStart + MAX_NAME_LENGTH;
        depth += inDefault ? 1 : MAX_DEPTH;
      } else if (resolver.options.defaults() && PlaceholderExpression.isOperator(text, at)) {
        limit = insideStart + MAX_EXTRA_LENGTH;
      }
    }
    return UNRESOLVED;
  }

  /** The byte after a delimiter is needed too, to distinguish a mail address from a token. */
  private boolean needsLookahead(Block text, int at, boolean last) {
    return !last
        && text.length() - at <= Math.max(trie.begin.length(), trie.end.length())
        && text.indexOf('\n', at) < 0;
  }

  /** In {@code Logging__LogLevel__Default} the delimiters only join the parts of one name. */
  private boolean isInsideWord(PlaceholderSpan span) {
    return trie.begin.byteAt(0) == '_'
        && Character.isLetterOrDigit(writer.previousByte())
        && span.end() < span.text().length()
        && Character.isLetterOrDigit(span.text().codePointAt(span.end()));
  }

  /** In {@code a@x.org@y} and {@code @Nullable@Valid} the second at sign starts another word. */
  private boolean isAddressOrAnnotation(String name, PlaceholderSpan span) {
    return trie.end.byteAt(0) == '@'
        && span.end() < span.text().length()
        && Character.isLetter(span.text().codePointAt(span.end()))
        && name.codePoints().anyMatch(Character::isLowerCase);
  }
}
