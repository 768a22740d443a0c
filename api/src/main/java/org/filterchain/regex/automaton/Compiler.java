package org.filterchain.regex.automaton;

import java.util.BitSet;
import java.util.List;
import org.filterchain.regex.automaton.Program.Instruction;
import org.filterchain.regex.automaton.Program.Op;
import org.jspecify.annotations.Nullable;

/** Turns a term into a {@link Graph}, from its end to its start. */
final class Compiler {
  final Graph graph;
  final BitSet unevenGroups = new BitSet();
  final int start;
  final int anchoredStart;
  boolean hasEmptyRounds;

  /** If not, longer looks are left out, and atomic parts are plain ones. */
  private final boolean exact;

  /** Whether the term at hand is read from its end, as a look-behind is. */
  private boolean reversed;

  /** How many look-behinds and atomic parts the term at hand is in. */
  private int strict;

  private Compiler(Term term, int limit, boolean exact) {
    this.graph = new Graph(limit);
    this.exact = exact;
    this.start = graph.add(Op.SAVE, 0, compile(term, Program.MATCH, 0), 0);
    this.anchoredStart = graph.add(Op.SAVE, 0, graph.instructions.get(start).next(), 0);
  }

  /** Returns a graph of just the term's matches; null if there is none. */
  static @Nullable Compiler exactly(Term term, int limit) {
    try {
      return new Compiler(term, limit, true);
    } catch (Unsupported e) {
      return null;
    }
  }

  /** Returns a graph of those and more, or throws {@link Unsupported}. */
  static Compiler widely(Term term, int limit) {
    return new Compiler(term, limit, false);
  }

  /** Adds a term that goes on to {@code next}, and returns its first instruction. */
  private int compile(Term part, int next, int depth) {
    if (part instanceof Term.Single single) {
      return graph.take(single.atom(), next);
    }
    if (part instanceof Term.Look look) {
      return graph.look(look, next);
    }
    if (part instanceof Term.Around around) {
      return exact
          ? graph.probe(
              apart(around.body(), around.behind(), around.behind()),
              around.behind(),
              around.negated(),
              next)
          : next;
    }
    if (part instanceof Term.Atomic atomic && exact && !(atomic.body() instanceof Term.Single)) {
      Unsupported.unless(!reversed);
      int body = apart(atomic.body(), false, true);
      // What nothing follows is never gone back into.
      return next == Program.MATCH ? body : graph.atomic(body, next);
    }
    if (part instanceof Term.Group group) {
      int end = graph.add(Op.SAVE, 2 * group.number() + 1, next, 0);
      return graph.add(Op.SAVE, 2 * group.number(), compile(group.body(), end, depth), 0);
    }
    if (part instanceof Term.Repeat repeat) {
      noteOddities(repeat, depth);
      return repeat(repeat, next, repeat.most() > 1 ? depth + 1 : depth);
    }
    return joined(part.parts(), part instanceof Term.Choice, next, depth);
  }

  private int joined(List<Term> parts, boolean choice, int next, int depth) {
    int first = next;
    for (int i = parts.size() - 1; i >= 0; i--) {
      int own =
          compile(parts.get(reversed ? parts.size() - 1 - i : i), choice ? next : first, depth);
      first = choice && i < parts.size() - 1 ? graph.add(Op.FORK, 0, own, first) : own;
    }
    return first;
  }

  /** Adds a term that ends a match of its own. */
  private int apart(Term body, boolean backwards, boolean isStrict) {
    boolean outside = reversed;
    reversed = backwards;
    strict += isStrict ? 1 : 0;
    int first = compile(body, Program.MATCH, 0);
    strict -= isStrict ? 1 : 0;
    reversed = outside;
    return first;
  }

  private int repeat(Term.Repeat repeat, int exit, int depth) {
    int first = exit;
    int required = repeat.least();
    if (repeat.most() == Term.Repeat.UNBOUNDED) {
      int fork = graph.add(Op.FORK, 0, 0, 0);
      int round = round(repeat, fork, exit, depth);
      graph.instructions.set(fork, fork(repeat, round, exit));
      first = required-- > 0 ? round : fork;
    } else {
      for (int i = repeat.least(); i < repeat.most(); i++) {
        Instruction fork = fork(repeat, round(repeat, first, exit, depth), exit);
        first = graph.add(Op.FORK, 0, fork.next(), fork.other());
      }
    }
    for (int i = 0; i < required; i++) {
      first = round(repeat, first, exit, depth);
    }
    return first;
  }

  private static Instruction fork(Term.Repeat repeat, int round, int exit) {
    return repeat.lazy()
        ? new Instruction(Op.FORK, 0, exit, round)
        : new Instruction(Op.FORK, 0, round, exit);
  }

  private int round(Term.Repeat repeat, int next, int exit, int depth) {
    if (repeat.most() == 1 || !repeat.body().mayBeEmpty()) {
      return compile(repeat.body(), next, depth);
    }
    // Neither backwards nor in a guard can an empty round be told.
    Unsupported.unless(!exact || strict == 0);
    hasEmptyRounds = true;
    return graph.add(
        Op.ENTER, depth, compile(repeat.body(), graph.add(Op.LEAVE, depth, next, exit), depth), 0);
  }

  /**
   * The JDK repeats a body of fixed length in a way of its own. It does not undo what groups inside
   * that have captured when it backs off, and restores the body's own group over a later capture.
   */
  private void noteOddities(Term.Repeat repeat, int depth) {
    Term body = repeat.body();
    if (body.holds(
        part ->
            part instanceof Term.Choice
                || (part instanceof Term.Repeat inner && inner.least() != inner.most()))) {
      return;
    }
    Unsupported.unless(!exact || !body.mayBeEmpty());
    if (repeat.least() != 0 || repeat.most() != 1) {
      (depth == 0 ? body.parts() : List.of(body)).forEach(this::markUneven);
    }
  }

  private void markUneven(Term part) {
    if (part instanceof Term.Group group) {
      unevenGroups.set(group.number());
    }
    part.parts().forEach(this::markUneven);
  }
}
