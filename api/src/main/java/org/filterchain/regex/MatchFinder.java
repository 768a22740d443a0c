package org.filterchain.regex;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.filterchain.bytes.BackingArray;
import org.filterchain.regex.automaton.Automaton;
import org.filterchain.regex.automaton.Automaton.Detail;
import org.filterchain.regex.automaton.Automaton.SearchResult;
import org.filterchain.regex.automaton.syntax.SearchUnit;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Lines;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * Finds the matches in one block after another, and chooses the engine for each line. The automaton
 * goes first. The JDK gets the lines on which the automaton gives up and, if the automaton is only
 * approximate, the lines that it cannot rule out.
 */
final class MatchFinder implements MatchOffsets {
  private final Regex regex;
  private final SearchUnit unit;
  private final StreamContext context;

  /** The array behind the block, whose indexes the automaton works with. */
  private final BackingArray range = new BackingArray();

  private @Nullable JdkMatcher jdk;
  private @Nullable Automaton automaton;
  private Block text = Block.EMPTY;
  private Detail detail = Detail.IS_MATCH;
  private boolean exact;
  private int searches;
  private int[] slots = {};

  /** The end of the line that the JDK is searching; -1 if it is searching none. */
  private int jdkLineEnd = -1;

  MatchFinder(Regex regex, SearchUnit unit, StreamContext context) {
    this.regex = regex;
    this.unit = unit;
    this.context = context;
  }

  /**
   * Starts on a block, to find what a replacement needs, or without one only where there are
   * matches. {@link #release} must follow.
   */
  void startBlock(Block block, @Nullable Replacement replacement) {
    if (replacement == null) {
      startBlock(block, Detail.IS_MATCH, regex.isExact());
    } else {
      startBlock(block, replacement.detail, replacement.exact);
    }
  }

  /** Starts on a block, given what is wanted and whether the automaton finds that exactly. */
  void startBlock(Block block, Detail wanted, boolean isExact) {
    text = block;
    jdkLineEnd = -1;
    detail = wanted;
    exact = isExact;
    resume();
  }

  /** Continues with the same block after a {@link #release}. */
  void resume() {
    automaton = regex.borrow(unit);
    if (automaton != null) {
      if (slots.length == 0) {
        slots = new int[2 * regex.groupCount() + 2];
      }
      try {
        text.writeTo(range);
      } catch (IOException e) {
        throw new AssertionError("a range takes any block", e);
      }
      automaton.setText(range.bytes, range.start, range.end);
    }
  }

  /** Returns the automaton to the pool, so that other streams can use it. */
  void release() {
    if (automaton != null) {
      regex.returnToPool(automaton, unit);
      automaton = null;
    }
  }

  /** Returns the first match at or after an offset, or null. It is valid until the next call. */
  @Nullable MatchOffsets find(int from) throws FilterException {
    for (int at = from; at <= text.length(); ) {
      if (at <= lastOffsetOfJdkLine()) {
        if (requireNonNull(jdk).find()) {
          return jdk;
        }
        at = startOfNextLine(lastOffsetOfJdkLine());
      }
      jdkLineEnd = -1;
      if (isAfterLastLine(at)) {
        return null;
      }
      // Each search may read far beyond its match, so one block can take long.
      if ((++searches & 0xFF) == 0 && Thread.currentThread().isInterrupted()) {
        throw context.failure("interrupted");
      }
      int offsetInLine = at;
      int earliestStart = at;
      if (automaton != null && !automaton.isThrashing()) {
        SearchResult result =
            automaton.find(range.start + at, exact ? detail : Detail.IS_MATCH, slots);
        if (result == SearchResult.NOT_FOUND) {
          return null;
        }
        if (result == SearchResult.FOUND && exact) {
          return this;
        }
        offsetInLine = offset(1);
        if (requireNonNull(regex.compiled).allowsSkipping()) {
          earliestStart = Math.min(offsetInLine, offset(0));
        }
      }
      at = handLineToJdk(at, earliestStart, offsetInLine);
    }
    return null;
  }

  private boolean isAfterLastLine(int at) {
    return at == text.length()
        ? unit != SearchUnit.WHOLE_TEXT && (at == 0 || unit.isTerminator(text.byteAt(at - 1)))
        : at > text.length();
  }

  /** The end of a line that includes its LF is already the start of the next line. */
  private int lastOffsetOfJdkLine() {
    return unit == SearchUnit.LINE_WITH_LF ? jdkLineEnd - 1 : jdkLineEnd;
  }

  /** Gives the JDK the line around an offset, and returns where {@link #find} continues. */
  private int handLineToJdk(int from, int earliestStart, int offset) {
    if (unit == SearchUnit.LINE
        && offset > 0
        && offset < text.length()
        && text.byteAt(offset - 1) == '\r'
        && text.byteAt(offset) == '\n') {
      // There is no line between the CR and the LF.
      return offset + 1;
    }
    int start = startOfLine(offset);
    jdkLineEnd =
        unit == SearchUnit.LINE
            ? endOfLine(offset)
            : Math.min(text.length(), startOfNextLine(offset));
    if (jdk == null) {
      jdk = new JdkMatcher(regex.pattern, context);
    }
    jdk.reset(text, start, jdkLineEnd, Math.max(earliestStart, start));
    return Math.max(from, start);
  }

  /** Returns where to search after a match. As in the JDK, an empty one skips a character. */
  int nextSearchStart(MatchOffsets match) {
    int end = match.end(0, null);
    if (end > match.start(0, null)) {
      return end;
    }
    return end < text.length() ? text.endOfCodePoint(end) : end + 1;
  }

  /** Returns some offset in the line of the latest match. */
  int offsetInLine(MatchOffsets match) {
    return match instanceof MatchFinder
        ? offset(1)
        : Math.min(match.start(0, null), lastOffsetOfJdkLine());
  }

  int startOfLine(int offset) {
    return switch (unit) {
      case WHOLE_TEXT -> 0;
      case LINE -> Lines.startOfAnyLine(text, offset);
      case LINE_WITH_LF -> text.lastIndexOf('\n', offset) + 1;
    };
  }

  private int endOfLine(int offset) {
    int ending =
        unit == SearchUnit.WHOLE_TEXT
            ? -1
            : text.indexOfEither('\n', unit == SearchUnit.LINE ? '\r' : '\n', offset);
    return ending < 0 ? text.length() : ending;
  }

  /** Returns where the next line starts, which is beyond the text if this line has no ending. */
  int startOfNextLine(int offset) {
    int end = endOfLine(offset);
    return end < text.length() && unit == SearchUnit.LINE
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

  /** Converts a slot from an index into the array to an offset in the block. */
  private int offset(int slot) {
    int index = slots[slot];
    return index < 0 ? -1 : index - range.start;
  }
}
