package org.filterchain.regex.automaton;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An immutable pattern as a graph of instructions, whose forks are in the JDK's order. */
public final class Program {
  /** The index of the instruction that ends a match. */
  static final int MATCH = 0;

  private static final int MAX_INSTRUCTIONS = 20_000;
  private static final int MAX_LOOKS = 10;

  enum Op {
    MATCH,
    /** Takes a character of the atom that the argument numbers. */
    TAKE,
    /** Tries {@code next}, and then {@code other}. */
    FORK,
    /** Notes the place in the slot that the argument numbers. */
    SAVE,
    /** Goes on if the look that the argument numbers holds. */
    LOOK,
    /** Starts a round of a loop that may take nothing. The argument is the loop's depth. */
    ENTER,
    /** Ends such a round. One that took nothing ends the loop, at {@code other}. */
    LEAVE
  }

  record Instruction(Op op, int argument, int next, int other) {}

  final Term term;
  final List<Instruction> instructions =
      new ArrayList<>(List.of(new Instruction(Op.MATCH, 0, 0, 0)));
  final List<Atom> atoms = new ArrayList<>();
  final List<Term.Look> looks = new ArrayList<>();
  final int groups;

  /** An instruction that takes nothing, and leads to the first. */
  final int start;

  private final Map<String, Integer> groupNames;
  private final BitSet unevenGroups = new BitSet();
  private boolean exact;

  private Program(PatternParser parser) {
    this.term = parser.parse();
    this.groups = parser.groups;
    this.groupNames = parser.groupNames;
    this.exact = parser.exact;
    this.start = add(Op.SAVE, 0, compile(term, MATCH, 0), 0);
  }

  /** Returns the program of a valid pattern; nothing if it is too large, or of a rare form. */
  public static Optional<Program> of(String pattern, int flags) {
    try {
      return Optional.of(new Program(new PatternParser(pattern, flags)));
    } catch (Unsupported e) {
      return Optional.empty();
    }
  }

  /** Returns whether this finds just the JDK's matches. If not, it finds those and more. */
  public boolean isExact() {
    return exact;
  }

  /** Returns whether a group captures here what it does in the JDK. */
  public boolean capturesExactly(int group) {
    return exact && !unevenGroups.get(group);
  }

  /** Returns whether every match holds a CR or an LF. */
  public boolean needsLineBreak() {
    return needsLineBreak(term);
  }

  private static boolean needsLineBreak(Term part) {
    if (part instanceof Term.Single single) {
      Atom atom = single.atom();
      return atom.literal() == '\n'
          || atom.literal() == '\r'
          || List.of("\\v", "[\\r\\n]", "[\\n\\r]").contains(atom.source());
    }
    int needing = 0;
    for (Term inner : part.parts()) {
      needing += needsLineBreak(inner) ? 1 : 0;
    }
    return part instanceof Term.Choice
        ? needing == part.parts().size()
        : needing > 0 && !(part instanceof Term.Repeat repeat && repeat.least() == 0);
  }

  /** Returns the number of a named group, or throws IllegalArgumentException. */
  public int group(String name) {
    Integer number = groupNames.get(name);
    if (number == null) {
      throw new IllegalArgumentException("the pattern has no group named \"" + name + "\"");
    }
    return number;
  }

  /** Adds a term that goes on to {@code next}, and returns its first instruction. */
  private int compile(Term part, int next, int depth) {
    if (part instanceof Term.Single single) {
      return add(Op.TAKE, number(single.atom()), next, 0);
    }
    if (part instanceof Term.Look look) {
      return add(Op.LOOK, number(look), next, 0);
    }
    if (part instanceof Term.Group group) {
      int end = add(Op.SAVE, 2 * group.number() + 1, next, 0);
      return add(Op.SAVE, 2 * group.number(), compile(group.body(), end, depth), 0);
    }
    if (part instanceof Term.Repeat repeat) {
      noteOddities(repeat, depth);
      return repeat(repeat, next, repeat.most() > 1 ? depth + 1 : depth);
    }
    List<Term> parts = part.parts();
    int first = next;
    for (int i = parts.size() - 1; i >= 0; i--) {
      boolean choice = part instanceof Term.Choice;
      int own = compile(parts.get(i), choice ? next : first, depth);
      first = choice && i < parts.size() - 1 ? add(Op.FORK, 0, own, first) : own;
    }
    return first;
  }

  private int repeat(Term.Repeat repeat, int exit, int depth) {
    int first = exit;
    int required = repeat.least();
    if (repeat.most() == Term.Repeat.UNBOUNDED) {
      int fork = add(Op.FORK, 0, 0, 0);
      int round = round(repeat, fork, exit, depth);
      instructions.set(fork, fork(repeat, round, exit));
      first = required-- > 0 ? round : fork;
    } else {
      for (int i = repeat.least(); i < repeat.most(); i++) {
        Instruction fork = fork(repeat, round(repeat, first, exit, depth), exit);
        first = add(Op.FORK, 0, fork.next(), fork.other());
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
    return add(Op.ENTER, depth, compile(repeat.body(), add(Op.LEAVE, depth, next, exit), depth), 0);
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
    exact &= !body.mayBeEmpty();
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

  private int number(Atom atom) {
    if (!atoms.contains(atom)) {
      atoms.add(atom);
    }
    return atoms.indexOf(atom);
  }

  private int number(Term.Look look) {
    for (int i = 0; i < looks.size(); i++) {
      Term.Look known = looks.get(i);
      if (known.kind() == look.kind()
          && known.negated() == look.negated()
          && known.atom().equals(look.atom())) {
        return i;
      }
    }
    Unsupported.unless(looks.size() < MAX_LOOKS);
    number(look.atom());
    looks.add(look);
    return looks.size() - 1;
  }

  private int add(Op op, int argument, int next, int other) {
    Unsupported.unless(instructions.size() < MAX_INSTRUCTIONS);
    instructions.add(new Instruction(op, argument, next, other));
    return instructions.size() - 1;
  }
}
