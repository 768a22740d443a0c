package org.filterchain.regex.automaton.prefilter;

import java.util.BitSet;
import java.util.List;
import org.filterchain.bytes.ByteSearch;
import org.filterchain.regex.automaton.syntax.SearchUnit;

/** Searches for two rare bytes of a single needle, at their fixed distance from each other. */
final class BytePairPrefilter extends Prefilter {
  private final int offsetInNeedle;
  private final int distance;
  private final int firstByte;
  private final int secondByte;
  private final boolean ignoresCase;

  /** Takes two indexes into the needle, which may be equal. {@link #suits} must accept both. */
  BytePairPrefilter(NeedleSet needles, int first, int second, SearchUnit unit) {
    super(needles.precedingBytes(), needles.lookbehindLength(), unit);
    List<BitSet> needle = needles.needles().get(0);
    this.offsetInNeedle = first;
    this.distance = second - first;
    this.firstByte = needle.get(first).nextSetBit(0);
    this.secondByte = needle.get(second).nextSetBit(0);
    this.ignoresCase = needle.get(first).cardinality() + needle.get(second).cardinality() > 2;
  }

  /** Returns whether a set is one byte, or one letter in both cases. */
  static boolean suits(BitSet set) {
    return set.cardinality() == 1 || (set.cardinality() == 2 && set.get(set.nextSetBit(0) ^ 0x20));
  }

  @Override
  int search(byte[] bytes, int start, int from, int end) {
    int found =
        ByteSearch.indexOfPair(
            bytes, from + offsetInNeedle, end, firstByte, distance, secondByte, ignoresCase);
    return found < 0 ? end : found - offsetInNeedle;
  }
}
