package org.filterchain.regex.automaton.prefilter;

import java.util.BitSet;
import org.filterchain.bytes.ByteSearch;
import org.filterchain.regex.automaton.syntax.SearchUnit;

/** Skips to the start of the next line or token, for a pattern that starts with {@code ^}. */
final class AnchorPrefilter extends Prefilter {
  private final SearchUnit unit;

  AnchorPrefilter(SearchUnit unit) {
    super(new BitSet(), 0, unit);
    this.unit = unit;
  }

  @Override
  int search(byte[] bytes, int start, int from, int end) {
    if (from == start || unit.isTerminator(bytes[from - 1])) {
      return from;
    }
    if (unit == SearchUnit.WHOLE_TEXT) {
      return end;
    }
    int ending =
        ByteSearch.indexOfEither(bytes, from, end, '\n', unit == SearchUnit.LINE ? '\r' : '\n');
    return ending < 0 ? end : ending + 1;
  }
}
