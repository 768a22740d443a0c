package org.filterchain.regex.automaton;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/**
 * Sorts characters, as they are met, into the columns of the state tables. Two share a column if no
 * atom of the pattern tells them apart.
 */
final class Alphabet {
  /** Of a character that has not been met yet. No table has an entry for it. */
  static final int UNKNOWN = 0;

  /** What comes before the start and after the end of a text. */
  static final int EDGE = 1;

  /** A line feed that is last in its text. */
  static final int LAST_FEED = 2;

  /** A character whose neighbours the JDK takes into account. No table has an entry for it. */
  static final int UNDECIDED = 3;

  // A column's sight has a bit for each look whose atom it belongs to, and these.
  private static final int SEES_EDGE = 1 << 30;
  private static final int SEES_LAST_FEED = 1 << 29;

  /** The column of each character that takes one or two bytes. */
  final char[] narrow = new char[0x800];

  private final char[][] pages = new char[(Character.MAX_CODE_POINT + 1) >> 8][];
  private final Program program;
  private final IntPredicate[] tests;
  private final List<BitSet> members = new ArrayList<>();
  private final Map<BitSet, Integer> columns = new HashMap<>();
  private final int[] sights;
  private final Budget budget;
  private final boolean hasBoundary;

  /** The columns of combining marks, each after a base. */
  private final Map<String, Integer> marks = new HashMap<>();

  /** Thrown when there are more columns than the tables have. */
  static final class Outgrown extends RuntimeException {
    private static final long serialVersionUID = 1;

    Outgrown() {
      super(null, null, false, false);
    }
  }

  Alphabet(Program program, Extent extent, int width, Budget budget) {
    this.program = program;
    this.budget = budget;
    this.sights = new int[width];
    this.tests = program.atoms.stream().map(Atom::open).toArray(IntPredicate[]::new);
    this.hasBoundary =
        program.looks.stream().anyMatch(look -> look.kind() == Term.Look.Kind.BOUNDARY);

    add(new BitSet());
    sights[add(new BitSet())] = SEES_EDGE;
    sights[add(atomsOf('\n'))] |= SEES_LAST_FEED;
    add(new BitSet());
    if (extent == Extent.LINE) {
      narrow['\r'] = EDGE;
      narrow['\n'] = EDGE;
    } else if (extent == Extent.LINE_WITH_FEED) {
      narrow['\n'] = LAST_FEED;
    }
  }

  int columnOf(int character) {
    boolean isNarrow = character < narrow.length;
    char[] page = isNarrow ? narrow : pages[character >> 8];
    if (page == null) {
      budget.spend(0x200);
      page = new char[0x100];
      pages[character >> 8] = page;
    }
    int index = isNarrow ? character : character & 0xFF;
    if (page[index] == UNKNOWN) {
      page[index] =
          (char)
              (isUndecided(character)
                  ? UNDECIDED
                  : columns.computeIfAbsent(atomsOf(character), this::add));
    }
    return page[index];
  }

  /** Returns the column of a combining mark, which is part of a word if its base is. */
  int columnOf(int base, char mark) {
    return marks.computeIfAbsent(
        Character.toString(base) + mark,
        text -> {
          budget.spend(100);
          BitSet atoms = atomsOf(mark);
          for (Term.Look look : program.looks) {
            if (look.kind() == Term.Look.Kind.BOUNDARY) {
              atoms.set(
                  program.atoms.indexOf(look.atom()),
                  Pattern.compile("\\b\\z", look.atom().flags()).matcher(text).find());
            }
          }
          return columns.computeIfAbsent(atoms, this::add);
        });
  }

  static boolean isNarrowMark(int character) {
    return character <= Character.MAX_VALUE
        && Character.getType(character) == Character.NON_SPACING_MARK;
  }

  /** A mark is part of a word if its base is; and the JDK may look behind at half a pair. */
  private boolean isUndecided(int character) {
    return (hasBoundary && Character.getType(character) == Character.NON_SPACING_MARK)
        || (program.seesHalves && Character.isSupplementaryCodePoint(character));
  }

  private BitSet atomsOf(int character) {
    BitSet atoms = new BitSet();
    for (int atom = 0; atom < tests.length; atom++) {
      atoms.set(atom, tests[atom].test(character));
    }
    return atoms;
  }

  private int add(BitSet atoms) {
    int column = members.size();
    if (column == sights.length) {
      throw new Outgrown();
    }
    members.add(atoms);
    for (int look = 0; look < program.looks.size(); look++) {
      sights[column] |=
          atoms.get(program.atoms.indexOf(program.looks.get(look).atom())) ? 1 << look : 0;
    }
    sights[column] &= ~program.probed;
    return column;
  }

  /** Returns whether an instruction takes a column's characters. */
  boolean takes(int instruction, int column) {
    Program.Instruction found = program.instructions.get(instruction);
    return found.op() == Program.Op.TAKE && members.get(column).get(found.argument());
  }

  /** Returns all that the looks can see of a column. */
  int sight(int column) {
    return program.looks.isEmpty() ? 0 : sights[column];
  }

  /** Returns the looks that hold between two sights, as bits, but for those that are probed. */
  int holding(int before, int after) {
    int holding = 0;
    for (int i = 0; i < program.looks.size(); i++) {
      Term.Look look = program.looks.get(i);
      int own = 1 << i;
      boolean holds =
          switch (look.kind()) {
            case START -> (before & SEES_EDGE) != 0;
            case LINE_START -> (before & (SEES_EDGE | own)) != 0 && (after & SEES_EDGE) == 0;
            case END -> (after & SEES_EDGE) != 0;
            case LAST_LINE_END -> (after & (SEES_EDGE | SEES_LAST_FEED)) != 0;
            case LINE_END -> (after & (SEES_EDGE | own)) != 0;
            case BOUNDARY -> ((before ^ after) & own) != 0;
            case AHEAD -> (after & own) != 0;
            case BEHIND -> (before & own) != 0;
            case PROBED -> false;
          };
      holding |= holds != look.negated() ? own : 0;
    }
    return holding;
  }
}
