package org.filterchain.regex.automaton.nfa;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.filterchain.regex.automaton.syntax.Atom;
import org.filterchain.regex.automaton.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * An immutable Thompson NFA. Its states are instructions, which refer to each other by index. The
 * two branches of a split are in the order in which the JDK would try them.
 *
 * <p>There are at most {@value #MAX_ASSERTIONS} different assertions, so a set of them is an {@code
 * int} with one bit for each.
 */
public final class Nfa {
  /** The index of the instruction that accepts. The pattern and its lookarounds all end in it. */
  public static final int MATCH = 0;

  /** This leaves two bits of a positive {@code int} free for flags. */
  public static final int MAX_ASSERTIONS = 29;

  /** What an instruction does. Only {@link #CHAR} consumes text. */
  public enum Op {
    MATCH,
    /** Does nothing. A search starts after one of these, and no instruction leads to it. */
    ENTRY,
    /** Consumes a character of the atom whose index is the argument. */
    CHAR,
    /** Tries {@code next}, and then {@code alternative}. */
    SPLIT,
    /** Saves the position in the capture slot whose index is the argument. */
    SAVE,
    /** Continues only if the assertion whose index is the argument holds. */
    ASSERT,
    /** Starts an iteration of a loop whose body can match empty. The argument is its depth. */
    ITERATION_START,
    /** Ends such an iteration. If that consumed nothing, the loop ends at {@code alternative}. */
    ITERATION_END
  }

  /** One state, with the indexes of the one or two that follow it. */
  public record Instruction(Op op, int argument, int next, int alternative) {
    boolean hasAlternative() {
      return op == Op.SPLIT || op == Op.ITERATION_END;
    }
  }

  /**
   * A separate part of the NFA, which is run from one position to decide an assertion there. The
   * body of a lookbehind is compiled in reverse, and run backwards.
   */
  public record Lookaround(int entry, boolean behind, boolean negated) {}

  /**
   * What the compiler has noticed of a pattern.
   *
   * @param maxLength the most characters that a match can have
   * @param hasEmptyIterations whether the body of any loop can match empty
   * @param looksBehindAtSurrogates whether a lookbehind could meet a character above U+FFFF, of
   *     which the JDK may see only one surrogate
   * @param jdkOnlyGroups the groups in repetitions for which the JDK captures in its own way
   */
  public record Traits(
      long maxLength,
      boolean hasEmptyIterations,
      boolean looksBehindAtSurrogates,
      BitSet jdkOnlyGroups) {}

  private final List<Instruction> instructions;
  private final List<Atom> atoms;
  private final List<Term.Assertion> assertions;
  private final @Nullable Lookaround[] lookarounds;
  private final int lookaroundAssertions;
  private final int entry;
  private final int anchoredEntry;
  private final Traits traits;

  /** The instructions of the pattern itself, and not of its lookarounds; null if that is all. */
  private final @Nullable Set<Integer> mainPart;

  Nfa(NfaBuilder builder, int entry, int anchoredEntry, Traits traits) {
    this.instructions = builder.instructions;
    this.atoms = builder.atoms();
    this.assertions = builder.assertions;
    this.lookarounds = new Lookaround[assertions.size()];
    builder.lookarounds.forEach((assertion, lookaround) -> lookarounds[assertion] = lookaround);
    this.lookaroundAssertions =
        builder.lookarounds.keySet().stream().mapToInt(assertion -> 1 << assertion).sum();
    this.entry = entry;
    this.anchoredEntry = anchoredEntry;
    this.traits = traits;
    this.mainPart = lookaroundAssertions == 0 ? null : builder.reachable(entry);
  }

  /** Returns the number of instructions. */
  public int size() {
    return instructions.size();
  }

  public Instruction instruction(int index) {
    return instructions.get(index);
  }

  public List<Atom> atoms() {
    return atoms;
  }

  public List<Term.Assertion> assertions() {
    return assertions;
  }

  /** Returns the set of the assertions that need a {@link Lookaround} to be run. */
  public int lookaroundAssertions() {
    return lookaroundAssertions;
  }

  /** Returns the lookaround that decides one of the {@link #lookaroundAssertions}. */
  public Lookaround lookaround(int assertion) {
    return requireNonNull(lookarounds[assertion]);
  }

  /** Returns the entry of an unanchored search, which the DFA tries again at every position. */
  public int entry() {
    return entry;
  }

  /** Returns a second entry to the pattern, which the DFA tries at one position only. */
  public int anchoredEntry() {
    return anchoredEntry;
  }

  public Traits traits() {
    return traits;
  }

  /** Returns whether a match can pass an instruction, which is not so for a lookaround's. */
  public boolean isInMainPart(int instruction) {
    return mainPart == null || mainPart.contains(instruction);
  }
}
