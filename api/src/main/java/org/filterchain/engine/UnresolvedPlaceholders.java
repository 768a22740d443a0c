package org.filterchain.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.filterchain.text.StreamContext.Placeholder;

/** The placeholders of one chain in one stream that got no value. */
final class UnresolvedPlaceholders {
  /** Beyond this many places, only the first of each placeholder is listed. */
  private static final int MAX_LISTED = 100_000;

  /** What remembering a placeholder takes beyond its text. */
  private static final int OVERHEAD = 200;

  final long maxBuffer;
  final Map<String, Occurrences> byText = new LinkedHashMap<>();
  private final Map<String, Integer> lastStageToResolve = new HashMap<>();
  private int listed;
  private long held;

  /** Whether a placeholder was not noted at all, so that the stream has to fail. */
  boolean overflowed;

  /** The places of one placeholder, as the last stage to report it saw them. */
  static final class Occurrences {
    final int stage;
    final Collection<String> known;
    final List<Placeholder> places = new ArrayList<>(1);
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
        && (held += OVERHEAD + placeholder.text().length()) > Math.max(maxBuffer, 1 << 20)) {
      overflowed = true;
      return;
    }
    if (occurrences == null || occurrences.stage < stage) {
      listed -= occurrences == null ? 0 : occurrences.places.size();
      occurrences = new Occurrences(stage, known, advice);
      byText.put(placeholder.text(), occurrences);
    }
    if (occurrences.count++ == 0 || listed < MAX_LISTED) {
      occurrences.places.add(placeholder);
      listed++;
    }
  }

  void resolve(int stage, String text) {
    lastStageToResolve.merge(text, stage, Math::max);
    Occurrences occurrences = byText.get(text);
    if (occurrences != null && occurrences.stage < stage) {
      byText.remove(text);
      listed -= occurrences.places.size();
      held -= OVERHEAD + text.length();
    }
  }

  boolean isResolvedAfter(int stage, String text) {
    return lastStageToResolve.getOrDefault(text, -1) > stage;
  }
}
