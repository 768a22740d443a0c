package org.filterchain.regex.automaton;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Where a match can go from each instruction without taking a character, best way first. */
final class Successors {
  private static final int NO_LOOP = 0xFFFF;

  /**
   * The ways on from one place.
   *
   * @param targets instructions that take a character, and perhaps the one that ends the match
   * @param saves the slots that are set on the way to each
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Ways(int[] targets, int[][] saves) {}

  /** {@code fresh} is the depth of the outermost loop whose round has taken nothing so far. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Way(int at, int fresh, int[] saves) {}

  private final Program program;
  private final Budget budget;
  private final Ways[][] known;

  Successors(Program program, Budget budget) {
    this.program = program;
    this.budget = budget;
    this.known = new Ways[1 << program.looks.size()][];
  }

  /** Returns the ways on from an instruction, at a place where some looks hold. */
  Ways after(int instruction, int holding) {
    Ways[] row = known[holding];
    return row != null && row[instruction] != null ? row[instruction] : learn(instruction, holding);
  }

  private Ways learn(int instruction, int holding) {
    List<Way> ends = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    Deque<Way> open = new ArrayDeque<>();
    open.push(new Way(program.instructions.get(instruction).next(), NO_LOOP, new int[0]));
    while (!open.isEmpty()) {
      Way way = open.pop();
      Program.Op op = program.instructions.get(way.at()).op();
      boolean isEnd = op == Program.Op.TAKE || op == Program.Op.MATCH;
      if (seen.add(way.at() << 16 | (isEnd ? NO_LOOP : way.fresh()))) {
        if (isEnd) {
          budget.spend(24 + 4L * way.saves().length);
          ends.add(way);
        } else {
          follow(way, holding, open);
        }
      }
    }
    if (known[holding] == null) {
      budget.spend(4L * program.instructions.size());
      known[holding] = new Ways[program.instructions.size()];
    }
    Ways ways = new Ways(new int[ends.size()], new int[ends.size()][]);
    for (int i = 0; i < ends.size(); i++) {
      ways.targets()[i] = ends.get(i).at();
      ways.saves()[i] = ends.get(i).saves();
    }
    known[holding][instruction] = ways;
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
