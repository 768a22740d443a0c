package org.filterchain.editing.headers;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.filterchain.regex.Searcher;
import org.filterchain.text.Block;

/** A block comment, or consecutive line comments, above a file's first code. */
record LeadingComment(int from, int to, boolean isBlock) {
  /** Returns the comments from an index on, up to the first line that is something else. */
  static List<LeadingComment> all(FileStart file, int start, CommentStyle style) {
    List<LeadingComment> comments = new ArrayList<>();
    for (int at = start; (at = file.match(CommentStyle.GAP, at)) >= 0; ) {
      int blockEnd = file.match(style.block(), at);
      int end = blockEnd >= 0 ? blockEnd : file.match(style.lines(), at);
      if (end < 0) {
        break;
      }
      comments.add(new LeadingComment(at, end, blockEnd >= 0));
      if (style.equals(CommentStyle.PLAIN)) {
        break;
      }
      at = end;
    }
    return comments;
  }

  /**
   * Returns the lines of this comment that the first match of a pattern touches. The pattern sees
   * LF for every line ending.
   */
  Optional<LeadingComment> linesMatching(Searcher pattern, String text) throws IOException {
    List<String> lines = List.of(text.substring(from, to).split("(?<=\n|\r(?!\n))"));
    Block normalized = Block.of(text.substring(from, to).replaceAll(FileStart.EOL, "\n"));
    List<LeadingComment> found = new ArrayList<>();
    pattern.forEachMatch(
        normalized,
        match -> {
          int length = requireNonNull(match.group(0)).length();
          if (length > 0) {
            int first = normalized.slice(0, match.start(0)).count('\n');
            int last = normalized.slice(0, match.start(0) + length - 1).count('\n');
            found.add(new LeadingComment(startOf(lines, first), startOf(lines, last + 1), isBlock));
          }
        });
    return found.stream().findFirst();
  }

  private int startOf(List<String> lines, int index) {
    return from + lines.stream().limit(index).mapToInt(String::length).sum();
  }

  /** Returns whether this has words before or after a range. */
  boolean hasWordsOutside(int start, int end, String text) {
    return (from < start && ExistingHeader.hasWords(text.substring(from, Math.min(start, to))))
        || (end < to && ExistingHeader.hasWords(text.substring(Math.max(end, from), to)));
  }
}
