package org.filterchain.regex.automaton;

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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.filterchain.regex.automaton.Program.Instruction;
import org.filterchain.regex.automaton.Program.Op;
import org.filterchain.regex.automaton.Term.Look.Kind;

/**
 * The instructions of a program that is being made. Each method adds some that lead to {@code
 * next}, and returns the first; or throws {@link Unsupported} if there would be too many.
 */
final class Graph {
  /** Each is a bit of a sight. */
  private static final int MAX_LOOKS = 29;

  private static final int MAX_ATOMIC = 2_000;

  /** The argument of a fork of whose ways only one can be open. */
  private static final int DECIDED = 1;

  final List<Instruction> instructions =
      new ArrayList<>(List.of(new Instruction(Op.MATCH, 0, 0, 0)));
  final Map<Atom, Integer> atoms = new LinkedHashMap<>();
  final List<Term.Look> looks = new ArrayList<>();
  final Map<Integer, Program.Probe> probes = new HashMap<>();
  private final int limit;

  Graph(int limit) {
    this.limit = limit;
  }

  int add(Op op, int argument, int next, int other) {
    Unsupported.unless(instructions.size() < limit);
    instructions.add(new Instruction(op, argument, next, other));
    return instructions.size() - 1;
  }

  int take(Atom atom, int next) {
    return add(Op.TAKE, number(atom), next, 0);
  }

  private int number(Atom atom) {
    atoms.putIfAbsent(atom, atoms.size());
    return requireNonNull(atoms.get(atom));
  }

  int look(Term.Look look, int next) {
    int number = 0;
    while (number < looks.size()
        && (look.kind() == Kind.PROBED || !look.isLike(looks.get(number)))) {
      number++;
    }
    if (number == looks.size()) {
      Unsupported.unless(number < MAX_LOOKS);
      number(look.atom());
      looks.add(look);
    }
    return add(Op.LOOK, number, next, 0);
  }

  /**
   * Adds the condition that a match can, or cannot, be finished from an instruction. A probe is run
   * only where the nearest character allows one, and not at all if that character settles it.
   */
  int probe(int body, boolean behind, boolean negated, int next) {
    Set<Integer> first = reached(body, false, true);
    if (first.contains(Program.MATCH)) {
      return asking(body, behind, negated, next);
    }
    Set<Integer> direct = reached(body, false, false);
    Map<Boolean, List<Integer>> settles =
        first.stream()
            .filter(at -> instructions.get(at).op() == Op.TAKE)
            .collect(
                Collectors.partitioningBy(
                    at -> direct.contains(at) && isSure(instructions.get(at).next())));
    List<Integer> sure = requireNonNull(settles.get(true));
    List<Integer> unsure = requireNonNull(settles.get(false));
    Kind kind = behind ? Kind.BEHIND : Kind.AHEAD;
    if (unsure.isEmpty()) {
      return nearest(kind, sure, negated, next);
    }
    int asked = nearest(kind, unsure, false, asking(body, behind, negated, next));
    int doubtful =
        negated ? add(Op.FORK, DECIDED, nearest(kind, unsure, true, next), asked) : asked;
    if (sure.isEmpty()) {
      return doubtful;
    }
    int otherwise = nearest(kind, sure, true, doubtful);
    return negated ? otherwise : add(Op.FORK, DECIDED, nearest(kind, sure, false, next), otherwise);
  }

  /** Adds a look for a character that any of some instructions takes. */
  private int nearest(Kind kind, List<Integer> takers, boolean negated, int next) {
    List<Atom> all = List.copyOf(atoms.keySet());
    Atom any =
        Atom.anyOf(
            takers.stream()
                .map(at -> all.get(instructions.get(at).argument()))
                .distinct()
                .toList());
    return look(new Term.Look(kind, any, negated), next);
  }

  private int asking(int body, boolean behind, boolean negated, int next) {
    probes.put(looks.size(), new Program.Probe(add(Op.SAVE, 0, body, 0), behind, negated));
    return look(new Term.Look(Kind.PROBED), next);
  }

  private boolean isSure(int from) {
    return reached(from, false, false).contains(Program.MATCH);
  }

  /** Returns the instructions that can be reached from one, with or without passing two kinds. */
  Set<Integer> reached(int from, boolean pastTakes, boolean pastLooks) {
    Set<Integer> seen = new LinkedHashSet<>();
    Deque<Integer> open = new ArrayDeque<>(List.of(from));
    while (!open.isEmpty()) {
      int at = open.pop();
      Instruction step = instructions.get(at);
      if (seen.add(at)
          && (pastTakes || step.op() != Op.TAKE)
          && (pastLooks || step.op() != Op.LOOK)) {
        open.addAll(step.hasOther() ? List.of(step.next(), step.other()) : List.of(step.next()));
      }
    }
    return seen;
  }

  /**
   * Adds a copy of a graph that only has the match that the JDK finds first: the second way of each
   * fork is open only if the first cannot finish.
   */
  int atomic(int body, int next) {
    Set<Integer> original = reached(body, true, true);
    Unsupported.unless(original.size() < MAX_ATOMIC);
    original.remove(Program.MATCH);
    Map<Integer, Integer> copies = new HashMap<>(Map.of(Program.MATCH, next));
    original.forEach(at -> copies.put(at, add(Op.MATCH, 0, 0, 0)));
    for (int at : original) {
      Instruction step = instructions.get(at);
      boolean fork = step.op() == Op.FORK;
      int other = fork ? requireNonNull(copies.get(step.other())) : 0;
      int guarded =
          fork && step.argument() != DECIDED && !differAtOnce(step)
              ? probe(step.next(), false, true, other)
              : other;
      instructions.set(
          requireNonNull(copies.get(at)),
          new Instruction(
              step.op(),
              fork ? DECIDED : step.argument(),
              requireNonNull(copies.get(step.next())),
              guarded));
    }
    return requireNonNull(copies.get(body));
  }

  /** Returns whether the ways of a fork are known to start with different characters. */
  private boolean differAtOnce(Instruction fork) {
    BitSet one = firstAscii(fork.next());
    BitSet other = firstAscii(fork.other());
    return !one.intersects(other) && !one.get(0x81) && !other.get(0x81);
  }

  /** Bit 128 stands for all other characters, and 129 for the end of the match. */
  private BitSet firstAscii(int from) {
    List<Atom> all = List.copyOf(atoms.keySet());
    BitSet first = new BitSet();
    for (int at : reached(from, false, true)) {
      Instruction step = instructions.get(at);
      if (step.op() == Op.TAKE) {
        Atom atom = all.get(step.argument());
        IntStream.range(0, 0x80).filter(atom.open()).forEach(first::set);
        first.set(0x80, first.get(0x80) || !atom.ascii());
      }
      first.set(0x81, first.get(0x81) || at == Program.MATCH);
    }
    return first;
  }
}
