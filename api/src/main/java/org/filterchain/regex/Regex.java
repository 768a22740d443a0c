package org.filterchain.regex;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.regex.Pattern;
import org.filterchain.regex.automaton.Automaton;
import org.filterchain.regex.automaton.Extent;
import org.filterchain.regex.automaton.Program;
import org.filterchain.text.FilterException;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * An immutable regular expression in the syntax of {@link Pattern}, as Ant uses it: only LF ends a
 * line for {@code .}, {@code ^} and {@code $}.
 */
public final class Regex {
  /** Escapes and flags with which a pattern written in ASCII speaks of other characters. */
  private static final Pattern BEYOND_ASCII =
      Pattern.compile(
          "\\\\(?:[pP](?!\\{(?:ASCII|Alnum|Alpha|Blank|Cntrl|Digit|Graph|Lower|Print|Punct|Space"
              + "|Upper|XDigit)\\})|[NX]|u(?!00[0-7])|x(?![0-7]|\\{0*[0-7]?\\p{XDigit}\\})"
              + "|0[23][0-7]{2})|\\(\\?[a-z]*[uU]");

  /** How many automatons are kept. Each thread looks first where it has left one. */
  private static final int PLACES = 16;

  private static final int EXTENTS = Extent.values().length;

  final Pattern pattern;
  final @Nullable Program program;
  private final boolean needsUtf8;
  private final int groupCount;

  /** An automaton learns its states from the text, so streams pass theirs on to each other. */
  private final AtomicReferenceArray<@Nullable Automaton> idle =
      new AtomicReferenceArray<>(EXTENTS * PLACES);

  private Regex(Pattern pattern, int flags) {
    this.pattern = pattern;
    this.groupCount = pattern.matcher("").groupCount();
    this.program = Program.of(pattern.pattern(), flags | Pattern.UNIX_LINES).orElse(null);
    this.needsUtf8 = BEYOND_ASCII.matcher(pattern.pattern().replace("\\\\", "")).find();
  }

  boolean isExact() {
    return program != null && program.isExact();
  }

  /** Returns an automaton for the caller alone; null if the pattern has none. */
  @Nullable Automaton borrow(Extent extent) {
    for (int place = 0; place < PLACES && program != null; place++) {
      Automaton spare =
          idle.get(index(extent, place)) == null
              ? null
              : idle.getAndSet(index(extent, place), null);
      if (spare != null) {
        return spare;
      }
    }
    return program == null ? null : new Automaton(program, extent);
  }

  void giveBack(Automaton automaton, Extent extent) {
    automaton.forgetText();
    int place = 0;
    while (place < PLACES && !idle.compareAndSet(index(extent, place), null, automaton)) {
      place++;
    }
  }

  @SuppressWarnings("EnumOrdinal")
  private static int index(Extent extent, int place) {
    return extent.ordinal() * PLACES + ((place + Thread.currentThread().hashCode()) & (PLACES - 1));
  }

  /**
   * Compiles a pattern.
   *
   * @param flags those of {@link Pattern}
   * @throws java.util.regex.PatternSyntaxException if the pattern is malformed
   */
  public static Regex compile(String pattern, int flags) {
    return new Regex(Pattern.compile(pattern, flags | Pattern.UNIX_LINES), flags);
  }

  /**
   * Parses a replacement in Ant's syntax, where {@code \1} is a group and {@code $} is itself.
   *
   * @throws IllegalArgumentException if it is malformed, or names a group that this pattern lacks
   */
  public Replacement replacement(String template) {
    return new Replacement(template, pattern, program);
  }

  /** Returns how many groups capture. */
  public int groupCount() {
    return groupCount;
  }

  /** Returns whether the automaton gives each group just as the JDK does. */
  boolean capturesAllExactly() {
    boolean exact = isExact();
    for (int group = 1; group <= groupCount && exact; group++) {
      exact = requireNonNull(program).capturesExactly(group);
    }
    return exact;
  }

  /** Returns whether every match is known to hold a CR or an LF, so that no single line has one. */
  public boolean needsLineBreak() {
    return program != null && program.needsLineBreak();
  }

  /** Returns, for people, which engine runs the pattern and why. */
  public String engine() {
    if (program == null) {
      return "the JDK's backtracking engine, since the pattern has a rare form or very large"
          + " counts";
    }
    if (!program.isExact()) {
      return "the JDK's backtracking engine, on the lines that the automaton cannot rule out, since"
          + " the pattern has "
          + program.widening().orElseThrow();
    }
    return capturesAllExactly()
        ? "the automaton"
        : "the automaton; but the JDK's, where a group is used that is in a repeat, a look-around"
            + " or an atomic part";
  }

  /** Returns a searcher for one stream. */
  public Searcher open(StreamContext context) throws FilterException {
    if (needsUtf8) {
      context.requireUtf8();
    }
    return new Searcher(this, context);
  }

  /** Returns the pattern's text. */
  @Override
  public String toString() {
    return pattern.pattern();
  }
}
