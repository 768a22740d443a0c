package org.filterchain.regex.automaton;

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

/** Where a match can go from each instruction without taking a character, best way first. */
final class Successors {
  private static final int NO_LOOP = 0xFFFF;
  private static final int MANY = 16;

  /**
   * The ways on from one place.
   *
   * @param targets instructions that take a character, and perhaps the one that ends the match
   * @param saves the slots that are set on the way to each
   * @param probed the instructions on those ways whose looks are probed
   * @param byColumn for very many targets: those that matter for each column so far
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Ways(int[] targets, int[][] saves, List<Integer> probed, Map<Integer, int[]> byColumn) {}

  /** {@code fresh} is the depth of the outermost loop whose round has taken nothing so far. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Way(int at, int fresh, int[] saves) {}

  private final Program program;
  private final Budget budget;
  private final Map<Long, Ways> known = new HashMap<>();

  Successors(Program program, Budget budget) {
    this.program = program;
    this.budget = budget;
  }

  /** Returns the ways on from an instruction, at a place where some looks hold. */
  Ways after(int instruction, int holding) {
    Ways ways = known.get((long) holding << 32 | instruction);
    return ways != null ? ways : learn(instruction, holding);
  }

  /** Returns the targets after an instruction, perhaps without those that do not take a column. */
  int[] targets(int instruction, int holding, int column, Alphabet alphabet) {
    Ways ways = after(instruction, holding);
    return ways.targets().length <= MANY
        ? ways.targets()
        : ways.byColumn()
            .computeIfAbsent(
                column,
                unused -> {
                  budget.spend(80);
                  return IntStream.of(ways.targets())
                      .filter(target -> target == Program.MATCH || alphabet.takes(target, column))
                      .toArray();
                });
  }

  /** Returns the probed looks after an instruction, as bits, behind which some target is wanted. */
  int questions(int instruction, int holding, IntPredicate wanted) {
    int questions = 0;
    for (int look : after(instruction, holding | program.probed).probed()) {
      if (program.hasEmptyRounds
          || IntStream.of(after(look, holding | program.probed).targets()).anyMatch(wanted)) {
        questions |= 1 << program.instructions.get(look).argument();
      }
    }
    return questions;
  }

  void clear() {
    known.clear();
  }

  private Ways learn(int instruction, int holding) {
    List<Way> ends = new ArrayList<>();
    List<Integer> probed = new ArrayList<>(0);
    Set<Long> seen = new HashSet<>();
    Deque<Way> open = new ArrayDeque<>();
    open.push(new Way(program.instructions.get(instruction).next(), NO_LOOP, new int[0]));
    while (!open.isEmpty()) {
      Way way = open.pop();
      Program.Op op = program.instructions.get(way.at()).op();
      boolean isEnd = op == Program.Op.TAKE || op == Program.Op.MATCH;
      if (seen.add((long) (isEnd ? NO_LOOP : way.fresh()) << 32 | way.at())) {
        if (isEnd) {
          budget.spend(24 + 4L * way.saves().length);
          ends.add(way);
        } else {
          if (op == Program.Op.LOOK
              && (program.probed >> program.instructions.get(way.at()).argument() & 1) != 0) {
            probed.add(way.at());
          }
          follow(way, holding, open);
        }
      }
    }
    budget.spend(160);
    Ways ways =
        new Ways(
            new int[ends.size()],
            new int[ends.size()][],
            probed,
            ends.size() > MANY ? new HashMap<>() : Map.of());
    for (int i = 0; i < ends.size(); i++) {
      ways.targets()[i] = ends.get(i).at();
      ways.saves()[i] = ends.get(i).saves();
    }
    known.put((long) holding << 32 | instruction, ways);
    return ways;
  }

  private void follow(Way way, int holding, Deque<Way> open) {
    Program.Instruction step = program.instructions.get(way.at());
    int argument = step.argument();
    int next = step.next();
    int fresh = way.fresh();
    int[] saves = way.saves();
    switch (step.op()) {
      case FORK -> open.push(new Way(step.other(), fresh, saves));
      case SAVE -> {
        saves = Arrays.copyOf(saves, saves.length + 1);
        saves[saves.length - 1] = argument;
      }
      case ENTER -> fresh = Math.min(fresh, argument);
      case LEAVE -> {
        next = fresh <= argument ? step.other() : next;
        fresh = fresh == argument ? NO_LOOP : fresh;
      }
      default -> {
        if ((holding >> argument & 1) == 0) {
          return;
        }
      }
    }
    open.push(new Way(next, fresh, saves));
  }
}
