package org.filterchain.regex.automaton.prefilter;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.filterchain.regex.automaton.syntax.SearchUnit;
import org.filterchain.regex.automaton.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a pattern's {@link Prefilter} by trying a few on a sample of the text. A fixed table of
 * byte frequencies would not do: which bytes are rare differs between a log, a program and Russian
 * prose.
 */
public final class PrefilterChooser {
  /** Searching less text than this is faster than building a prefilter for it. */
  private static final int SAMPLE_SIZE = 16 * 1024;

  private static final int MAX_NEEDLE_SETS = 4;

  // Costs are measured in the bytes that the DFA could read in the same time.
  private static final int CANDIDATE_COST = 20;
  private static final int SHIFT_OR_COST = SAMPLE_SIZE / 5;

  private final Term pattern;
  private final SearchUnit unit;

  /** The text collected so far; null once the choice is made. */
  private byte @Nullable [] sample = new byte[0];

  private int sampled;
  private @Nullable Prefilter best;
  private int bestCost = SAMPLE_SIZE;

  public PrefilterChooser(Term pattern, SearchUnit unit) {
    this.pattern = pattern;
    this.unit = unit;
    this.best = isAnchored(pattern) ? new AnchorPrefilter(unit) : null;
  }

  private static boolean isAnchored(Term term) {
    if (term instanceof Term.Alternation) {
      return term.children().stream().allMatch(PrefilterChooser::isAnchored);
    }
    return term instanceof Term.Assertion assertion
        ? assertion.kind() == Term.Assertion.Kind.INPUT_START
        : !(term instanceof Term.Repetition)
            && !term.children().isEmpty()
            && isAnchored(term.children().get(0));
  }

  /** Samples a text that is about to be searched, and returns its prefilter; null if none pays. */
  public @Nullable Prefilter choose(byte[] bytes, int from, int to) {
    if (sample != null) {
      int length = Math.min(to - from, SAMPLE_SIZE - sampled);
      byte[] grown =
          sampled + length <= sample.length
              ? sample
              : Arrays.copyOf(sample, Math.min(SAMPLE_SIZE, 2 * (sampled + length)));
      // The sample comes from the middle, since the head of a file is often unlike the rest.
      System.arraycopy(bytes, from + (to - from - length) / 2, grown, sampled, length);
      sampled += length;
      sample = sampled < SAMPLE_SIZE ? grown : null;
      // An anchored pattern tries only one offset of a token, and nothing can beat that.
      if (sample == null && (best == null || unit != SearchUnit.WHOLE_TEXT)) {
        tryAll(grown);
      }
    }
    return best;
  }

  private void tryAll(byte[] text) {
    double[] frequencies = new double[0x100];
    Arrays.fill(frequencies, 0.5 / SAMPLE_SIZE);
    for (byte value : text) {
      frequencies[value & 0xFF] += 1.0 / SAMPLE_SIZE;
    }
    if (best != null) {
      keepIfCheaper(best, 0, text);
    }
    List<NeedleSet> sets = new NeedleExtractor(unit, frequencies).extract(pattern);
    for (NeedleSet set : sets.subList(0, Math.min(sets.size(), MAX_NEEDLE_SETS))) {
      tryRarestPair(set.merged(), frequencies, text);
      if (bestCost > SHIFT_OR_COST) {
        keepIfCheaper(new ShiftOrPrefilter(set, unit), SHIFT_OR_COST, text);
      }
    }
  }

  private void tryRarestPair(NeedleSet merged, double[] frequencies, byte[] text) {
    List<BitSet> needle = merged.needles().get(0);
    List<Integer> rarest =
        IntStream.range(0, needle.size())
            .filter(index -> BytePairPrefilter.suits(needle.get(index)))
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    index -> NeedleSet.frequency(needle.get(index), frequencies)))
            .limit(2)
            .toList();
    if (!rarest.isEmpty()) {
      int first = Collections.min(rarest);
      keepIfCheaper(new BytePairPrefilter(merged, first, Collections.max(rarest), unit), 0, text);
    }
  }

  private void keepIfCheaper(Prefilter prefilter, int scanCost, byte[] text) {
    int cost = scanCost;
    // A candidate close to the previous one is most likely part of the same match, and is skipped.
    for (int at = 0; at < SAMPLE_SIZE && cost < bestCost; at += CANDIDATE_COST / 2) {
      int candidate = prefilter.nextCandidate(text, 0, at, SAMPLE_SIZE);
      int backedUp = candidate - prefilter.earliestStart(text, at, candidate, SAMPLE_SIZE);
      cost += CANDIDATE_COST + 2 * backedUp;
      at = candidate;
    }
    if (cost < bestCost) {
      bestCost = cost;
      best = prefilter;
    }
  }
}
