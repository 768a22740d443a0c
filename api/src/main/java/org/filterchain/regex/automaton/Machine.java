package org.filterchain.regex.automaton;

import java.util.Arrays;
import java.util.List;
import org.filterchain.bytes.Utf8;

/** The tables of one program, and the three passes over a text that use them. */
final class Machine {
  /** Tables that last for fewer bytes than this for each state make no headway. */
  private static final int HEADWAY = 8;

  /** The JDK tries the branches of a choice one by one, so a large program is better off here. */
  private static final int LARGE = 1000;

  private static final int SHORT = 400;
  private static final int MAX_MARKS = 32;

  final Program program;
  final int widthBits;
  final Budget budget;
  final Prober prober;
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

  /** How many bytes the forward passes have taken since the tables were emptied. */
  private long taken;

  private boolean exhausted;

  /** The best place that the current pass has found; -1 if none. */
  private int matched;

  /** The number of the backward state at each distance from the end of the match. */
  private char[] trail = new char[256];

  Machine(Program program, Extent extent, int widthBits) {
    this.program = program;
    this.extent = extent;
    this.widthBits = widthBits;
    this.budget = new Budget(program);
    this.alphabet = new Alphabet(program, extent, 1 << widthBits, budget);
    this.successors = new Successors(program, budget);
    this.straight = new ForwardStates(this, extent, false, null);
    this.pausing = new ForwardStates(this, extent, true, null);
    this.prober = new Prober(this, extent);
    this.backward = new BackwardStates(this);
  }

  void show(byte[] text, int from, int to) {
    bytes = text;
    start = from;
    end = to;
    plainEnd = extent == Extent.TOKEN && from < to && text[to - 1] == '\n' ? to - 1 : to;
    prober.show(to - from);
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
    // A pass that overspent has left no room even for a first state.
    withRoom(states, 0);
    int state = states.first(columnBefore(from));
    matched = -1;
    while (true) {
      int before = position;
      state = run(states.entries, state, earliest);
      int at = position;
      taken += at - before + 1;
      state = withRoom(states, state);
      if (at == end && extent != Extent.TOKEN && startsText(at)) {
        return matched;
      }
      int entry = states.entry(state, columnAt(at), at);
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

  /** As {@link #run}, for a probe. Returns the state in the high half, and the index in the low. */
  long skim(int[] entries, int state, int from) {
    byte[] text = bytes;
    char[] columns = alphabet.narrow;
    int current = state;
    int at = from;
    for (int entry;
        at < plainEnd && text[at] >= 0 && (entry = entries[current + columns[text[at]]]) > 0;
        at++) {
      current = entry;
    }
    return (long) current << 32 | at;
  }

  /** Returns a state as it is numbered once the tables have room. */
  private int withRoom(ForwardStates states, int state) {
    return budget.isSpent() || backward.size() > Character.MAX_VALUE / 2
        ? emptyTables(states, state)
        : state;
  }

  /** Forgets all states but one, which it returns. It gives up if that has to be done too often. */
  private int emptyTables(ForwardStates states, int state) {
    exhausted =
        program.instructions.size() < LARGE
            && taken < (long) HEADWAY * (straight.size() + pausing.size() + backward.size());
    Unsupported.unless(!exhausted);
    int[] key = states.key(state >> widthBits);
    List.of(straight, pausing, backward).forEach(StateTable::clear);
    prober.clear();
    successors.clear();
    budget.renew();
    taken = 0;
    return state == 0 ? 0 : states.state(key);
  }

  boolean isExhausted() {
    return exhausted;
  }

  /** Returns where the match starts that ends at an index: as early as it can, from a bound on. */
  int backward(int bound, int matchEnd, boolean forGroups) {
    int found = forGroups ? -1 : startByTrial(bound, matchEnd);
    return found >= 0 ? found : goBack(bound, matchEnd, forGroups);
  }

  /**
   * Backwards, a list of words has as many ways as words, and forwards one. So the few places where
   * a short match can start are tried. Returns -1 if that does not suit the program.
   */
  private int startByTrial(int bound, int matchEnd) {
    if (program.instructions.size() < LARGE || program.longest > SHORT) {
      return -1;
    }
    int from = matchEnd;
    for (int back = 0; back < program.longest && from > bound; back++) {
      from = before(from);
    }
    return prober.firstStart(from, matchEnd);
  }

  private int goBack(int bound, int matchEnd, boolean forGroups) {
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
      int entry = backward.entry(state, at == start ? Alphabet.EDGE : columnAt(previous), at);
      Unsupported.unless(!forGroups || backward.size() <= Character.MAX_VALUE);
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
      BackwardStates.Choice choice = backward.choice(trail[to - at], instruction, before, at);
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
  int columnBefore(int at) {
    return program.looks.isEmpty() || startsText(at) ? Alphabet.EDGE : columnAt(before(at));
  }

  int columnAt(int at) {
    if (at >= plainEnd) {
      return at == end ? Alphabet.EDGE : Alphabet.LAST_FEED;
    }
    int value = bytes[at];
    int column = value >= 0 ? alphabet.narrow[value] : Alphabet.UNKNOWN;
    return column != Alphabet.UNKNOWN ? column : columnOfWide(at);
  }

  private int columnOfWide(int at) {
    int character = Utf8.codePoint(bytes, at, end);
    int column = alphabet.columnOf(character);
    if (column != Alphabet.UNDECIDED || !Alphabet.isNarrowMark(character)) {
      return column;
    }
    int place = at;
    for (int marks = 0; marks < MAX_MARKS; marks++) {
      int base = ' ';
      if (place > start) {
        place = before(place);
        base = Utf8.codePoint(bytes, place, end);
      }
      if (!Alphabet.isNarrowMark(base)) {
        return alphabet.columnOf(base, (char) character);
      }
    }
    return column;
  }

  int after(int at) {
    return bytes[at] >= 0 ? at + 1 : at + Math.max(1, Utf8.width(bytes, at, end));
  }

  int before(int at) {
    return bytes[at - 1] >= 0 ? at - 1 : Utf8.startOfCharacter(bytes, start, at - 1, end);
  }
}
