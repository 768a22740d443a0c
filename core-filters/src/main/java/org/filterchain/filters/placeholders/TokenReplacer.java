package org.filterchain.filters.placeholders;

import java.io.IOException;
import org.filterchain.text.Block;
import org.filterchain.text.Output;

/** Finds tokens: the leftmost first, and of those the shortest. */
final class TokenReplacer extends Scanner {
  private static final int LONGEST_NAME = 200;

  private final TokenTable table;
  private final Resolver resolver;
  private final Substitution writer;

  /** Whether a token that is not in the table is of any interest. */
  private final boolean seeksUnlisted;

  /** How many of the next bytes belong to an unknown token that has been reported. */
  private int reported;

  TokenReplacer(TokenTable table, Resolver resolver) {
    this.table = table;
    this.resolver = resolver;
    this.writer = resolver.writer();
    this.seeksUnlisted =
        !table.begin.isEmpty()
            && !table.end.isEmpty()
            && (writer.isStrict()
                || resolver.values.lookup() != null
                || resolver.options.widenNames());
  }

  @Override
  int advance(Block text, int at, boolean last, Output out) throws IOException {
    int start = table.starts.indexIn(text, at);
    int next =
        start == at
            ? token(text, at, last, out)
            : writer.keep(text, at, start < 0 ? text.length() : start, out);
    reported = next == WAIT ? reported : Math.max(0, reported - (next - at));
    return next;
  }

  private int token(Block text, int start, boolean last, Output out) throws IOException {
    TokenTable.Node node = table.root;
    for (int at = start; node != null && at < text.length(); ) {
      node = node.child(text.byteAt(at++));
      if (node != null && node.value != null) {
        return resolver.insert(
            placeholder(text, start, at - table.end.length()), node.value, last, out);
      }
    }
    int to = seeksUnlisted ? startOfEnd(text, start, last) : UNKNOWN;
    if ((node != null && !last) || to == WAIT) {
      return WAIT;
    }
    int end = to == UNKNOWN ? UNKNOWN : unlisted(placeholder(text, start, to), last, out);
    return end == UNKNOWN ? writer.keep(text, start, text.endOfCodePoint(start), out) : end;
  }

  private Placeholder placeholder(Block text, int start, int to) {
    return new Placeholder(text, start, start + table.begin.length(), to, to + table.end.length());
  }

  /** Handles what stands between delimiters, and is not in the table. */
  private int unlisted(Placeholder found, boolean last, Output out) throws IOException {
    Options options = resolver.options;
    boolean padded = options.padded() || table.hasTwoDelimiters();
    String name = Reference.of(found.inside(), options.defaults(), padded).name().toString();
    if (!options.touches(name) || !table.isName(name)) {
      return UNKNOWN;
    }
    int end =
        resolver.resolve(
            found, Reference.of(found.inside(), options.defaults(), options.padded()), last, out);
    if (end == UNKNOWN
        && writer.isStrict()
        && reported == 0
        && name.codePoints().anyMatch(Character::isLetter)
        && !isAddressOrAnnotation(name, found)
        && !isInsideWord(found)) {
      resolver.report(found);
      reported = found.end() - found.start();
    }
    return end;
  }

  /**
   * Returns where the end delimiter starts that belongs to a token's start, if its line has one.
   */
  private int startOfEnd(Block text, int start, boolean last) {
    if (!text.startsWith(table.begin, start)) {
      return last || !table.begin.startsWith(text.slice(start), 0) ? UNKNOWN : WAIT;
    }
    int from = start + table.begin.length();
    int reach = from + LONGEST_NAME;
    int open = 0;
    for (int at = start + 1; at <= reach && open < MAX_DEPTH; at++) {

      if (isUndecided(text, at, last)) {
        return WAIT;
      }
      if (at >= text.length() || text.byteAt(at) == '\n') {
        break;
      }
      if (at >= from && text.startsWith(table.end, at)) {
        if (open-- == 0) {
          return at;
        }
        at += table.end.length() - 1;
      } else if (text.startsWith(table.begin, at)) {
        // Only a default holds other tokens.
        open += reach > from + LONGEST_NAME ? 1 : MAX_DEPTH;
      } else if (resolver.options.defaults() && Reference.isOperator(text, at)) {
        reach = from + SLACK;
      }
    }
    return UNKNOWN;
  }

  /** One byte beyond a delimiter tells an address from a token. */
  private boolean isUndecided(Block text, int at, boolean last) {
    return !last
        && text.length() - at <= Math.max(table.begin.length(), table.end.length())
        && text.indexOf('\n', at) < 0;
  }

  /** In {@code Logging__LogLevel__Default} the delimiters join the parts of one name. */
  private boolean isInsideWord(Placeholder found) {
    return table.begin.byteAt(0) == '_'
        && Character.isLetterOrDigit(writer.previous())
        && found.end() < found.text().length()
        && Character.isLetterOrDigit(found.text().codePointAt(found.end()));
  }

  /** In {@code a@x.org@y} and {@code @Nullable@Valid} the second sign starts another word. */
  private boolean isAddressOrAnnotation(String name, Placeholder found) {
    return table.end.byteAt(0) == '@'
        && found.end() < found.text().length()
        && Character.isLetter(found.text().codePointAt(found.end()))
        && name.codePoints().anyMatch(Character::isLowerCase);
  }
}
