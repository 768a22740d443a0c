package org.filterchain.regex.automaton.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.Predicate;

/** A node of a pattern's syntax tree. */
public sealed interface Term {
  /** The {@link #byteLength} of a term whose matches differ in length. */
  int VARIABLE_LENGTH = -1;

  /** Returns the terms that this one consumes text with. */
  default List<Term> children() {
    return List.of();
  }

  /** Matches one character. */
  record OneChar(Atom atom) implements Term {}

  /** Matches its children one after the other. */
  record Sequence(List<Term> children) implements Term {}

  /** Matches the first of its children that leads to an overall match. */
  record Alternation(List<Term> children) implements Term {}

  /** A capturing group. */
  record Group(int number, Term body) implements Term {
    @Override
    public List<Term> children() {
      return List.of(body);
    }
  }

  /** A greedy or lazy quantifier. A possessive one is a repetition inside an {@link Atomic}. */
  record Repetition(Term body, int min, int max, boolean lazy) implements Term {
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    @Override
    public List<Term> children() {
      return List.of(body);
    }
  }

  /** An atomic group: once it has matched, nothing backtracks into it. */
  record Atomic(Term body) implements Term {
    @Override
    public List<Term> children() {
      return List.of(body);
    }
  }

  /**
   * A lookahead or lookbehind that is not just one character. It consumes no text, so its body is
   * not among its children.
   */
  record Lookaround(Term body, boolean behind, boolean negated) implements Term {}

  /**
   * A zero-width assertion. The two characters around the position decide all kinds but {@link
   * Kind#LOOKAROUND}.
   *
   * @param atom the characters that it looks for: word characters, the LF, or those of a lookaround
   *     of one character
   */
  record Assertion(Kind kind, Atom atom, boolean negated) implements Term {
    /** What is asserted. The input is one {@link SearchUnit}. */
    public enum Kind {
      INPUT_START,
      LINE_START,
      INPUT_END,
      /** At the end of the input, or before an LF that is its last character. */
      INPUT_END_OR_FINAL_LF,
      LINE_END,
      WORD_BOUNDARY,
      /** The next character matches the atom. */
      NEXT_CHAR,
      /** The previous character matches the atom. */
      PREVIOUS_CHAR,
      /** A longer lookaround holds. Only the NFA has this kind; the tree has {@link Lookaround}. */
      LOOKAROUND
    }

    /** Creates an assertion that looks for no character but the LF. */
    public Assertion(Kind kind) {
      this(kind, Atom.LINE_FEED, false);
    }

    /** Compares as {@code equals} does, which a record links at run time at a cost to startup. */
    public boolean isSameAs(Assertion other) {
      return kind == other.kind && negated == other.negated && atom.equals(other.atom);
    }
  }

  /** Returns whether this term or any of its descendants passes a test. */
  default boolean contains(Predicate<Term> test) {
    for (Term child : children()) {
      if (child.contains(test)) {
        return true;
      }
    }
    return test.test(this);
  }

  /** Returns the most characters that a match can have, capped at about a million. */
  default long maxLength() {
    long max = this instanceof OneChar ? 1 : 0;
    for (Term child : children()) {
      long length = child.maxLength();
      max = this instanceof Alternation ? Math.max(max, length) : max + length;
    }
    return Math.min(1 << 20, this instanceof Repetition repetition ? max * repetition.max() : max);
  }

  /** Returns how many bytes of UTF-8 each match has, or {@link #VARIABLE_LENGTH}. */
  default int byteLength() {
    if (this instanceof OneChar one) {
      Atom atom = one.atom();
      if (atom.asciiOnly()) {
        return 1;
      }
      return atom.literal() < 0
          ? VARIABLE_LENGTH
          : Character.toString(atom.literal()).getBytes(UTF_8).length;
    }
    boolean alternation = this instanceof Alternation;
    int total = 0;
    boolean first = true;
    for (Term child : children()) {
      int length = child.byteLength();
      if (length == VARIABLE_LENGTH || (alternation && !first && length != total)) {
        return VARIABLE_LENGTH;
      }
      total = alternation ? length : total + length;
      first = false;
    }
    if (this instanceof Repetition repetition) {
      return repetition.min() == repetition.max() ? total * repetition.min() : VARIABLE_LENGTH;
    }
    return total;
  }

  /** Returns whether this can match without consuming a character. */
  default boolean canMatchEmpty() {
    if (this instanceof Alternation) {
      return children().stream().anyMatch(Term::canMatchEmpty);
    }
    return !(this instanceof OneChar)
        && ((this instanceof Repetition repetition && repetition.min() == 0)
            || children().stream().allMatch(Term::canMatchEmpty));
  }
}
