package org.filterchain.regex;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.filterchain.bytes.ByteRange;
import org.filterchain.regex.automaton.Automaton;
import org.filterchain.regex.automaton.Extent;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Lines;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * Finds the matches in one block after another. The automaton does all that it can. The JDK gets
 * the lines that it leaves undecided, and where it is not exact, the lines that it does not rule
 * out.
 */
final class Finder implements Groups {
  private final Regex regex;
  private final Extent extent;
  private final StreamContext context;
  private final ByteRange range = new ByteRange();
  private @Nullable Backtracker backtracker;
  private @Nullable Automaton automaton;
  private Block text = Block.EMPTY;
  private Automaton.Detail detail = Automaton.Detail.PRESENCE;
  private boolean exact;
  private int searches;
  private int[] slots = {};

  /** The end of the line that the JDK is searching; -1 if it is not. */
  private int backtrackingUntil = -1;

  Finder(Regex regex, Extent extent, StreamContext context) {
    this.regex = regex;
    this.extent = extent;
    this.context = context;
  }

  /** Starts on a block. {@link #release} must follow. */
  void show(Block block, @Nullable Replacement replacement) {
    if (replacement == null) {
      show(block, Automaton.Detail.PRESENCE, regex.isExact());
    } else {
      show(block, replacement.detail, replacement.exact);
    }
  }

  /** Does the same, for some detail that the automaton can or cannot tell exactly. */
  void show(Block block, Automaton.Detail wanted, boolean isExact) {
    text = block;
    backtrackingUntil = -1;
    detail = wanted;
    exact = isExact;
    resume();
  }

  /** Goes on with the block after a {@link #release}. */
  void resume() {
    automaton = regex.borrow(extent);
    if (automaton != null) {
      slots = slots.length > 0 ? slots : new int[automaton.slots.length];
      try {
        text.writeTo(range);
      } catch (IOException e) {
        throw new AssertionError("a range takes any block", e);
      }
      automaton.show(range.bytes, range.start, range.end);
    }
  }

  /** Lets other streams have the automaton. */
  void release() {
    if (automaton != null) {
      regex.giveBack(automaton, extent);
      automaton = null;
    }
  }

  /** Returns the match that comes next, at or after an index; null if there is none. */
  @Nullable Groups find(int from) throws FilterException {
    for (int at = from; at <= text.length(); ) {
      if (isInBacktrackedLine(at)) {
        if (requireNonNull(backtracker).find()) {
          return backtracker;
        }
        at = startOfNext(backtrackingUntil - (extent == Extent.LINE_WITH_FEED ? 1 : 0));
      }
      backtrackingUntil = -1;
      if (isBeyondLastLine(at)) {
        return null;
      }
      int place = at;
      int earliest = at;
      // A search may read on far beyond its match, so that many of them take long.
      if ((++searches & 0xFF) == 0 && Thread.currentThread().isInterrupted()) {
        throw context.failure("interrupted");
      }
      if (automaton != null && !automaton.isExhausted()) {
        Automaton.Verdict verdict =
            automaton.find(range.start + at, exact ? detail : Automaton.Detail.PRESENCE);
        if (verdict == Automaton.Verdict.NONE) {
          return null;
        }
        if (verdict == Automaton.Verdict.FOUND && exact) {
          return withSlots(automaton.slots);
        }
        place = automaton.position() - range.start;
        earliest =
            requireNonNull(regex.program).maySkip()
                ? Math.min(place, automaton.earliest() - range.start)
                : at;
      }
      at = backtrack(at, earliest, place);
    }
    return null;
  }

  private Groups withSlots(int[] found) {
    System.arraycopy(found, 0, slots, 0, detail == Automaton.Detail.GROUPS ? slots.length : 2);
    return this;
  }

  private boolean isBeyondLastLine(int at) {
    return at == text.length()
        ? extent != Extent.TOKEN && (at == 0 || extent.endsAt(text.byteAt(at - 1)))
        : at > text.length();
  }

  /** The end of a line with its feed is the start of the next. */
  private boolean isInBacktrackedLine(int at) {
    return extent == Extent.LINE_WITH_FEED ? at < backtrackingUntil : at <= backtrackingUntil;
  }

  /**
   * Hands the JDK the line of a place, to search from {@code earliest} on. Returns where to go on.
   */
  private int backtrack(int from, int earliest, int place) {
    if (extent == Extent.LINE
        && place > 0
        && place < text.length()
        && text.byteAt(place - 1) == '\r'
        && text.byteAt(place) == '\n') {
      return place + 1;
    }
    int start = startOfLine(place);
    backtrackingUntil =
        extent == Extent.LINE ? endOfLine(place) : Math.min(text.length(), startOfNext(place));
    backtracker = backtracker != null ? backtracker : new Backtracker(regex.pattern, context);
    backtracker.show(text, start, backtrackingUntil, Math.max(earliest, start));
    return Math.max(from, start);
  }

  /**
   * Returns where to search after a match. As in the JDK, that is one character after an empty one.
   */
  int after(Groups match) {
    int end = match.end(0, null);
    return end > match.start(0, null)
        ? end
        : end < text.length() ? text.endOfCodePoint(end) : end + 1;
  }

  /** Returns some index in the line of the latest match. */
  int placeOf(Groups match) {
    return match instanceof Finder
        ? requireNonNull(automaton).position() - range.start
        : Math.min(
            match.start(0, null), backtrackingUntil - (extent == Extent.LINE_WITH_FEED ? 1 : 0));
  }

  int startOfLine(int place) {
    return switch (extent) {
      case TOKEN -> 0;
      case LINE -> Lines.startOfAnyLine(text, place);
      case LINE_WITH_FEED -> text.lastIndexOf('\n', place) + 1;
    };
  }

  private int endOfLine(int place) {
    int ending =
        extent == Extent.TOKEN
            ? -1
            : text.indexOfEither('\n', extent == Extent.LINE ? '\r' : '\n', place);
    return ending < 0 ? text.length() : ending;
  }

  /**
   * Returns where the line after that of a place starts; beyond the text, if this one has no end.
   */
  int startOfNext(int place) {
    int end = endOfLine(place);
    return end < text.length() && extent == Extent.LINE
        ? Lines.endOfAnyLine(text, end, true)
        : end + 1;
  }

  @Override
  public int start(int group, @Nullable String name) {
    return offset(2 * group);
  }

  @Override
  public int end(int group, @Nullable String name) {
    return offset(2 * group + 1);
  }

  private int offset(int slot) {
    int index = slots[slot];
    return index < 0 ? -1 : index - range.start;
  }
}
