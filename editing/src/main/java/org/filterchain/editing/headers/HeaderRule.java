package org.filterchain.editing.headers;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.filterchain.regex.Regex;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * The immutable settings of {@code ensureheader}.
 *
 * @param lines the header, without line endings
 * @param writesComment whether the lines are plain text, to be written as a comment
 * @param older finds the header that this one replaces
 */
public record HeaderRule(List<String> lines, boolean writesComment, @Nullable Regex older) {
  /** Returns whether the header has a letter or a digit, by which a comment can be recognised. */
  public boolean hasWords() {
    return ExistingHeader.hasWords(text());
  }

  /** Returns whether the header starts with a comment sign. */
  public boolean isComment() {
    return !CommentStyle.of(text()).equals(CommentStyle.PLAIN);
  }

  /**
   * Returns the edit that gives a file this header; empty if it needs none.
   *
   * @param defaultEnding the line ending for a file that has none
   * @throws FileStart.TooShort if more of the file is needed
   */
  public Optional<Edit> editFor(FileStart file, String defaultEnding, StreamContext context)
      throws IOException {
    return new HeaderPlacement(this, file, defaultEnding, context).edit();
  }

  String text() {
    return String.join("\n", withoutBlankEnds(lines));
  }

  static List<String> withoutBlankEnds(List<String> lines) {
    int from = 0;
    int to = lines.size();
    while (from < to && lines.get(from).isBlank()) {
      from++;
    }
    while (from < to && lines.get(to - 1).isBlank()) {
      to--;
    }
    return lines.subList(from, to);
  }
}
