package org.filterchain.regex.automaton.dfa;

import org.filterchain.bytes.Utf8;
import org.filterchain.regex.automaton.syntax.SearchUnit;

/**
 * The UTF-8 that is being searched: a range of an array. All offsets are indexes into that array.
 * One instance serves one text after another, since a text may be a single short token.
 */
public final class Haystack {
  private static final byte[] NO_TEXT = {};

  private final SearchUnit unit;
  private byte[] bytes = NO_TEXT;
  private int start;
  private int end;
  private int endWithoutFinalLf;

  public Haystack(SearchUnit unit) {
    this.unit = unit;
  }

  /** Makes this stand for another range. */
  public void reset(byte[] text, int from, int to) {
    bytes = text;
    start = from;
    end = to;
    endWithoutFinalLf =
        unit == SearchUnit.WHOLE_TEXT && from < to && text[to - 1] == '\n' ? to - 1 : to;
  }

  /** Drops the reference to the text, so that it can be collected. */
  public void clear() {
    reset(NO_TEXT, 0, 0);
  }

  byte[] bytes() {
    return bytes;
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  /**
   * Returns the offset of the LF that ends a token, or else the end. {@code $} matches before that
   * LF, so the DFAs must not take it for an ordinary one.
   */
  int endWithoutFinalLf() {
    return endWithoutFinalLf;
  }

  /** Returns the offset of the character after the one at an offset. */
  int next(int at) {
    return bytes[at] >= 0 ? at + 1 : at + Math.max(1, Utf8.width(bytes, at, end));
  }

  /** Returns the offset of the character before an offset. */
  int previous(int at) {
    return bytes[at - 1] >= 0 ? at - 1 : Utf8.startOfCharacter(bytes, start, at - 1, end);
  }

  int codePointAt(int at) {
    return Utf8.codePoint(bytes, at, end);
  }

  /** Returns whether a {@link SearchUnit} starts at an offset. */
  boolean isUnitStart(int at) {
    return at == start || unit.isTerminator(bytes[at - 1]);
  }

  /** Returns whether an offset is after the last line's ending, where no empty line follows. */
  boolean isAfterLastLine(int at) {
    return at == end && unit != SearchUnit.WHOLE_TEXT && isUnitStart(at);
  }

  /** Returns whether an offset is inside a CRLF, which the DFAs mistake for an empty line. */
  boolean isInsideCrLf(int at) {
    return unit == SearchUnit.LINE
        && at > start
        && at < end
        && bytes[at - 1] == '\r'
        && bytes[at] == '\n';
  }
}
