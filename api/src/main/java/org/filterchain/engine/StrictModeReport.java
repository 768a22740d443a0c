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

/**
 * Builds the failure of a strict chain, which lists each unresolved placeholder with its location
 * in the input.
 */
final class StrictModeReport {
  private static final int MAX_QUOTED_LENGTH = 80;

  private final InputOrigin origin;
  private final LongFunction<Location> lineLocator;
  private final List<Entry> entries = new ArrayList<>(0);
  private long unlisted;
  private boolean overflowed;

  private record Entry(long line, long column, Problem problem) {}

  StrictModeReport(InputOrigin origin, LongFunction<Location> lineLocator) {
    this.origin = origin;
    this.lineLocator = lineLocator;
  }

  void add(UnresolvedPlaceholders unresolved, ChainState chainState) throws IOException {
    overflowed |= unresolved.overflowed;
    if (unresolved.byText.isEmpty()) {
      return;
    }
    Map<String, Occurrences> byText = new LinkedHashMap<>(unresolved.byText);
    byText.keySet().removeIf(chainState::isResolvedByEnclosingChain);
    Map<String, List<Placeholder>> originals = findInInput(byText, chainState);
    byText.forEach(
        (text, occurrences) ->
            describe(occurrences, originals.getOrDefault(text, List.of()), chainState));
  }

  void failIfAny() throws FilterException {
    if (entries.isEmpty() && !overflowed) {
      return;
    }
    entries.sort(Comparator.comparingLong(Entry::line).thenComparingLong(Entry::column));
    List<Problem> problems =
        new ArrayList<>(entries.stream().map(Entry::problem).distinct().toList());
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
    unlisted += occurrences.count - occurrences.listed.size();
    // The positions in the original input are used only if it has the placeholder exactly as often
    // as the stage reported it, and all of those reports were kept.
    boolean foundInInput =
        originals.size() == occurrences.count && originals.size() == occurrences.listed.size();
    Placeholder first = occurrences.listed.get(0);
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
        foundInInput || !chainState.mayHaveShiftedLines(occurrences.stage)
            ? ""
            : StageContext.SHIFTED_LINE_NOTE;
    String text = first.text().lines().findFirst().orElse("");
    String quoted = text.substring(0, Math.min(text.length(), MAX_QUOTED_LENGTH));
    for (Placeholder at : foundInInput ? originals : occurrences.listed) {
      Location line = lineLocator.apply(at.line());
      Location location =
          new Location(line.source(), line.line(), (int) Math.min(at.column(), Integer.MAX_VALUE));
      Problem problem = Problem.at(location, quoted + " has no value" + note + "." + suggestion);
      entries.add(new Entry(at.line(), at.column(), problem.with(Remedy.DEFINE_OR_NARROW)));
    }
  }

  /**
   * Finds the placeholders in the original input, by reading it again if that is possible. A stage
   * after the first reports positions in its own input, whose lines may have shifted.
   */
  private Map<String, List<Placeholder>> findInInput(
      Map<String, Occurrences> byText, ChainState chainState) throws IOException {
    Map<String, List<Placeholder>> found = new HashMap<>();
    BitSet firstCharacters = new BitSet();
    Set<Integer> lengths = new TreeSet<>();
    byText.forEach(
        (text, occurrences) -> {
          if (chainState.mayHaveShiftedLines(occurrences.stage)
              && !text.isEmpty()
              && text.length() <= MAX_QUOTED_LENGTH) {
            found.put(text, new ArrayList<>());
            firstCharacters.set(text.charAt(0));
            lengths.add(text.length());
          }
        });
    Optional<Source> reopened = found.isEmpty() ? Optional.empty() : origin.reopen();
    if (reopened.isEmpty()) {
      return Map.of();
    }
    try (Reader in = new BufferedReader(reopened.get().asReader())) {
      // Memory use is bounded by the longest placeholder, however long a line is.
      char[] window = new char[MAX_QUOTED_LENGTH];
      long line = 1;
      long column = 1;
      for (int c; (c = in.read()) >= 0; ) {
        if (firstCharacters.get(c)) {
          window[0] = (char) c;
          int size = 1 + peek(in, window);
          for (int length : lengths) {
            String text = new String(window, 0, Math.min(length, size));
            List<Placeholder> seen = length <= size ? found.get(text) : null;
            if (seen != null && seen.size() <= requireNonNull(byText.get(text)).listed.size()) {
              seen.add(new Placeholder(text, "", line, column));
            }
          }
        }
        if (c == '\n') {
          line++;
          column = 1;
        } else if (!Character.isHighSurrogate((char) c)) {
          column++;
        }
      }
    }
    return found;
  }

  /**
   * Reads ahead into {@code window}, from index 1 on, without consuming anything. Returns the
   * number of characters read.
   */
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
