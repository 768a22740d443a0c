package org.filterchain.regex;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.regex.Pattern;
import org.filterchain.regex.automaton.Automaton;
import org.filterchain.regex.automaton.CompiledPattern;
import org.filterchain.regex.automaton.syntax.SearchUnit;
import org.filterchain.text.FilterException;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * An immutable regular expression in the syntax of {@link Pattern}, as Ant uses it: only LF ends a
 * line for {@code .}, {@code ^} and {@code $}.
 *
 * @since 0.1.0
 */
public final class Regex {
  /** Escapes and flags by which a pattern that is written in ASCII names non-ASCII characters. */
  private static final Pattern BEYOND_ASCII =
      Pattern.compile(
          "\\\\(?:[pP](?!\\{(?:ASCII|Alnum|Alpha|Blank|Cntrl|Digit|Graph|Lower|Print|Punct|Space"
              + "|Upper|XDigit)\\})|[NX]|u(?!00[0-7])|x(?![0-7]|\\{0*[0-7]?\\p{XDigit}\\})"
              + "|0[23][0-7]{2})|\\(\\?[a-z]*[uU]");

  /** How many automatons are pooled for each search unit. */
  private static final int POOL_SIZE = 16;

  private static final int UNITS = SearchUnit.values().length;

  final Pattern pattern;
  final @Nullable CompiledPattern compiled;
  private final boolean needsUtf8;
  private final int groupCount;

  /** Automatons that no stream is using. Reusing one saves building its DFA states again. */
  private final AtomicReferenceArray<@Nullable Automaton> pool =
      new AtomicReferenceArray<>(UNITS * POOL_SIZE);

  private Regex(Pattern pattern, int flags) {
    this.pattern = pattern;
    this.groupCount = pattern.matcher("").groupCount();
    this.compiled = CompiledPattern.of(pattern.pattern(), flags | Pattern.UNIX_LINES).orElse(null);
    this.needsUtf8 = BEYOND_ASCII.matcher(pattern.pattern().replace("\\\\", "")).find();
  }

  boolean isExact() {
    return compiled != null && compiled.isExact();
  }

  /** Returns an automaton for the caller's exclusive use; null if the pattern has no NFA. */
  @Nullable Automaton borrow(SearchUnit unit) {
    if (compiled == null) {
      return null;
    }
    for (int attempt = 0; attempt < POOL_SIZE; attempt++) {
      int slot = poolSlot(unit, attempt);
      Automaton pooled = pool.get(slot) == null ? null : pool.getAndSet(slot, null);
      if (pooled != null) {
        return pooled;
      }
    }
    return new Automaton(compiled, unit);
  }

  void returnToPool(Automaton automaton, SearchUnit unit) {
    automaton.clearText();
    int attempt = 0;
    while (attempt < POOL_SIZE && !pool.compareAndSet(poolSlot(unit, attempt), null, automaton)) {
      attempt++;
    }
  }

  /** Each thread starts at its own slot, so it usually gets back the automaton that it returned. */
  @SuppressWarnings("EnumOrdinal")
  private static int poolSlot(SearchUnit unit, int attempt) {
    int slot = (attempt + Thread.currentThread().hashCode()) & (POOL_SIZE - 1);
    return unit.ordinal() * POOL_SIZE + slot;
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
    return new Replacement(template, pattern, compiled);
  }

  /**
   * Returns how many groups capture.
   *
   * @since 0.3.0
   */
  public int groupCount() {
    return groupCount;
  }

  /** Returns whether the automaton captures every group exactly as the JDK does. */
  boolean capturesAllExactly() {
    boolean exact = isExact();
    for (int group = 1; group <= groupCount && exact; group++) {
      exact = requireNonNull(compiled).capturesExactly(group);
    }
    return exact;
  }

  /**
   * Returns whether every match is known to contain a CR or an LF, so that no single line has one.
   *
   * @since 0.2.0
   */
  public boolean needsLineBreak() {
    return compiled != null && compiled.needsLineBreak();
  }

  /**
   * Describes for a user which engine runs the pattern, and why.
   *
   * @since 0.3.0
   */
  public String engine() {
    if (compiled == null) {
      return "the JDK's backtracking engine, since the pattern has a rare construct or very large"
          + " counts";
    }
    if (!compiled.isExact()) {
      return "the JDK's backtracking engine, on the lines that the automaton cannot rule out, since"
          + " the pattern has "
          + compiled.approximation().orElseThrow();
    }
    return capturesAllExactly()
        ? "the automaton"
        : "the automaton; but on the JDK's engine if a group is used that is inside a repetition, a"
            + " lookaround or an atomic group";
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
