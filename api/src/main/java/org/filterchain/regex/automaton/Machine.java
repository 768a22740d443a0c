package org.filterchain.regex.automaton;

import java.util.Arrays;
import org.filterchain.bytes.Utf8;

/** The tables of one program, and the three passes over a text that use them. */
final class Machine {
  final Program program;
  final int widthBits;
  final Budget budget = new Budget();
  final Alphabet alphabet;
  final Successors successors;

  /** Where the last pass has stopped. */
  int position;

  /** Whether the last forward pass stopped because no match was under way. */
  boolean idle;

  private final Extent extent;
  private final ForwardStates straight;
  private final ForwardStates pausing;
  private final BackwardStates backward;
  private byte[] bytes = {};
  private int start;
  private int end;

  /** The end, or the index of a token's last line feed, which has a column of its own. */
  private int plainEnd;

  /** The best place that the current pass has found; -1 if none. */
  private int matched;

  /** The number of the backward state at each distance from the end of the match. */
  private char[] trail = new char[256];

  Machine(Program program, Extent extent, int widthBits) {
    this.program = program;
    this.extent = extent;
    this.widthBits = widthBits;
    this.alphabet = new Alphabet(program, extent, 1 << widthBits, budget);
    this.successors = new Successors(program, budget);
    this.straight = new ForwardStates(this, extent, false);
    this.pausing = new ForwardStates(this, extent, true);
    this.backward = new BackwardStates(this);
  }

  void show(byte[] text, int from, int to) {
    bytes = text;
    start = from;
    end = to;
    plainEnd = extent == Extent.TOKEN && from < to && text[to - 1] == '\n' ? to - 1 : to;
    trail = trail.length > 1 << 16 ? new char[256] : trail;
  }

  /**
   * Returns where the first match ends, or -1.
   *
   * @param pauseAfter beyond this index it stops once no match is under way; -1 if never
   * @param earliest whether any place will do at which a match can end
   */
  int forward(int from, int pauseAfter, boolean earliest) {
    ForwardStates states = pauseAfter < 0 ? straight : pausing;
    position = from;
    idle = false;
    int state = states.first(columnBefore(from));
    matched = -1;
    while (true) {
      state = run(states.entries, state, earliest);
      int at = position;
      if (at == end && extent != Extent.TOKEN && startsText(at)) {
        return matched;
      }
      int entry = states.entry(state, columnAt(at));
      int flags = entry > 0 ? 0 : ~entry;
      state = entry > 0 ? entry : flags >> StateTable.FLAG_BITS;
      matched = (flags & StateTable.MATCHED) != 0 ? at : matched;
      if (at == end || state == 0 || (earliest && matched >= 0)) {
        return matched;
      }
      position = after(at);
      if ((flags & StateTable.IDLE) != 0 && at >= pauseAfter) {
        idle = true;
        return -1;
      }
    }
  }

  /**
   * The hot loop: takes the steps that are known and do not end the pass, and returns the state.
   */
  private int run(int[] entries, int from, boolean earliest) {
    byte[] text = bytes;
    char[] columns = alphabet.narrow;
    int limit = plainEnd;
    int state = from;
    int at = position;
    while (at < limit) {
      int character = text[at];
      int next = at + 1;
      if (character < 0) {
        if (character < (byte) 0xC2
            || character > (byte) 0xDF
            || next == limit
            || text[next] > (byte) 0xBF) {
          break;
        }
        character = (character & 0x1F) << 6 | (text[next++] & 0x3F);
      }
      int entry = entries[state + columns[character]];
      if (entry <= 0) {
        if (earliest || !StateTable.matchesAndGoesOn(entry)) {
          break;
        }
        matched = at;
        entry = ~entry >> StateTable.FLAG_BITS;
      }
      state = entry;
      at = next;
    }
    position = at;
    return state;
  }

  /** Returns where the match starts that ends at an index: as early as it can, from a bound on. */
  int backward(int bound, int matchEnd, boolean forGroups) {
    int state = backward.first(program.looks.isEmpty() ? Alphabet.EDGE : columnAt(matchEnd));
    matched = -1;
    for (int at = matchEnd; ; ) {
      if (at <= plainEnd) {
        state =
            runBack(
                state,
                at,
                forGroups ? Math.max(bound, matchEnd - trail.length) : bound,
                forGroups ? matchEnd : -1);
        at = position;
      }
      if (forGroups) {
        if (matchEnd - at >= trail.length) {
          trail = Arrays.copyOf(trail, (int) Math.min(2L * trail.length, matchEnd - bound + 1L));
        }
        trail[matchEnd - at] = (char) (state >> widthBits);
      }
      int previous = at == start ? at : before(at);
      int entry = backward.entry(state, at == start ? Alphabet.EDGE : columnAt(previous));
      state = entry > 0 ? entry : ~entry >> StateTable.FLAG_BITS;
      matched = entry < 0 && (~entry & StateTable.MATCHED) != 0 ? at : matched;
      if (at <= bound || state == 0) {
        return matched;
      }
      at = previous;
    }
  }

  /** As {@link #run}, backwards over ASCII. It leaves a trail from an index, unless that is -1. */
  private int runBack(int first, int from, int bound, int trailStart) {
    int[] entries = backward.entries;
    byte[] text = bytes;
    char[] columns = alphabet.narrow;
    int state = first;
    int at = from;
    for (; at > bound && text[at - 1] >= 0; at--) {
      if (trailStart >= 0) {
        trail[trailStart - at] = (char) (state >> widthBits);
      }
      int entry = entries[state + columns[text[at - 1]]];
      if (entry <= 0) {
        if (!StateTable.matchesAndGoesOn(entry)) {
          break;
        }
        matched = at;
        entry = ~entry >> StateTable.FLAG_BITS;
      }
      state = entry;
    }
    position = at;
    return state;
  }

  /** Walks the match. At each fork the trail tells which is the first way that reaches its end. */
  void capture(int from, int to, int[] slots) {

    int before = alphabet.sight(columnBefore(from));
    int instruction = program.start;
    for (int at = from; ; at = after(at)) {
      BackwardStates.Choice choice = backward.choice(trail[to - at], instruction, before);
      for (int slot : choice.saves()) {
        slots[slot] = at;
      }
      if (at == to) {
        return;
      }
      instruction = choice.target();
      before = choice.after();
    }
  }

  private boolean startsText(int at) {
    return at == start || extent.endsAt(bytes[at - 1]);
  }

  /** Only a look can tell it from the edge. */
  private int columnBefore(int at) {
    return program.looks.isEmpty() || startsText(at) ? Alphabet.EDGE : columnAt(before(at));
  }

  private int columnAt(int at) {
    if (at >= plainEnd) {
      return at == end ? Alphabet.EDGE : Alphabet.LAST_FEED;
    }
    int value = bytes[at];
    int column = value >= 0 ? alphabet.narrow[value] : Alphabet.UNKNOWN;
    return column != Alphabet.UNKNOWN ? column : alphabet.columnOf(Utf8.codePoint(bytes, at, end));
  }

  private int after(int at) {
    return bytes[at] >= 0 ? at + 1 : at + Math.max(1, Utf8.width(bytes, at, end));
  }

  private int before(int at) {
    return bytes[at - 1] >= 0 ? at - 1 : Utf8.startOfCharacter(bytes, start, at - 1, end);
  }
}
