package org.filterchain.filters.placeholders;

import java.util.Arrays;
import java.util.Map;
import org.filterchain.text.Block;
import org.filterchain.text.CharClass;
import org.jspecify.annotations.Nullable;

/**
 * A trie of the tokens with their delimiters, so that the cost of a lookup does not grow with the
 * number of tokens.
 */
final class TokenTrie {
  final Block begin;
  final Block end;

  /** The characters that a token can start with. */
  final CharClass firstCharacters;

  final Node root = new Node();

  /** A prefix of some tokens. It is not changed once the trie is built. */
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

    private Node getOrAddChild(byte label) {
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

  TokenTrie(String begin, String end, String prefix, Map<String, String> tokens) {
    this.begin = Block.of(begin);
    this.end = Block.of(end);

    StringBuilder firsts = new StringBuilder();
    if (!begin.isEmpty()) {
      firsts.appendCodePoint(begin.codePointAt(0));
    }
    for (Map.Entry<String, String> token : tokens.entrySet()) {
      if (!token.getKey().startsWith(prefix)) {
        continue;
      }
      String whole = begin + token.getKey() + end;
      if (begin.isEmpty()) {
        firsts.appendCodePoint(whole.codePointAt(0));
      }
      Node node = root;
      for (byte label : Block.of(whole).toByteArray()) {
        node = node.getOrAddChild(label);
      }
      node.value = Block.of(token.getValue());
    }
    this.firstCharacters = CharClass.of(firsts.toString());
  }

  boolean hasDistinctDelimiters() {
    return !begin.equals(end);
  }

  /**
   * Returns whether the text between two delimiters is probably meant as a name. The at sign is
   * common in other text, so between two of them only the usual characters of names count. Between
   * other identical delimiters a name has no blanks, and between distinct ones it can be anything.
   */
  boolean looksLikeName(String text) {
    if (text.isEmpty()) {
      return false;
    }
    if (hasDistinctDelimiters()) {
      return true;
    }
    if (begin.length() == 1 && begin.byteAt(0) == '@') {
      return text.codePoints()
          .allMatch(c -> Character.isLetterOrDigit(c) || "_.-[]".indexOf(c) >= 0);
    }
    return text.codePoints().allMatch(c -> c > ' ');
  }
}
