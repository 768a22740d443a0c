package org.filterchain.engine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.StringJoiner;
import org.filterchain.names.Suggestions;
import org.filterchain.text.FilterException;
import org.filterchain.text.StreamContext.Placeholder;

/** The placeholders of one stream that got no value. */
final class Unresolved {
  /** Beyond this many in one stream, they are counted and not listed. */
  private static final int MAX_LISTED = 100_000;

  private final Content input;
  private final Feed feed;
  private final Map<String, Reports> byText = new LinkedHashMap<>();
  private final Map<String, Integer> lastStageToResolve = new HashMap<>();
  private long count;

  /** The places of one placeholder, as the last stage to report it saw them. */
  private record Reports(int stage, Collection<String> known, List<Placeholder> places) {}

  private record Line(long line, long column, String message) {}

  Unresolved(Content input, Feed feed) {
    this.input = input;
    this.feed = feed;
  }

  void add(int stage, Placeholder placeholder, Collection<String> known) {
    if (++count > MAX_LISTED) {
      return;
    }
    Reports reports = byText.get(placeholder.text());
    if (reports == null || reports.stage() < stage) {
      reports = new Reports(stage, known, new ArrayList<>());
      byText.put(placeholder.text(), reports);
    }
    if (reports.stage() == stage) {
      reports.places().add(placeholder);
    }
  }

  void resolve(int stage, String text) {
    lastStageToResolve.merge(text, stage, Math::max);
  }

  void failIfAny() throws IOException {
    if (count == 0) {
      return;
    }
    byText
        .entrySet()
        .removeIf(
            entry ->
                lastStageToResolve.getOrDefault(entry.getKey(), -1) > entry.getValue().stage());
    if (byText.isEmpty()) {
      return;
    }
    Map<String, List<Placeholder>> originals = findInInput();
    List<Line> lines = new ArrayList<>();
    byText.forEach(
        (text, reports) -> describe(reports, originals.getOrDefault(text, List.of()), lines));
    lines.sort(Comparator.comparingLong(Line::line).thenComparingLong(Line::column));
    StringJoiner message = new StringJoiner("\n");
    lines.forEach(line -> message.add(line.message()));
    if (count > MAX_LISTED) {
      message.add(input.name() + ": " + (count - MAX_LISTED) + " more are not listed");
    }
    throw new FilterException(message.toString());
  }

  private void describe(Reports reports, List<Placeholder> originals, List<Line> lines) {
    boolean traced = originals.size() == reports.places().size();
    String suggestion = Suggestions.didYouMean(reports.places().get(0).name(), reports.known());
    String remedy =
        suggestion.isEmpty() ? " Define it, or narrow the filter with only=." : suggestion;
    String note = traced || reports.stage() == 0 ? "" : StageContext.SHIFTED;
    for (Placeholder at : traced ? originals : reports.places()) {
      String place = feed.places().apply(at.line()) + ":" + at.column();
      lines.add(
          new Line(
              at.line(), at.column(), place + ": " + at.text() + " has no value." + remedy + note));
    }
  }

  /** A later stage sees shifted lines, so what it reports is looked up in the input itself. */
  private Map<String, List<Placeholder>> findInInput() throws IOException {
    Map<String, List<Placeholder>> found = new HashMap<>();
    byText.entrySet().stream()
        .filter(entry -> entry.getValue().stage() > 0 && !entry.getKey().isEmpty())
        .limit(1000)
        .forEach(entry -> found.put(entry.getKey(), new ArrayList<>()));
    if (found.isEmpty() || !input.isRepeatable()) {
      return Map.of();
    }
    try (Scanner lines =
        new Scanner(input.open(Content.Request.plain()).source().asReader())
            .useDelimiter("(?<=\n)")) {
      for (long number = 1; lines.hasNext(); number++) {
        String line = lines.next();
        for (Map.Entry<String, List<Placeholder>> entry : found.entrySet()) {
          String text = entry.getKey();
          for (int at = line.indexOf(text); at >= 0; at = line.indexOf(text, at + text.length())) {
            entry
                .getValue()
                .add(new Placeholder(text, "", number, line.codePointCount(0, at) + 1L));
          }
        }
      }
    }
    return found;
  }
}
