package org.filterchain.filters.placeholders;

import java.util.Arrays;
import java.util.Map;
import org.filterchain.text.Block;
import org.filterchain.text.CharClass;
import org.jspecify.annotations.Nullable;

/** The tokens with their delimiters, in a trie: a look-up costs the same however many there are. */
final class TokenTable {
  final Block begin;
  final Block end;

  /** The characters that a token can start with. */
  final CharClass starts;

  final Node root = new Node();

  /** A prefix of some tokens. It is not changed once the table is built. */
  static final class Node {
    private byte[] labels = {};
    private Node[] children = {};

    /** The value, if this prefix is a whole token. */
    @Nullable Block value;

    @Nullable Node child(byte label) {
      for (int i = 0; i < labels.length; i++) {
        if (labels[i] == label) {
          return children[i];
        }
      }
      return null;
    }

    private Node childOrNew(byte label) {
      Node child = child(label);
      if (child == null) {
        child = new Node();
        labels = Arrays.copyOf(labels, labels.length + 1);
        children = Arrays.copyOf(children, labels.length);
        labels[labels.length - 1] = label;
        children[labels.length - 1] = child;
      }
      return child;
    }
  }

  TokenTable(String begin, String end, String only, Map<String, String> tokens) {
    this.begin = Block.of(begin);
    this.end = Block.of(end);

    StringBuilder firsts = new StringBuilder();
    if (!begin.isEmpty()) {
      firsts.appendCodePoint(begin.codePointAt(0));
    }
    for (Map.Entry<String, String> token : tokens.entrySet()) {
      if (!token.getKey().startsWith(only)) {
        continue;
      }
      String whole = begin + token.getKey() + end;
      if (begin.isEmpty()) {
        firsts.appendCodePoint(whole.codePointAt(0));
      }
      Node node = root;
      for (byte label : Block.of(whole).toByteArray()) {
        node = node.childOrNew(label);
      }
      node.value = Block.of(token.getValue());
    }
    this.starts = CharClass.of(firsts.toString());
  }

  boolean hasTwoDelimiters() {
    return !begin.equals(end);
  }

  /**
   * Returns whether some text between the delimiters is meant as a name. An {@code @} is common in
   * other text. So is the text between two like signs, but with blanks in it.
   */
  boolean isName(String text) {
    boolean usual = begin.length() == 1 && begin.byteAt(0) == '@' && !hasTwoDelimiters();
    return !text.isEmpty()
        && text.codePoints()
            .allMatch(
                c ->
                    usual
                        ? Character.isLetterOrDigit(c) || "_.-[]".indexOf(c) >= 0
                        : hasTwoDelimiters() || c > ' ');
  }
}
