package org.filterchain.regex.automaton;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Searches UTF-8 for a program's matches, for one thread at a time. Indexes are the array's.
 *
 * <p>A {@link Prefilter} skips to where a match may be. One pass forwards finds the match's end,
 * one backwards its start, and a third its groups. Each takes one step for each character, in
 * tables that are filled as they are needed, and that serve later texts too.
 */
public final class Automaton {
  private static final int MAX_WIDTH_BITS = 14;
  private static final byte[] NO_TEXT = {};

  /** How much a caller needs to know of a match. */
  public enum Detail {
    /** Some {@link #position} in its line. */
    PRESENCE,
    BOUNDS,
    GROUPS
  }

  /** The result of a search. */
  public enum Verdict {
    FOUND,
    NONE,
    /** There is no match in the lines before that of {@link #position}, and the JDK must go on. */
    UNDECIDED
  }

  /** The start and the end of each group, or -1. */
  public final int[] slots;

  private final Program program;
  private final Extent extent;
  private final PrefilterChooser chooser;
  private final @Nullable FixedGroups fixedGroups;
  private Machine machine;
  private @Nullable Prefilter prefilter;
  private byte[] bytes = NO_TEXT;
  private int start;
  private int end;
  private int position;
  private int earliest;

  /** Creates an automaton that knows no state yet. */
  public Automaton(Program program, Extent extent) {
    this.program = program;
    this.extent = extent;
    this.slots = new int[2 * program.groups + 2];
    this.chooser = new PrefilterChooser(program.term, extent);
    this.fixedGroups = program.groups == 0 ? null : FixedGroups.of(program.term, program.groups);
    this.machine = new Machine(program, extent, 4);
  }

  /** Names the text to search. */
  public void show(byte[] text, int from, int to) {
    bytes = text;
    start = from;
    end = to;
    prefilter = chooser.choose(text, from, to);
    machine.show(text, from, to);
  }

  /** Lets go of the text. */
  public void forgetText() {
    bytes = NO_TEXT;
    machine.show(NO_TEXT, 0, 0);
  }

  /** Returns whether the pattern has turned out to need new states at nearly every step. */
  public boolean isExhausted() {
    return machine.isExhausted();
  }

  /** Returns the place that the last verdict is about. */
  public int position() {
    return position;
  }

  /** Returns an index before which the last search has ruled out the start of any match. */
  public int earliest() {
    return earliest;
  }

  /** Searches from an index at which a character starts. */
  public Verdict find(int from, Detail detail) {
    while (true) {
      try {
        return search(from, detail) ? Verdict.FOUND : Verdict.NONE;
      } catch (Alphabet.Outgrown e) {
        if (machine.widthBits == MAX_WIDTH_BITS) {
          position = machine.position;
          return Verdict.UNDECIDED;
        }
        machine = new Machine(program, extent, machine.widthBits + 1);
        machine.show(bytes, start, end);
      } catch (Unsupported e) {
        position = machine.position;
        return Verdict.UNDECIDED;
      }
    }
  }

  private boolean search(int from, Detail detail) {
    for (int at = from; at <= end; ) {
      int hit = prefilter == null ? -1 : prefilter.next(bytes, start, at, end);
      int bound = prefilter == null ? at : prefilter.earliestStart(bytes, at, hit, end);
      earliest = bound;
      int matchEnd = machine.forward(bound, hit, detail == Detail.PRESENCE);
      if (matchEnd >= 0 && !isInsideLineEnding(matchEnd)) {
        position = matchEnd;
        machine.position = matchEnd;
        if (detail != Detail.PRESENCE) {
          describe(bound, matchEnd, detail == Detail.GROUPS);
        }
        return true;
      }
      if (matchEnd < 0 && !machine.idle) {
        return false;
      }
      at = matchEnd < 0 ? machine.position : matchEnd + 1;
    }
    return false;
  }

  /** The tables take what is between CR and LF for an empty line. */
  private boolean isInsideLineEnding(int at) {
    return extent == Extent.LINE
        && at > start
        && at < end
        && bytes[at - 1] == '\r'
        && bytes[at] == '\n';
  }

  private void describe(int bound, int matchEnd, boolean groups) {
    int matchStart = machine.backward(bound, matchEnd, groups && fixedGroups == null);
    if (groups && fixedGroups == null) {
      Arrays.fill(slots, -1);
      machine.capture(matchStart, matchEnd, slots);
    }
    slots[0] = matchStart;
    slots[1] = matchEnd;
    if (groups && fixedGroups != null) {
      fixedGroups.fill(slots);
    }
  }
}
