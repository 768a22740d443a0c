package org.filterchain.filters.formats.following;

import java.util.List;

/** What a {@link Follower} tells of the values of its format that have no quotes. */
public interface BareValues {
  /**
   * Refuses a value that is a part of a bare one, and could stand there if the whole had quotes.
   */
  final class NeedsQuotes extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public NeedsQuotes(String problem) {
      super(problem);
    }
  }

  /** Returns whether a bare value could start with the next byte. */
  boolean mayStartBare();

  /** Returns whether the latest byte is in a bare value, and has not ended its line. */
  boolean isBare();

  /**
   * Returns a bare value that has just ended, in quotes, or throws IllegalArgumentException.
   *
   * @param parts the template's texts, with a value between each two. The last text may have more
   *     than belongs to the value, such as blanks.
   */
  String quoted(List<String> parts);
}
