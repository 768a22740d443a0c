package org.filterchain.regex;

import java.io.IOException;
import java.util.Objects;
import org.filterchain.text.Block;
import org.jspecify.annotations.Nullable;

/**
 * One match in a block, as byte offsets. It is valid only while its handler runs. Group 0 is the
 * whole match, and a group that took no part in it starts and ends at -1.
 *
 * @since 0.3.0
 */
public final class Match {
  private final Regex regex;
  private final Block text;
  private final MatchOffsets groups;

  /** Takes each match of a search. */
  @FunctionalInterface
  public interface Handler {
    /** Handles a match. */
    void accept(Match match) throws IOException;
  }

  Match(Regex regex, Block text, MatchOffsets groups) {
    this.regex = regex;
    this.text = text;
    this.groups = groups;
  }

  /** Returns where a group starts. */
  public int start(int group) {
    return groups.start(Objects.checkIndex(group, regex.groupCount() + 1), null);
  }

  /** Returns where a group ends. */
  public int end(int group) {
    return groups.end(Objects.checkIndex(group, regex.groupCount() + 1), null);
  }

  /**
   * Returns where a named group starts.
   *
   * @throws IllegalArgumentException if there is no such group
   */
  public int start(String name) {
    return groups.start(numberOf(name), name);
  }

  /** Returns where a named group ends. */
  public int end(String name) {
    return groups.end(numberOf(name), name);
  }

  /** Returns a group's text; null if it took no part. */
  public @Nullable Block group(int group) {
    return slice(start(group), end(group));
  }

  /** Returns a named group's text; null if it took no part. */
  public @Nullable Block group(String name) {
    return slice(start(name), end(name));
  }

  private @Nullable Block slice(int start, int end) {
    return start < 0 ? null : text.slice(start, Math.max(start, end));
  }

  /** A pattern that has no NFA runs on the JDK, which looks the name up itself. */
  private int numberOf(String name) {
    return regex.compiled == null ? -1 : regex.compiled.groupNumber(name);
  }
}
