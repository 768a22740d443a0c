package org.filterchain.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.filterchain.text.StreamContext.Placeholder;

/** The placeholders of one chain in one stream that got no value. */
final class PlaceholderLedger {
  /** Beyond this many places, only the first of each placeholder is listed. */
  private static final int MAX_LISTED = 100_000;

  /** What remembering a placeholder takes beyond its text. */
  private static final int OVERHEAD = 200;

  final long maxBuffer;
  final Map<String, Reports> byText = new LinkedHashMap<>();
  private final Map<String, Integer> lastStageToResolve = new HashMap<>();
  private int listed;
  private long held;

  /** Whether a placeholder was not noted at all, so that the stream has to fail. */
  boolean overflowed;

  /** The places of one placeholder, as the last stage to report it saw them. */
  static final class Reports {
    final int stage;
    final Collection<String> known;
    final List<Placeholder> places = new ArrayList<>(1);
    final String advice;
    long count;

    Reports(int stage, Collection<String> known, String advice) {
      this.advice = advice;
      this.stage = stage;
      this.known = known;
    }
  }

  PlaceholderLedger(long maxBuffer) {
    this.maxBuffer = maxBuffer;
  }

  void add(int stage, Placeholder placeholder, Collection<String> known, String advice) {
    Reports reports = byText.get(placeholder.text());
    if (isFilledAfter(stage, placeholder.text()) || (reports != null && reports.stage > stage)) {
      return;
    }
    if (reports == null
        && (held += OVERHEAD + placeholder.text().length()) > Math.max(maxBuffer, 1 << 20)) {
      overflowed = true;
      return;
    }
    if (reports == null || reports.stage < stage) {
      listed -= reports == null ? 0 : reports.places.size();
      reports = new Reports(stage, known, advice);
      byText.put(placeholder.text(), reports);
    }
    if (reports.count++ == 0 || listed < MAX_LISTED) {
      reports.places.add(placeholder);
      listed++;
    }
  }

  void resolve(int stage, String text) {
    lastStageToResolve.merge(text, stage, Math::max);
    Reports reports = byText.get(text);
    if (reports != null && reports.stage < stage) {
      byText.remove(text);
      listed -= reports.places.size();
      held -= OVERHEAD + text.length();
    }
  }

  boolean isFilledAfter(int stage, String text) {
    return lastStageToResolve.getOrDefault(text, -1) > stage;
  }
}
