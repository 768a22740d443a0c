package org.filterchain.regex.automaton;

import java.util.List;
import java.util.function.Predicate;

/** A parsed pattern, or a part of one. */
sealed interface Term {

  /** Returns the terms that this one is made of. */
  default List<Term> parts() {
    return List.of();
  }

  /** One character. */
  record Single(Atom atom) implements Term {}

  /** Terms in a row. */
  record Sequence(List<Term> parts) implements Term {}

  /** The first of some terms that leads to a match. */
  record Choice(List<Term> parts) implements Term {}

  /** A capturing group. */
  record Group(int number, Term body) implements Term {
    @Override
    public List<Term> parts() {
      return List.of(body);
    }
  }

  /** A term some times over. */
  record Repeat(Term body, int least, int most, boolean lazy) implements Term {
    static final int UNBOUNDED = Integer.MAX_VALUE;

    @Override
    public List<Term> parts() {
      return List.of(body);
    }
  }

  /** A term that is not gone back into, once it has matched. */
  record Atomic(Term body) implements Term {
    @Override
    public List<Term> parts() {
      return List.of(body);
    }
  }

  /** A condition on the text before or after a place. It takes nothing, so its body is no part. */
  record Around(Term body, boolean behind, boolean negated) implements Term {}

  /** A condition on the two characters around a place, of which some may have to be its atom's. */
  record Look(Kind kind, Atom atom, boolean negated) implements Term {
    enum Kind {
      START,
      LINE_START,
      END,
      /** The end, or before a line feed that is last. */
      LAST_LINE_END,
      LINE_END,
      BOUNDARY,
      AHEAD,
      BEHIND,
      /** What a {@link Program.Probe} has answered. */
      PROBED
    }

    Look(Kind kind) {
      this(kind, Atom.LINE_FEED, false);
    }

    /** The equals of a record is made at run time, which slows the command's start. */
    boolean isLike(Look other) {
      return kind == other.kind && negated == other.negated && atom.equals(other.atom);
    }
  }

  /** Returns whether this, or any term inside it, passes a test. */
  default boolean holds(Predicate<Term> test) {
    for (Term part : parts()) {
      if (part.holds(test)) {
        return true;
      }
    }
    return test.test(this);
  }

  /** Returns the most characters that this can take, but no more than about a million. */
  default long longest() {
    long most = this instanceof Single ? 1 : 0;
    for (Term part : parts()) {
      most = this instanceof Choice ? Math.max(most, part.longest()) : most + part.longest();
    }
    return Math.min(1 << 20, this instanceof Repeat repeat ? most * repeat.most() : most);
  }

  /** Returns whether this can match without taking a character. */
  default boolean mayBeEmpty() {
    if (this instanceof Choice) {
      return parts().stream().anyMatch(Term::mayBeEmpty);
    }
    return !(this instanceof Single)
        && ((this instanceof Repeat repeat && repeat.least() == 0)
            || parts().stream().allMatch(Term::mayBeEmpty));
  }
}
