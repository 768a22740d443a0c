package org.filterchain.filters.placeholders;

import java.io.IOException;
import org.filterchain.text.Block;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;

/** Replaces the tokens of one stream: the leftmost first, and of those the shortest. */
final class TokenReplacer implements Rewriter {
  private static final int WAIT = -1;
  private static final int NONE = -2;
  private static final int LONGEST_NAME = 200;

  private final TokenTable table;
  private final LazyValues lazy;
  private final Substitution writer;

  /** How many of the next bytes belong to an unknown token that has been reported. */
  private int reported;

  TokenReplacer(TokenTable table, LazyValues lazy, Substitution writer) {
    this.lazy = lazy;
    this.table = table;
    this.writer = writer;
  }

  @Override
  public int rewrite(Block text, boolean last, Output out) throws IOException {
    int at = 0;
    while (at < text.length() && !out.isFull()) {
      int start = table.starts.indexIn(text, at);
      int next =
          start == at
              ? token(text, at, last, out)
              : writer.keep(text, at, start < 0 ? text.length() : start, out);
      if (next == WAIT) {
        break;
      }
      reported = Math.max(0, reported - (next - at));
      at = next;
    }
    return at;
  }

  private int token(Block text, int start, boolean last, Output out) throws IOException {
    TokenTable.Node node = table.root;
    for (int at = start; node != null && at < text.length(); ) {
      node = node.child(text.byteAt(at++));
      if (node != null && node.value != null) {
        return writer.replace(text, start, at, node.value, out);
      }
    }
    int end = writer.isStrict() || lazy.exist() ? endOfName(text, start, last) : NONE;
    if ((node != null && !last) || end == WAIT) {
      return WAIT;
    }
    return end == NONE
        ? writer.keep(text, start, text.endOfCodePoint(start), out)
        : unlisted(text, start, end, out);
  }

  /** Handles what looks like a token, and is not in the table. */
  private int unlisted(Block text, int start, int end, Output out) throws IOException {
    Block name = text.slice(start + table.begin.length(), end);
    String key = name.toString();
    int after = end + table.end.length();
    Block value = key.startsWith(table.only) ? lazy.get(name) : null;
    if (value != null) {
      return writer.replace(text, start, after, value, out);
    }
    if (writer.isStrict()
        && reported == 0
        && isKey(key)
        && !isAddressOrAnnotation(key, text, after)) {
      writer.report(text, start, after, key, table.keys);
      reported = after - start;
    }
    return writer.keep(text, start, text.endOfCodePoint(start), out);
  }

  /** Returns where the name ends, if one stands between delimiters here. */
  private int endOfName(Block text, int start, boolean last) {
    if (table.begin.isEmpty() || table.end.isEmpty()) {
      return NONE;
    }
    if (!text.startsWith(table.begin, start)) {
      return last || !table.begin.startsWith(text.slice(start), 0) ? NONE : WAIT;
    }
    int from = start + table.begin.length();
    int to = from;
    while (to < text.length()
        && to - from < LONGEST_NAME
        && !text.startsWith(table.end, to)
        && isNamePart(text.codePointAt(to))) {
      to = text.endOfCodePoint(to);
    }
    if (!last && table.end.startsWith(text.slice(to), 0)) {
      return WAIT;
    }
    return text.startsWith(table.end, to) ? to : NONE;
  }

  private boolean isKey(String name) {
    return name.startsWith(table.only) && name.codePoints().anyMatch(Character::isLetter);
  }

  /** In {@code a@x.org@y} and {@code @Nullable@Valid} the second sign starts another word. */
  private boolean isAddressOrAnnotation(String name, Block text, int after) {
    return table.end.byteAt(0) == '@'
        && after < text.length()
        && Character.isLetter(text.codePointAt(after))
        && name.codePoints().anyMatch(Character::isLowerCase);
  }

  private static boolean isNamePart(int codePoint) {
    return Character.isLetterOrDigit(codePoint) || "_.-".indexOf(codePoint) >= 0;
  }
}
