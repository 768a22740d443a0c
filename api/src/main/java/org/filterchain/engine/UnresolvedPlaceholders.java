package org.filterchain.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.filterchain.text.StreamContext.Placeholder;

/**
 * Tracks the placeholders that the stages of one chain have left unresolved in one stream. A report
 * is withdrawn if a later stage resolves the same placeholder.
 */
final class UnresolvedPlaceholders {
  /** Once this many occurrences are listed, only the first of each further placeholder is added. */
  private static final int MAX_LISTED = 100_000;

  /** The estimated memory in bytes for tracking one placeholder, in addition to its text. */
  private static final int ENTRY_OVERHEAD = 200;

  /** Tracking may use this much memory even if the chain's buffer limit is lower. */
  private static final int MIN_MEMORY_LIMIT = 1 << 20;

  final long maxBuffer;
  final Map<String, Occurrences> byText = new LinkedHashMap<>();
  private final Map<String, Integer> lastStageToResolve = new HashMap<>();
  private int listedCount;
  private long memoryUsed;

  /**
   * Whether a placeholder was dropped for lack of memory. The stream must then fail, since it is
   * unknown whether a later stage resolved it.
   */
  boolean overflowed;

  /** The occurrences of one placeholder, as seen by the last stage that reported it. */
  static final class Occurrences {
    final int stage;
    final Collection<String> known;
    final List<Placeholder> listed = new ArrayList<>(1);
    final String advice;
    long count;

    Occurrences(int stage, Collection<String> known, String advice) {
      this.advice = advice;
      this.stage = stage;
      this.known = known;
    }
  }

  UnresolvedPlaceholders(long maxBuffer) {
    this.maxBuffer = maxBuffer;
  }

  void add(int stage, Placeholder placeholder, Collection<String> known, String advice) {
    Occurrences occurrences = byText.get(placeholder.text());
    if (isResolvedAfter(stage, placeholder.text())
        || (occurrences != null && occurrences.stage > stage)) {
      return;
    }
    if (occurrences == null
        && (memoryUsed += ENTRY_OVERHEAD + placeholder.text().length())
            > Math.max(maxBuffer, MIN_MEMORY_LIMIT)) {
      overflowed = true;
      return;
    }
    if (occurrences == null || occurrences.stage < stage) {
      if (occurrences != null) {
        listedCount -= occurrences.listed.size();
      }
      occurrences = new Occurrences(stage, known, advice);
      byText.put(placeholder.text(), occurrences);
    }
    if (occurrences.count++ == 0 || listedCount < MAX_LISTED) {
      occurrences.listed.add(placeholder);
      listedCount++;
    }
  }

  void resolve(int stage, String text) {
    lastStageToResolve.merge(text, stage, Math::max);
    Occurrences occurrences = byText.get(text);
    if (occurrences != null && occurrences.stage < stage) {
      byText.remove(text);
      listedCount -= occurrences.listed.size();
      memoryUsed -= ENTRY_OVERHEAD + text.length();
    }
  }

  boolean isResolvedAfter(int stage, String text) {
    return lastStageToResolve.getOrDefault(text, -1) > stage;
  }
}
