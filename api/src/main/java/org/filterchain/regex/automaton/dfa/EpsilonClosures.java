package org.filterchain.regex.automaton.dfa;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.filterchain.regex.automaton.nfa.Nfa;

/**
 * Computes and caches epsilon closures: where the NFA can go after an instruction without consuming
 * a character. A closure depends on the set of assertions that are satisfied at the position.
 */
final class EpsilonClosures {
  private static final int NO_LOOP = 0xFFFF;

  /** The targets of a larger closure, as at the root of a long word list, are indexed by column. */
  private static final int MAX_UNINDEXED_TARGETS = 16;

  /**
   * One closure.
   *
   * @param targets the CHAR instructions that are reached, and perhaps MATCH, in order of priority
   * @param saves for each target, the capture slots that are set on the way to it
   * @param lookarounds the ASSERT instructions on the way that need a lookaround to be run
   * @param targetsByColumn for a large closure, the targets that matter for each column met so far
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Closure(
      int[] targets,
      int[][] saves,
      List<Integer> lookarounds,
      Map<Integer, int[]> targetsByColumn) {}

  /**
   * A path of epsilon edges that has reached an instruction.
   *
   * @param emptyLoop the depth of the outermost loop whose current iteration started on this path,
   *     and so has consumed nothing; or {@link #NO_LOOP}
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Path(int instruction, int emptyLoop, int[] saves) {}

  private final Nfa nfa;
  private final Alphabet alphabet;
  private final MemoryBudget budget;
  private final Map<Long, Closure> cache = new HashMap<>();

  EpsilonClosures(Nfa nfa, Alphabet alphabet, MemoryBudget budget) {
    this.nfa = nfa;
    this.alphabet = alphabet;
    this.budget = budget;
  }

  /** Returns the closure that starts at an instruction's successor. */
  Closure after(int instruction, int satisfied) {
    long key = (long) satisfied << 32 | instruction;
    Closure closure = cache.get(key);
    if (closure == null) {
      closure = compute(instruction, satisfied);
      cache.put(key, closure);
    }
    return closure;
  }

  /** Returns a closure's targets. Those that cannot consume a column may be left out. */
  int[] targetsFor(int instruction, int satisfied, int column) {
    Closure closure = after(instruction, satisfied);
    if (closure.targets().length <= MAX_UNINDEXED_TARGETS) {
      return closure.targets();
    }
    return closure
        .targetsByColumn()
        .computeIfAbsent(
            column,
            unused -> {
              budget.spend(80);
              return IntStream.of(closure.targets())
                  .filter(target -> target == Nfa.MATCH || alphabet.isConsumedBy(target, column))
                  .toArray();
            });
  }

  /** Returns the set of lookarounds after an instruction that guard the way to a wanted target. */
  int lookaroundsGuarding(int instruction, int satisfied, IntPredicate wanted) {
    int optimistic = satisfied | nfa.lookaroundAssertions();
    int needed = 0;
    for (int guard : after(instruction, optimistic).lookarounds()) {
      // With empty iterations, what follows a guard depends on the path to it, so all are needed.
      if (nfa.traits().hasEmptyIterations()
          || IntStream.of(after(guard, optimistic).targets()).anyMatch(wanted)) {
        needed |= 1 << nfa.instruction(guard).argument();
      }
    }
    return needed;
  }

  void clear() {
    cache.clear();
  }

  /** Searches depth first, so the targets are found in the order in which the JDK tries them. */
  private Closure compute(int instruction, int satisfied) {
    List<Path> complete = new ArrayList<>();
    List<Integer> lookarounds = new ArrayList<>(0);
    Set<Long> seen = new HashSet<>();
    Deque<Path> stack = new ArrayDeque<>();
    stack.push(new Path(nfa.instruction(instruction).next(), NO_LOOP, new int[0]));
    while (!stack.isEmpty()) {
      Path path = stack.pop();
      Nfa.Instruction reached = nfa.instruction(path.instruction());
      boolean isTarget = reached.op() == Nfa.Op.CHAR || reached.op() == Nfa.Op.MATCH;
      if (!seen.add((long) (isTarget ? NO_LOOP : path.emptyLoop()) << 32 | path.instruction())) {
        continue;
      }
      if (isTarget) {
        budget.spend(24 + 4L * path.saves().length);
        complete.add(path);
      } else {
        if (reached.op() == Nfa.Op.ASSERT
            && (nfa.lookaroundAssertions() >> reached.argument() & 1) != 0) {
          lookarounds.add(path.instruction());
        }
        pushSuccessors(path, satisfied, stack);
      }
    }
    budget.spend(160);
    int[] targets = new int[complete.size()];
    int[][] saves = new int[complete.size()][];
    for (int i = 0; i < targets.length; i++) {
      targets[i] = complete.get(i).instruction();
      saves[i] = complete.get(i).saves();
    }
    boolean large = targets.length > MAX_UNINDEXED_TARGETS;
    return new Closure(targets, saves, lookarounds, large ? new HashMap<>() : Map.of());
  }

  private void pushSuccessors(Path path, int satisfied, Deque<Path> stack) {
    Nfa.Instruction instruction = nfa.instruction(path.instruction());
    int argument = instruction.argument();
    int next = instruction.next();
    int emptyLoop = path.emptyLoop();
    int[] saves = path.saves();
    switch (instruction.op()) {
      case SPLIT -> stack.push(new Path(instruction.alternative(), emptyLoop, saves));
      case SAVE -> {
        saves = Arrays.copyOf(saves, saves.length + 1);
        saves[saves.length - 1] = argument;
      }
      case ITERATION_START -> emptyLoop = Math.min(emptyLoop, argument);
      case ITERATION_END -> {
        if (emptyLoop <= argument) {
          next = instruction.alternative();
        }
        if (emptyLoop == argument) {
          emptyLoop = NO_LOOP;
        }
      }
      case ASSERT -> {
        if ((satisfied >> argument & 1) == 0) {
          return;
        }
      }
      case ENTRY, CHAR, MATCH -> throw new AssertionError("no epsilon edge passes " + instruction);
    }
    stack.push(new Path(next, emptyLoop, saves));
  }
}
