package org.filterchain.regex;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a valid pattern into escapes, classes, brackets, quantifiers and single characters. */
final class PatternAtoms {
  private static final Pattern ATOM =
      Pattern.compile(
          // A class that has no class inside it.
          "\\[\\^?+(?:[^\\[\\]\\\\]|\\\\[^cQ])++\\]"
              // An escape whose end is plain to see.
              + "|\\\\(?:[pPx]\\{[^}]*+\\}|u\\p{XDigit}{4}|x\\p{XDigit}{2}|[^0-9cQGkNpPux])"
              // An opening bracket that sets no flags.
              + "|\\((?:\\?(?:[:=!>]|<[=!]|<\\w++>)|(?!\\?))"
              + "|\\{[^}]*+\\}|[^\\[\\\\(]",
          Pattern.DOTALL);

  private static final String SPECIAL = "\\^$.|?*+()[]{}";

  private PatternAtoms() {}

  /** Returns the atoms, or none if the pattern has inline flags, quoting or other rare forms. */
  static List<String> split(String pattern) {
    List<String> atoms = new ArrayList<>();
    Matcher atom = ATOM.matcher(pattern);
    for (int at = 0; at < pattern.length(); at = atom.end()) {
      if (!atom.region(at, pattern.length()).lookingAt()) {
        return List.of();
      }
      atoms.add(atom.group());
    }
    return atoms;
  }

  /** Returns 1 for an opening bracket, -1 for a closing one, and otherwise 0. */
  static int nesting(String atom) {
    return atom.startsWith("(") ? 1 : atom.equals(")") ? -1 : 0;
  }

  /** Returns the alternatives of a pattern, looking into a group that is the whole of it. */
  static List<List<String>> branches(List<String> atoms) {
    List<List<String>> branches = new ArrayList<>();
    int start = 0;
    int depth = 0;
    boolean oneGroup = !atoms.isEmpty() && isPlainGroup(atoms.get(0));
    for (int at = 0; at < atoms.size(); at++) {
      depth += nesting(atoms.get(at));
      oneGroup &= depth > 0 || at == atoms.size() - 1;
      if (depth == 0 && atoms.get(at).equals("|")) {
        branches.add(atoms.subList(start, at));
        start = at + 1;
      }
    }
    branches.add(atoms.subList(start, atoms.size()));
    return oneGroup ? branches(atoms.subList(1, atoms.size() - 1)) : branches;
  }

  private static boolean isPlainGroup(String atom) {
    return atom.equals("(") || atom.equals("(?:");
  }

  /** Returns whether the atom asks what comes before it, or where the text ends. */
  static boolean looksAtContext(String atom) {
    return List.of("^", "$", "\\A", "\\z", "\\Z", "(?<=", "(?<!").contains(atom);
  }

  static boolean isQuantifier(String atom) {
    return "?*+{".indexOf(atom.charAt(0)) >= 0;
  }

  /** Returns whether the atom matches just its own last character, which is ASCII. */
  static boolean isPlainAscii(String atom) {
    char last = atom.charAt(atom.length() - 1);
    boolean escaped = atom.length() == 2 && atom.charAt(0) == '\\';
    return last < 0x80
        && (escaped
            ? !Character.isLetterOrDigit(last)
            : atom.length() == 1 && SPECIAL.indexOf(last) < 0);
  }

  private static boolean matchesOneCharacter(String atom) {
    return atom.equals(".")
        || atom.startsWith("[")
        || isPlainAscii(atom)
        || (atom.length() == 2
            && atom.charAt(0) == '\\'
            && "nrtfsSdDwWhHvV".indexOf(atom.charAt(1)) >= 0);
  }

  /**
   * Returns an equivalent pattern in which each choice of single characters, like {@code (.|\n)},
   * is a test followed by one character. The JDK repeats a choice by recursion, but a group of
   * fixed width in a loop.
   */
  static String withoutCharacterChoices(String pattern) {
    int flagsEnd = pattern.matches("(?s)\\(\\?[ims]+\\).*") ? pattern.indexOf(')') + 1 : 0;
    List<String> atoms = split(pattern.substring(flagsEnd));
    for (int open = 0; open < atoms.size(); open++) {
      int close = endOfChoice(atoms, open);
      if (close > open + 2) {
        atoms.set(open, atoms.get(open) + "(?=");
        atoms.set(close, ")(?s:.))");
      }
    }
    return atoms.isEmpty() ? pattern : pattern.substring(0, flagsEnd) + String.join("", atoms);
  }

  private static int endOfChoice(List<String> atoms, int open) {
    if (!isPlainGroup(atoms.get(open))) {
      return -1;
    }
    for (int at = open + 1; at + 1 < atoms.size() && matchesOneCharacter(atoms.get(at)); at += 2) {
      if (!atoms.get(at + 1).equals("|")) {
        return atoms.get(at + 1).equals(")") ? at + 1 : -1;
      }
    }
    return -1;
  }
}
