package org.filterchain.regex.automaton.nfa;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.filterchain.regex.automaton.nfa.Nfa.Instruction;
import org.filterchain.regex.automaton.nfa.Nfa.Op;
import org.filterchain.regex.automaton.syntax.Atom;
import org.filterchain.regex.automaton.syntax.FallBackToJdk;
import org.filterchain.regex.automaton.syntax.Term;
import org.filterchain.regex.automaton.syntax.Term.Assertion.Kind;

/**
 * The instructions of an NFA under construction. It grows from its end: each {@code add} method
 * adds instructions that continue at {@code next}, and returns the index of the first. All throw
 * {@link FallBackToJdk} if the NFA gets too large.
 */
final class NfaBuilder {
  private static final int MAX_ATOMIC_SIZE = 2_000;

  /** The argument of a split whose branches exclude each other, so that it never needs a guard. */
  private static final int EXCLUSIVE = 1;

  // The members of a FIRST set beyond the ASCII characters.
  private static final int NON_ASCII = 0x80;
  private static final int END_OF_MATCH = 0x81;

  final List<Instruction> instructions =
      new ArrayList<>(List.of(new Instruction(Op.MATCH, 0, 0, 0)));
  final List<Term.Assertion> assertions = new ArrayList<>();

  /** By the index of the assertion that each decides. */
  final Map<Integer, Nfa.Lookaround> lookarounds = new HashMap<>();

  private final Map<Atom, Integer> atomIndexes = new LinkedHashMap<>();
  private final int maxSize;

  NfaBuilder(int maxSize) {
    this.maxSize = maxSize;
  }

  List<Atom> atoms() {
    return List.copyOf(atomIndexes.keySet());
  }

  int add(Op op, int argument, int next, int alternative) {
    FallBackToJdk.unless(instructions.size() < maxSize);
    instructions.add(new Instruction(op, argument, next, alternative));
    return instructions.size() - 1;
  }

  /** Adds an instruction that the caller replaces once it knows what follows. */
  int reserve() {
    return add(Op.MATCH, 0, 0, 0);
  }

  int addEntry(int next) {
    return add(Op.ENTRY, 0, next, 0);
  }

  int addChar(Atom atom, int next) {
    return add(Op.CHAR, indexOf(atom), next, 0);
  }

  private int indexOf(Atom atom) {
    atomIndexes.putIfAbsent(atom, atomIndexes.size());
    return requireNonNull(atomIndexes.get(atom));
  }

  int addAssertion(Term.Assertion assertion, int next) {
    // Equal assertions share an index, but each lookaround has its own.
    int index = 0;
    while (index < assertions.size()
        && (assertion.kind() == Kind.LOOKAROUND || !assertion.isSameAs(assertions.get(index)))) {
      index++;
    }
    if (index == assertions.size()) {
      FallBackToJdk.unless(index < Nfa.MAX_ASSERTIONS);
      indexOf(assertion.atom());
      assertions.add(assertion);
    }
    return add(Op.ASSERT, index, next, 0);
  }

  /**
   * Adds a lookaround whose body is already compiled. Running a lookaround is slow, and a DFA tests
   * the adjacent character for free. So that character is tested first: for most characters the
   * body cannot match, and for some it is certain to. Only for the rest is the lookaround run.
   */
  int addLookaround(int body, boolean behind, boolean negated, int next) {
    Set<Integer> first = reachableWithoutConsuming(body);
    if (first.contains(Nfa.MATCH)) {
      return addUnguardedLookaround(body, behind, negated, next);
    }
    Set<Integer> unconditional = reachableUnconditionally(body);
    List<Integer> certain = new ArrayList<>();
    List<Integer> possible = new ArrayList<>();
    for (int index : first) {
      Instruction instruction = instructions.get(index);
      if (instruction.op() == Op.CHAR) {
        boolean completesBody =
            unconditional.contains(index)
                && reachableUnconditionally(instruction.next()).contains(Nfa.MATCH);
        (completesBody ? certain : possible).add(index);
      }
    }
    Kind side = behind ? Kind.PREVIOUS_CHAR : Kind.NEXT_CHAR;
    if (possible.isEmpty()) {
      return addCharTest(side, certain, negated, next);
    }
    int run = addUnguardedLookaround(body, behind, negated, next);
    int guarded = addCharTest(side, possible, false, run);
    if (negated) {
      guarded = add(Op.SPLIT, EXCLUSIVE, addCharTest(side, possible, true, next), guarded);
    }
    if (certain.isEmpty()) {
      return guarded;
    }
    int uncertain = addCharTest(side, certain, true, guarded);
    return negated
        ? uncertain
        : add(Op.SPLIT, EXCLUSIVE, addCharTest(side, certain, false, next), uncertain);
  }

  /** Asserts that the adjacent character is one that some CHAR instructions would consume. */
  private int addCharTest(Kind side, List<Integer> charInstructions, boolean negated, int next) {
    List<Atom> atoms = atoms();
    Atom union =
        Atom.union(
            charInstructions.stream()
                .map(index -> atoms.get(instructions.get(index).argument()))
                .distinct()
                .toList());
    return addAssertion(new Term.Assertion(side, union, negated), next);
  }

  private int addUnguardedLookaround(int body, boolean behind, boolean negated, int next) {
    lookarounds.put(assertions.size(), new Nfa.Lookaround(addEntry(body), behind, negated));
    return addAssertion(new Term.Assertion(Kind.LOOKAROUND), next);
  }

  /**
   * Adds an atomic group whose body is already compiled. It is a copy of the body that has only the
   * match which the JDK finds first. For that, the second branch of each split is guarded by a
   * negative lookahead: it may be taken only if the first branch cannot complete the body.
   */
  int addAtomic(int body, int next) {
    Set<Integer> original = reachable(body);
    FallBackToJdk.unless(original.size() < MAX_ATOMIC_SIZE);
    original.remove(Nfa.MATCH);
    Map<Integer, Integer> copies = new HashMap<>(Map.of(Nfa.MATCH, next));
    original.forEach(index -> copies.put(index, reserve()));
    for (int index : original) {
      Instruction instruction = instructions.get(index);
      int argument = instruction.argument();
      int alternative = 0;
      if (instruction.op() == Op.SPLIT) {
        alternative = requireNonNull(copies.get(instruction.alternative()));
        if (argument != EXCLUSIVE && !hasDisjointFirstSets(instruction)) {
          alternative =
              addLookaround(
                  instruction.next(), /* behind= */ false, /* negated= */ true, alternative);
        }
        argument = EXCLUSIVE;
      }
      int copyOfNext = requireNonNull(copies.get(instruction.next()));
      instructions.set(
          requireNonNull(copies.get(index)),
          new Instruction(instruction.op(), argument, copyOfNext, alternative));
    }
    return requireNonNull(copies.get(body));
  }

  /** Returns whether the branches of a split are known to start with different characters. */
  private boolean hasDisjointFirstSets(Instruction split) {
    BitSet one = firstSet(split.next());
    BitSet other = firstSet(split.alternative());
    return !one.intersects(other) && !one.get(END_OF_MATCH) && !other.get(END_OF_MATCH);
  }

  /** Returns what can come first after an instruction, as in the FIRST sets of a grammar. */
  private BitSet firstSet(int from) {
    List<Atom> atoms = atoms();
    BitSet first = new BitSet();
    for (int index : reachableWithoutConsuming(from)) {
      Instruction instruction = instructions.get(index);
      if (instruction.op() == Op.CHAR) {
        Atom atom = atoms.get(instruction.argument());
        IntStream.range(0, NON_ASCII).filter(atom.newPredicate()).forEach(first::set);
        if (!atom.asciiOnly()) {
          first.set(NON_ASCII);
        }
      } else if (index == Nfa.MATCH) {
        first.set(END_OF_MATCH);
      }
    }
    return first;
  }

  Set<Integer> reachable(int from) {
    return reachable(from, Set.of());
  }

  private Set<Integer> reachableWithoutConsuming(int from) {
    return reachable(from, Set.of(Op.CHAR));
  }

  private Set<Integer> reachableUnconditionally(int from) {
    return reachable(from, Set.of(Op.CHAR, Op.ASSERT));
  }

  /** Searches breadth first. An instruction that stops the search is still in the result. */
  private Set<Integer> reachable(int from, Set<Op> stopAt) {
    Set<Integer> seen = new LinkedHashSet<>();
    Deque<Integer> queue = new ArrayDeque<>(List.of(from));
    while (!queue.isEmpty()) {
      int index = queue.pop();
      Instruction instruction = instructions.get(index);
      if (seen.add(index) && !stopAt.contains(instruction.op())) {
        queue.add(instruction.next());
        if (instruction.hasAlternative()) {
          queue.add(instruction.alternative());
        }
      }
    }
    return seen;
  }
}
