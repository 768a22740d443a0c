package org.filterchain.maven.placeholders;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Maven's syntax of placeholders: several pairs of delimiters, and a string that escapes them. */
public final class Delimiters {
  private static final int LONGEST_NAME = 1000;

  private record Pair(String begin, String end) {}

  /** Takes a line's parts in order. */
  interface Parts {
    void text(int from, int to) throws IOException;

    /** Takes a placeholder and returns true, or returns false if it has no value. */
    boolean placeholder(String name, int from, int to) throws IOException;
  }

  private final List<Pair> pairs = new ArrayList<>();
  private final String escape;

  public Delimiters(List<String> forms, String escape) {
    this.escape = escape;
    for (String form : forms) {
      String[] ends = form.split("\\*", 2);
      if (ends[0].isEmpty() || ends[ends.length - 1].isEmpty()) {
        throw new IllegalArgumentException(
            "The delimiter \"" + form + "\" lacks a start or an end.");
      }
      pairs.add(new Pair(ends[0], ends[ends.length - 1]));
    }
  }

  /** Returns this syntax as it holds inside a value, where nothing is escaped. */
  Delimiters inValues() {
    Delimiters plain = new Delimiters(List.of(), "");
    plain.pairs.addAll(pairs);
    return plain;
  }

  void scan(String line, Parts parts) throws IOException {
    scan(line, 0, line.length(), parts);
  }

  private void scan(String line, int from, int to, Parts parts) throws IOException {
    int kept = from;
    for (int at = from; at < to; ) {
      boolean escaped =
          !escape.isEmpty() && line.startsWith(escape, at) && at + escape.length() < to;
      int start = escaped ? at + escape.length() : at;
      Pair pair = pairAt(line, start);
      if (pair == null) {
        at += escaped && line.startsWith(escape, start) ? 2 * escape.length() : 1;
      } else {
        parts.text(kept, at);
        kept = escaped ? start : placeholder(line, at, to, pair, parts);
        at = Math.max(kept, start + pair.begin().length());
      }
    }
    parts.text(kept, to);
  }

  /**
   * Handles a placeholder, and returns how far the text is handled. As in Maven, one that has no
   * value still uses its delimiters up, so a stray at sign hides the next token on its line.
   */
  private int placeholder(String line, int at, int limit, Pair pair, Parts parts)
      throws IOException {
    int from = at + pair.begin().length();
    int length =
        from > limit
            ? -1
            : line.substring(from, Math.min(limit, from + LONGEST_NAME)).indexOf(pair.end());
    if (length < 0) {
      return at;
    }
    int end = from + length + pair.end().length();
    if (length == 0 || !parts.placeholder(line.substring(from, from + length), at, end)) {
      parts.text(at, from);
      scan(line, from, from + length, parts);
      parts.text(from + length, end);
    }
    return end;
  }

  private @Nullable Pair pairAt(String line, int at) {
    for (Pair pair : pairs) {
      if (line.startsWith(pair.begin(), at)) {
        return pair;
      }
    }
    return null;
  }
}
