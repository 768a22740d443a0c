package org.filterchain.regex.automaton.prefilter;

import java.util.BitSet;
import org.filterchain.bytes.Utf8;
import org.filterchain.regex.automaton.syntax.SearchUnit;

/**
 * A search that is cheaper than the DFA. It finds a <i>candidate</i> in or before each match, and
 * also many where there is no match.
 */
public abstract class Prefilter {
  /** Whether a match can have a byte value before its candidate. */
  private final boolean[] canPrecede = new boolean[0x100];

  private final int lookbehindLength;

  Prefilter(BitSet precedingBytes, int lookbehindLength, SearchUnit unit) {
    this.lookbehindLength = lookbehindLength;
    for (int value = 0; value < canPrecede.length; value++) {
      canPrecede[value] = precedingBytes.get(value) && !unit.isTerminator((byte) value);
    }
  }

  /**
   * Returns the first offset that cannot be ruled out, which is the text's end at the latest.
   *
   * @param start where the text starts
   * @param from where the search starts
   */
  public final int nextCandidate(byte[] bytes, int start, int from, int end) {
    int hit = search(bytes, start, Math.max(start, from - lookbehindLength), end);
    return Math.min(end - lookbehindLength, hit) + lookbehindLength;
  }

  /** Returns the first offset at which a needle may start, or the end. */
  abstract int search(byte[] bytes, int start, int from, int end);

  /** Returns the earliest offset at which a match can start, given the first candidate. */
  public final int earliestStart(byte[] bytes, int from, int candidate, int end) {
    int at = candidate;
    while (at > from && canPrecede[bytes[at - 1] & 0xFF]) {
      at--;
    }
    return at < end && bytes[at] < 0 ? Utf8.startOfCharacter(bytes, from, at, end) : at;
  }
}
