package org.filterchain.regex;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.filterchain.text.Block;

/**
 * Strings of which every match of a pattern contains one, so that text without them needs no regex
 * engine. The analysis is cautious: wherever it is unsure, the string is empty, which all text has.
 */
final class RequiredLiteral {
  private static final RequiredLiteral NONE =
      new RequiredLiteral(List.of(new Run("", false)), "", false);
  private static final int UNDERSTOOD =
      Pattern.CASE_INSENSITIVE | Pattern.MULTILINE | Pattern.DOTALL | Pattern.UNIX_LINES;

  /** Beyond this many, a search for each is slower than the engine. */
  private static final int MAX_BRANCHES = 12;

  private final Block[] texts;

  /** A second string that every match contains; empty if none is known. */
  private final Block also;

  private final boolean leading;
  private final boolean ignoreCase;

  /** Plain characters in a row, and whether their branch starts with them. */
  private record Run(String text, boolean leading) {}

  private RequiredLiteral(List<Run> runs, String also, boolean ignoreCase) {
    this.also = Block.of(also);
    this.texts = runs.stream().map(run -> Block.of(run.text())).toArray(Block[]::new);
    this.leading = runs.size() == 1 && runs.get(0).leading();
    this.ignoreCase = ignoreCase;
  }

  static RequiredLiteral of(String pattern, int flags) {
    List<String> atoms = (flags & ~UNDERSTOOD) == 0 ? PatternAtoms.split(pattern) : List.of();
    List<Run> runs = new ArrayList<>();
    String also = "";
    for (List<String> branch : PatternAtoms.branches(atoms)) {
      List<Run> longestFirst = runsOf(branch);
      also = runs.isEmpty() && longestFirst.size() > 1 ? longestFirst.get(1).text() : "";
      runs.add(longestFirst.get(0));
    }
    boolean useful =
        runs.size() <= MAX_BRANCHES && runs.stream().noneMatch(run -> run.text().isEmpty());
    return useful ? new RequiredLiteral(runs, also, (flags & Pattern.CASE_INSENSITIVE) != 0) : NONE;
  }

  /** Returns the runs of plain characters outside every group, longest first; at least one. */
  private static List<Run> runsOf(List<String> atoms) {
    List<Run> runs = new ArrayList<>();
    StringBuilder run = new StringBuilder();
    int depth = 0;
    for (int i = 0; i < atoms.size(); i++) {
      String atom = atoms.get(i);
      depth += PatternAtoms.nesting(atom);
      boolean repeated = i + 1 < atoms.size() && PatternAtoms.isQuantifier(atoms.get(i + 1));
      if (depth > 0 || repeated || !PatternAtoms.isPlainAscii(atom)) {
        runs.add(new Run(run.toString(), run.length() == i));
        run.setLength(0);
      } else {
        run.append(atom.charAt(atom.length() - 1));
      }
    }
    runs.add(new Run(run.toString(), run.length() == atoms.size()));
    runs.sort((one, other) -> other.text().length() - one.text().length());
    return runs;
  }

  /** Returns whether a text lacks the second string, and so cannot match. */
  boolean rulesOut(Block block) {
    return find(also, block, 0) < 0;
  }

  private int find(Block text, Block block, int from) {
    return ignoreCase ? block.indexOfIgnoreCase(text, from) : block.indexOf(text, from);
  }

  /** Returns whether there is one string, which is not empty and holds no line ending. */
  boolean isOneWithinLine() {
    return texts.length == 1 && !texts[0].isEmpty() && texts[0].indexOfEither('\r', '\n', 0) < 0;
  }

  /** Returns whether there is one string, and every match starts with it. */
  boolean isLeading() {
    return leading;
  }

  /** Returns an index at which one of the strings stands, or -1. With one, it is the first. */
  int indexIn(Block block, int from) {
    for (Block text : texts) {
      int index = find(text, block, from);
      if (index >= 0) {
        return index;
      }
    }
    return -1;
  }
}
