package org.filterchain.regex;

import java.util.List;
import java.util.regex.Pattern;
import org.filterchain.text.Block;

/**
 * A string that every match of a pattern contains, so that text without it needs no regex engine.
 * The analysis is cautious: wherever it is unsure, the literal is empty, which all text contains.
 */
final class RequiredLiteral {
  private static final RequiredLiteral NONE = new RequiredLiteral("", false, false);
  private static final int UNDERSTOOD =
      Pattern.CASE_INSENSITIVE | Pattern.MULTILINE | Pattern.DOTALL | Pattern.UNIX_LINES;

  private final Block text;
  private final boolean leading;
  private final boolean ignoreCase;

  private RequiredLiteral(String text, boolean leading, boolean ignoreCase) {
    this.text = Block.of(text);
    this.leading = leading;
    this.ignoreCase = ignoreCase;
  }

  /** Takes the longest run of plain characters that stands outside every group. */
  static RequiredLiteral of(String pattern, int flags) {
    List<String> atoms = (flags & ~UNDERSTOOD) == 0 ? PatternAtoms.split(pattern) : List.of();
    String best = "";
    boolean leading = false;
    StringBuilder run = new StringBuilder();
    int depth = 0;
    for (int i = 0; i < atoms.size(); i++) {
      String atom = atoms.get(i);
      depth += atom.startsWith("(") ? 1 : atom.equals(")") ? -1 : 0;
      if (depth == 0 && atom.equals("|")) {
        return NONE;
      }
      boolean repeated = i + 1 < atoms.size() && PatternAtoms.isQuantifier(atoms.get(i + 1));
      if (depth > 0 || repeated || !PatternAtoms.isPlainAscii(atom)) {
        run.setLength(0);
      } else if (run.append(atom.charAt(atom.length() - 1)).length() > best.length()) {
        best = run.toString();
        leading = run.length() == i + 1;
      }
    }
    return new RequiredLiteral(best, leading, (flags & Pattern.CASE_INSENSITIVE) != 0);
  }

  /** Returns whether every match starts with the literal. */
  boolean isLeading() {
    return leading;
  }

  /** Returns the first index at which the literal stands, or -1. */
  int indexIn(Block block, int from) {
    return ignoreCase ? block.indexOfIgnoreCase(text, from) : block.indexOf(text, from);
  }
}
