package org.filterchain.engine;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongFunction;
import org.filterchain.encoding.streams.InputErrors;
import org.filterchain.engine.UnresolvedPlaceholders.Occurrences;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.FilterException;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext.Placeholder;

/** Words the placeholders that a run has left without a value, each at its place in the input. */
final class StrictModeReport {
  private static final int LONGEST_QUOTED = 80;

  private final InputOrigin origin;
  private final LongFunction<Location> lineLocator;
  private final List<Line> lines = new ArrayList<>(0);
  private long unlisted;
  private boolean overflowed;

  private record Line(long line, long column, Problem problem) {}

  StrictModeReport(InputOrigin origin, LongFunction<Location> lineLocator) {
    this.origin = origin;
    this.lineLocator = lineLocator;
  }

  void add(UnresolvedPlaceholders ledger, ChainState chainState) throws IOException {
    overflowed |= ledger.overflowed;
    if (ledger.byText.isEmpty()) {
      return;
    }
    Map<String, Occurrences> byText = new LinkedHashMap<>(ledger.byText);
    byText.keySet().removeIf(chainState::isResolvedByEnclosingChain);
    Map<String, List<Placeholder>> originals = findInInput(byText, chainState);
    byText.forEach(
        (text, occurrences) ->
            describe(occurrences, originals.getOrDefault(text, List.of()), chainState));
  }

  void failIfAny() throws FilterException {
    if (lines.isEmpty() && !overflowed) {
      return;
    }
    lines.sort(Comparator.comparingLong(Line::line).thenComparingLong(Line::column));
    List<Problem> problems = new ArrayList<>(lines.stream().map(Line::problem).distinct().toList());
    Location input = InputErrors.location(origin.name(), 0);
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

  private void describe(
      Occurrences occurrences, List<Placeholder> originals, ChainState chainState) {
    unlisted += occurrences.count - occurrences.places.size();
    boolean traced =
        originals.size() == occurrences.count && originals.size() == occurrences.places.size();
    Placeholder first = occurrences.places.get(0);
    String suggestion =
        !occurrences.advice.isEmpty()
            ? " " + occurrences.advice
            : chainState
                .stages
                .get(occurrences.stage)
                .suggestions()
                .among(occurrences.known)
                .didYouMean(first.name());

    String note =
        traced || !chainState.mayHaveShiftedLines(occurrences.stage)
            ? ""
            : StageContext.SHIFTED_LINE_NOTE;
    String text = first.text().lines().findFirst().orElse("");
    String quoted = text.substring(0, Math.min(text.length(), LONGEST_QUOTED));
    for (Placeholder at : traced ? originals : occurrences.places) {
      Location line = lineLocator.apply(at.line());
      Location place =
          new Location(line.source(), line.line(), (int) Math.min(at.column(), Integer.MAX_VALUE));
      Problem problem = Problem.at(place, quoted + " has no value" + note + "." + suggestion);
      lines.add(new Line(at.line(), at.column(), problem.with(Remedy.DEFINE_OR_NARROW)));
    }
  }

  /** A later stage sees shifted lines, so what it reports is looked up in the input itself. */
  private Map<String, List<Placeholder>> findInInput(
      Map<String, Occurrences> byText, ChainState chainState) throws IOException {
    Map<String, List<Placeholder>> found = new HashMap<>();
    BitSet firsts = new BitSet();
    Set<Integer> lengths = new TreeSet<>();
    byText.forEach(
        (text, occurrences) -> {
          if (chainState.mayHaveShiftedLines(occurrences.stage)
              && !text.isEmpty()
              && text.length() <= LONGEST_QUOTED) {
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
