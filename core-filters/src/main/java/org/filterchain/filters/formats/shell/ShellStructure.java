package org.filterchain.filters.formats.shell;

import java.util.Optional;
import java.util.regex.Pattern;
import org.filterchain.filters.formats.lexing.Structure;

/** Recognises the values that a script may expect unquoted, as envsubst inserts them. */
final class ShellStructure {
  /** Plain words, options and globs, with the blanks between them. */
  private static final Pattern WORDS = Pattern.compile("[\\w@%+=:,./*?~ \\t-]++");

  private ShellStructure() {}

  /**
   * Returns what a value that is about to get quotes may have been meant as.
   *
   * @param isWholeWord whether the placeholder is a word of its own, and not part of an assignment
   */
  static Optional<String> ofUnquoted(String value, boolean isWholeWord) {
    if (Structure.isQuoted(value)) {
      return Optional.of(Structure.QUOTED);
    }
    if (!isWholeWord) {
      return Optional.empty();
    }
    if (value.isEmpty()) {
      return Optional.of(Structure.NOTHING);
    }
    return value.startsWith("-") || WORDS.matcher(value).matches()
        ? Optional.of("several words or a glob")
        : Optional.empty();
  }
}
