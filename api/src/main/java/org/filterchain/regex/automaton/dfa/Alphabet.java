package org.filterchain.regex.automaton.dfa;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.filterchain.regex.automaton.nfa.Nfa;
import org.filterchain.regex.automaton.syntax.Atom;
import org.filterchain.regex.automaton.syntax.FallBackToJdk;
import org.filterchain.regex.automaton.syntax.SearchUnit;
import org.filterchain.regex.automaton.syntax.Term;

/**
 * Maps characters to the columns of the DFA tables. A column is an equivalence class: two
 * characters share one if the same atoms match them. Each character is classified when it is first
 * met.
 */
final class Alphabet {
  /** The column of a character that has not been classified yet. Its cells stay unknown. */
  static final int UNCLASSIFIED = 0;

  /** The column of what lies before the start and after the end of a {@link SearchUnit}. */
  static final int EDGE = 1;

  /** The column of an LF that is the last character of its unit. */
  static final int FINAL_LF = 2;

  /** The column of a character that only the JDK can handle here. Reading one gives up. */
  static final int NEEDS_JDK = 3;

  private static final int MAX_COLUMN_BITS = 14;

  /** How many combining marks are skipped to find the base character of one. */
  private static final int MAX_COMBINING_MARKS = 32;

  /** The column of each character of one or two bytes, for the hot loops. */
  final char[] lowColumns = new char[0x800];

  /** The columns of all other characters, in pages of 256. */
  private final char[][] pages = new char[(Character.MAX_CODE_POINT + 1) >> 8][];

  /** The column of a combining mark, by its base character and itself. */
  private final Map<String, Integer> combiningColumns = new HashMap<>();

  private final List<BitSet> atomsByColumn = new ArrayList<>();
  private final Map<BitSet, Integer> columnsByAtoms = new HashMap<>();
  private final int[] contexts;
  private final int columnBits;
  private final Nfa nfa;
  private final IntPredicate[] atomTests;
  private final boolean hasAssertions;
  private final boolean hasWordBoundary;
  private final MemoryBudget budget;

  Alphabet(Nfa nfa, SearchUnit unit, int columnBits, MemoryBudget budget) {
    this.nfa = nfa;
    this.budget = budget;
    this.columnBits = columnBits;
    this.contexts = new int[1 << columnBits];
    this.atomTests = nfa.atoms().stream().map(Atom::newPredicate).toArray(IntPredicate[]::new);
    this.hasAssertions = !nfa.assertions().isEmpty();
    this.hasWordBoundary =
        nfa.assertions().stream()
            .anyMatch(assertion -> assertion.kind() == Term.Assertion.Kind.WORD_BOUNDARY);

    // The four special columns, in the order of their numbers.
    addColumn(new BitSet());
    contexts[addColumn(new BitSet())] = AssertionContext.EDGE;
    contexts[addColumn(atomsOf('\n'))] |= AssertionContext.FINAL_LF;
    addColumn(new BitSet());
    if (unit == SearchUnit.LINE) {
      lowColumns['\r'] = EDGE;
      lowColumns['\n'] = EDGE;
    } else if (unit == SearchUnit.LINE_WITH_LF) {
      lowColumns['\n'] = FINAL_LF;
    }
  }

  /** Returns the binary logarithm of the number of columns in each table. */
  int columnBits() {
    return columnBits;
  }

  /** Returns whether an instruction consumes the characters of a column. */
  boolean isConsumedBy(int instruction, int column) {
    Nfa.Instruction found = nfa.instruction(instruction);
    return found.op() == Nfa.Op.CHAR && atomsByColumn.get(column).get(found.argument());
  }

  /** Returns the {@link AssertionContext} of a column's characters. */
  int context(int column) {
    return hasAssertions ? contexts[column] : 0;
  }

  /**
   * Returns the column of the character before an offset. Without assertions the previous character
   * cannot matter, so it is treated as the start of the text.
   */
  int columnBefore(Haystack text, int at) {
    return !hasAssertions || text.isUnitStart(at) ? EDGE : columnAt(text, text.previous(at));
  }

  /** Returns the column of the character at an offset, which may be the end of the text. */
  int columnAt(Haystack text, int at) {
    if (at >= text.endWithoutFinalLf()) {
      return at == text.end() ? EDGE : FINAL_LF;
    }
    int value = text.bytes()[at];
    int column = value >= 0 ? lowColumns[value] : UNCLASSIFIED;
    return column != UNCLASSIFIED ? column : decodeColumn(text, at);
  }

  private int decodeColumn(Haystack text, int at) {
    int character = text.codePointAt(at);
    int column = columnOf(character);
    if (column != NEEDS_JDK || !isBmpCombiningMark(character)) {
      return column;
    }
    int baseAt = at;
    for (int marks = 0; marks < MAX_COMBINING_MARKS; marks++) {
      int base = ' ';
      if (baseAt > text.start()) {
        baseAt = text.previous(baseAt);
        base = text.codePointAt(baseAt);
      }
      if (!isBmpCombiningMark(base)) {
        return columnOfCombiningMark(base, (char) character);
      }
    }
    return column;
  }

  private int columnOf(int character) {
    boolean isLow = character < lowColumns.length;
    char[] page = isLow ? lowColumns : pages[character >> 8];
    if (page == null) {
      budget.spend(0x200);
      page = new char[0x100];
      pages[character >> 8] = page;
    }
    int index = isLow ? character : character & 0xFF;
    if (page[index] == UNCLASSIFIED) {
      page[index] =
          (char) (dependsOnNeighbours(character) ? NEEDS_JDK : columnOf(atomsOf(character)));
    }
    return page[index];
  }

  private int columnOf(BitSet atoms) {
    return columnsByAtoms.computeIfAbsent(atoms, this::addColumn);
  }

  /** For {@code \b}, a combining mark is a word character if its base character is one. */
  private int columnOfCombiningMark(int base, char mark) {
    return combiningColumns.computeIfAbsent(
        Character.toString(base) + mark,
        pair -> {
          budget.spend(100);
          BitSet atoms = atomsOf(mark);
          for (Term.Assertion assertion : nfa.assertions()) {
            if (assertion.kind() == Term.Assertion.Kind.WORD_BOUNDARY) {
              atoms.set(
                  nfa.atoms().indexOf(assertion.atom()),
                  Pattern.compile("\\b\\z", assertion.atom().flags()).matcher(pair).find());
            }
          }
          return columnOf(atoms);
        });
  }

  private static boolean isBmpCombiningMark(int character) {
    return character <= Character.MAX_VALUE
        && Character.getType(character) == Character.NON_SPACING_MARK;
  }

  /**
   * Returns whether the JDK's result depends on more than this code point: on the base of a
   * combining mark, or on which surrogate of a pair a lookbehind lands on.
   */
  private boolean dependsOnNeighbours(int character) {
    return (hasWordBoundary && Character.getType(character) == Character.NON_SPACING_MARK)
        || (nfa.traits().looksBehindAtSurrogates()
            && Character.isSupplementaryCodePoint(character));
  }

  private BitSet atomsOf(int character) {
    BitSet atoms = new BitSet();
    for (int atom = 0; atom < atomTests.length; atom++) {
      atoms.set(atom, atomTests[atom].test(character));
    }
    return atoms;
  }

  private int addColumn(BitSet atoms) {
    int column = atomsByColumn.size();
    if (column == contexts.length) {
      FallBackToJdk.unless(columnBits < MAX_COLUMN_BITS);
      throw new AlphabetOverflow();
    }
    atomsByColumn.add(atoms);
    contexts[column] = AssertionContext.of(nfa, atoms);
    return column;
  }
}
