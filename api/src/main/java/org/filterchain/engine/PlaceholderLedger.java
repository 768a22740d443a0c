package org.filterchain.engine;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongFunction;
import org.filterchain.encoding.streams.Inputs;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.FilterException;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext.Placeholder;

/** The placeholders of one stream that got no value. */
final class PlaceholderLedger {
  /** Beyond this many places, only the first of each placeholder is listed. */
  private static final int MAX_LISTED = 100_000;

  /** What remembering a placeholder takes beyond its text. */
  private static final int OVERHEAD = 200;

  private static final int LONGEST_QUOTED = 80;

  private final Plan plan;
  private final Origin origin;
  private final LongFunction<Location> places;
  private final Map<String, Reports> byText = new LinkedHashMap<>();
  private final Map<String, Integer> lastStageToResolve = new HashMap<>();
  private int listed;
  private long held;

  /** Whether a placeholder was not noted at all, so that the stream has to fail. */
  private boolean overflowed;

  /** The places of one placeholder, as the last stage to report it saw them. */
  private static final class Reports {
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

  private record Line(long line, long column, Problem problem) {}

  PlaceholderLedger(Plan plan, Origin origin, LongFunction<Location> places) {
    this.plan = plan;
    this.origin = origin;
    this.places = places;
  }

  void add(int stage, Placeholder placeholder, Collection<String> known, String advice) {
    Reports reports = byText.get(placeholder.text());
    if (isFilledAfter(stage, placeholder.text()) || (reports != null && reports.stage > stage)) {
      return;
    }
    if (reports == null
        && (held += OVERHEAD + placeholder.text().length())
            > Math.max(plan.options().maxBuffer(), 1 << 20)) {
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

  private boolean isFilledAfter(int stage, String text) {
    return lastStageToResolve.getOrDefault(text, -1) > stage;
  }

  void failIfAny() throws IOException {
    if (byText.isEmpty() && !overflowed) {
      return;
    }
    Map<String, List<Placeholder>> originals = findInInput();
    List<Line> lines = new ArrayList<>();
    byText.forEach(
        (text, reports) -> describe(reports, originals.getOrDefault(text, List.of()), lines));
    lines.sort(Comparator.comparingLong(Line::line).thenComparingLong(Line::column));
    List<Problem> problems = new ArrayList<>(lines.stream().map(Line::problem).toList());
    Location input = Inputs.place(origin.name(), 0);
    long unlisted = byText.values().stream().mapToLong(reports -> reports.count).sum() - listed;
    if (unlisted > 0) {
      problems.add(Problem.at(input, unlisted + " more are not listed"));
    }
    if (overflowed) {
      problems.add(
          Problem.at(input, "there are too many placeholders without a value to check them all")
              .with(Remedy.RAISE_BUFFER));
    }
    throw new FilterException(problems, null);
  }

  private void describe(Reports reports, List<Placeholder> originals, List<Line> lines) {
    boolean traced = originals.size() == reports.count && originals.size() == reports.places.size();
    Placeholder first = reports.places.get(0);
    String suggestion =
        !reports.advice.isEmpty()
            ? " " + reports.advice
            : plan.stages()
                .get(reports.stage)
                .suggestions()
                .among(reports.known)
                .didYouMean(first.name());

    String note = traced || reports.stage == 0 ? "" : StageContext.SHIFTED;
    String text = first.text().lines().findFirst().orElse("");
    String quoted = text.substring(0, Math.min(text.length(), LONGEST_QUOTED));
    for (Placeholder at : traced ? originals : reports.places) {
      Location line = places.apply(at.line());
      Location place =
          new Location(line.source(), line.line(), (int) Math.min(at.column(), Integer.MAX_VALUE));
      Problem problem = Problem.at(place, quoted + " has no value" + note + "." + suggestion);
      lines.add(
          new Line(
              at.line(),
              at.column(),
              suggestion.isEmpty() ? problem.with(Remedy.DEFINE_OR_NARROW) : problem));
    }
  }

  /** A later stage sees shifted lines, so what it reports is looked up in the input itself. */
  private Map<String, List<Placeholder>> findInInput() throws IOException {
    Map<String, List<Placeholder>> found = new HashMap<>();
    BitSet firsts = new BitSet();
    Set<Integer> lengths = new TreeSet<>();
    byText.forEach(
        (text, reports) -> {
          if (reports.stage > 0 && !text.isEmpty() && text.length() <= LONGEST_QUOTED) {
            found.put(text, new ArrayList<>());
            firsts.set(text.charAt(0));
            lengths.add(text.length());
          }
        });
    Optional<Source> again = found.isEmpty() ? Optional.empty() : origin.reopen();
    if (again.isEmpty()) {
      return Map.of();
    }
    try (Reader in = new BufferedReader(again.get().asReader())) {
      // No more is held than the longest text, however long a line is.
      char[] window = new char[LONGEST_QUOTED];
      long line = 1;
      long column = 1;
      for (int c; (c = in.read()) >= 0; ) {
        if (firsts.get(c)) {
          window[0] = (char) c;
          int size = 1 + peek(in, window);
          for (int length : lengths) {
            String text = new String(window, 0, Math.min(length, size));
            List<Placeholder> seen = length <= size ? found.get(text) : null;
            if (seen != null && seen.size() <= requireNonNull(byText.get(text)).places.size()) {
              seen.add(new Placeholder(text, "", line, column));
            }
          }
        }
        line += c == '\n' ? 1 : 0;
        column = c == '\n' ? 1 : column + (Character.isHighSurrogate((char) c) ? 0 : 1);
      }
    }
    return found;
  }

  /** Fills an array from its second place with what comes next, and returns how much that is. */
  private static int peek(Reader in, char[] window) throws IOException {
    in.mark(window.length);
    int size = 1;
    for (int count;
        size < window.length && (count = in.read(window, size, window.length - size)) >= 0; ) {
      size += count;
    }
    in.reset();
    return size - 1;
  }
}
