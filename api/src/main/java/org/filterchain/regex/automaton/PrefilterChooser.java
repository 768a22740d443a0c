package org.filterchain.regex.automaton;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a pattern's {@link Prefilter} by trying a few on the first text that is searched. Which
 * bytes are rare depends on whether that is a log, a program or Russian prose.
 */
final class PrefilterChooser {
  /** A short text is searched sooner than a prefilter is made. */
  static final int SAMPLE = 16 * 1024;

  private static final int TRIED_WINDOWS = 4;

  // What a hit costs, and the search for sets, in bytes that the automaton could take instead.
  private static final int HIT_COST = 20;
  private static final int SETS_COST = SAMPLE / 5;

  private final Term term;
  private final Extent extent;
  private byte @Nullable [] sample = new byte[0];
  private int sampled;
  private @Nullable Prefilter best;
  private int leastCost = SAMPLE;

  PrefilterChooser(Term term, Extent extent) {
    this.term = term;
    this.extent = extent;
    this.best = isAnchored(term) ? new Prefilter.Starts(extent) : null;
  }

  private static boolean isAnchored(Term term) {
    if (term instanceof Term.Choice) {
      return term.parts().stream().allMatch(PrefilterChooser::isAnchored);
    }
    return term instanceof Term.Look look
        ? look.kind() == Term.Look.Kind.START
        : !(term instanceof Term.Repeat)
            && !term.parts().isEmpty()
            && isAnchored(term.parts().get(0));
  }

  /** Takes note of a text that is about to be searched, and returns the prefilter, if one pays. */
  @Nullable Prefilter choose(byte[] bytes, int from, int to) {
    if (sample != null) {
      int length = Math.min(to - from, SAMPLE - sampled);
      byte[] grown =
          sampled + length <= sample.length
              ? sample
              : Arrays.copyOf(sample, Math.min(SAMPLE, 2 * (sampled + length)));
      // The head of a file is often unlike the rest.
      System.arraycopy(bytes, from + (to - from - length) / 2, grown, sampled, length);
      sampled += length;
      sample = sampled < SAMPLE ? grown : null;
      if (sample == null && (best == null || extent != Extent.TOKEN)) {
        tryAll(grown);
      }
    }
    return best;
  }

  private void tryAll(byte[] text) {
    double[] shares = new double[0x100];
    Arrays.fill(shares, 0.5 / SAMPLE);
    for (byte value : text) {
      shares[value & 0xFF] += 1.0 / SAMPLE;
    }
    if (best != null) {
      consider(best, 0, text);
    }
    List<Window> windows = new WindowFinder(extent, shares).windows(term);
    for (Window window : windows.subList(0, Math.min(windows.size(), TRIED_WINDOWS))) {
      considerPair(window.merged(), shares, text);
      if (leastCost > SETS_COST) {
        consider(new Prefilter.Sets(window, extent), SETS_COST, text);
      }
    }
  }

  private void considerPair(Window window, double[] shares, byte[] text) {
    List<BitSet> row = window.rows().get(0);

    List<Integer> rarest =
        IntStream.range(0, row.size())
            .filter(place -> Prefilter.Pair.suits(row.get(place)))
            .boxed()
            .sorted(Comparator.comparingDouble(place -> Window.share(row.get(place), shares)))
            .limit(2)
            .toList();
    if (!rarest.isEmpty()) {
      consider(
          new Prefilter.Pair(window, Collections.min(rarest), Collections.max(rarest), extent),
          0,
          text);
    }
  }

  private void consider(Prefilter candidate, int baseCost, byte[] text) {
    int cost = baseCost;
    // A hit near another is most likely part of the same match.
    for (int at = 0; at < SAMPLE && cost < leastCost; at += HIT_COST / 2) {
      int hit = candidate.next(text, 0, at, SAMPLE);
      cost += HIT_COST + 2 * (hit - candidate.earliestStart(text, at, hit, SAMPLE));
      at = hit;
    }
    if (cost < leastCost) {
      leastCost = cost;
      best = candidate;
    }
  }
}
