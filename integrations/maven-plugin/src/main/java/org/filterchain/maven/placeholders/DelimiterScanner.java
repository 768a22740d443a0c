package org.filterchain.maven.placeholders;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds placeholders by Maven's syntax, which has any number of delimiter pairs and an optional
 * escape string.
 */
public final class DelimiterScanner {
  private static final int MAX_NAME_LENGTH = 1000;

  private record Pair(String begin, String end) {}

  /** Receives the parts of a line in order, as offsets into the line. */
  interface Handler {
    void text(int from, int to) throws IOException;

    /**
     * Fills a placeholder and returns true. If it returns false, the placeholder is passed on as
     * text, and its name is scanned for nested placeholders.
     */
    boolean placeholder(String name, int from, int to) throws IOException;
  }

  private final List<Pair> pairs = new ArrayList<>();
  private final String escape;

  /**
   * Creates a scanner.
   *
   * @param forms each is {@code BEGIN*END}, or one string that is both
   * @param escape the escape string; empty for none
   */
  public DelimiterScanner(List<String> forms, String escape) {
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

  /** Returns a scanner for the text of a value, in which the escape string has no meaning. */
  DelimiterScanner withoutEscape() {
    DelimiterScanner plain = new DelimiterScanner(List.of(), "");
    plain.pairs.addAll(pairs);
    return plain;
  }

  void scan(String line, Handler handler) throws IOException {
    scan(line, 0, line.length(), handler);
  }

  private void scan(String line, int from, int to, Handler handler) throws IOException {
    int textStart = from;
    for (int at = from; at < to; ) {
      boolean escaped =
          !escape.isEmpty() && line.startsWith(escape, at) && at + escape.length() < to;
      int start = escaped ? at + escape.length() : at;
      Pair pair = pairAt(line, start);
      if (pair == null) {
        // A doubled escape string is plain text, and does not escape what follows.
        boolean doubled = escaped && line.startsWith(escape, start);
        at += doubled ? 2 * escape.length() : 1;
      } else {
        handler.text(textStart, at);
        textStart = escaped ? start : scanPlaceholder(line, at, to, pair, handler);
        at = Math.max(textStart, start + pair.begin().length());
      }
    }
    handler.text(textStart, to);
  }

  /**
   * Handles the placeholder that begins at {@code at} and returns the offset after it, or returns
   * {@code at} if it is never closed. As in Maven, a placeholder without a value still consumes
   * both delimiters, so a lone at sign hides the next {@code @name@} on its line.
   */
  private int scanPlaceholder(String line, int at, int limit, Pair pair, Handler handler)
      throws IOException {
    int from = at + pair.begin().length();
    if (from > limit) {
      return at;
    }
    int length = line.substring(from, Math.min(limit, from + MAX_NAME_LENGTH)).indexOf(pair.end());
    if (length < 0) {
      return at;
    }
    int end = from + length + pair.end().length();
    if (length == 0 || !handler.placeholder(line.substring(from, from + length), at, end)) {
      handler.text(at, from);
      scan(line, from, from + length, handler);
      handler.text(from + length, end);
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
