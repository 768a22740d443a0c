package org.filterchain.frontend.habits;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds the parts of a valid Java pattern that sed reads differently. Those that Java rejects need
 * no entry here. The messages never quote the pattern, which may come from a secret property.
 */
public final class PatternHabits {
  /**
   * One probable mistake.
   *
   * @param isCertain whether nobody could have meant what Java reads
   */
  public record Finding(String problem, boolean isCertain) {}

  private static final List<String> JAVA_CLASSES =
      List.of(
          "Alnum", "Alpha", "ASCII", "Blank", "Cntrl", "Digit", "Graph", "Lower", "Print", "Punct",
          "Space", "Upper", "XDigit");

  /** The characters that basic syntax makes special with a backslash, and Java without one. */
  private static final String BASIC_OPERATORS = "()|+?{";

  private final String pattern;
  private final List<Finding> findings = new ArrayList<>();

  /** The offsets of the backslashes before {@link #BASIC_OPERATORS}, outside of brackets. */
  private final List<Integer> escapedOperators = new ArrayList<>();

  /** Whether the pattern has something that shows that it was not written in basic syntax. */
  private boolean isExtended;

  private PatternHabits(String pattern) {
    this.pattern = pattern;
  }

  /**
   * Returns the probable mistakes in a pattern.
   *
   * @param guesses whether to report what is right in some patterns, such as an escaped plus
   */
  public static List<Finding> in(String pattern, boolean guesses) {
    PatternHabits habits = new PatternHabits(pattern);
    habits.scan();
    if (guesses) {
      habits.checkBasicSyntax();
      habits.checkWholePattern();
      habits.checkAlternatives();
    }
    return habits.findings.stream().distinct().toList();
  }

  private void scan() {
    int depth = 0;
    for (int at = 0; at < pattern.length(); at++) {
      char c = pattern.charAt(at);
      if (pattern.startsWith("\\Q", at)) {
        int end = pattern.indexOf("\\E", at);
        at = end < 0 ? pattern.length() : end + 1;
        isExtended = true;
      } else if (c == '\\') {
        if (depth == 0) {
          checkEscape(at);
        }
        at++;
      } else if (c == '[') {
        checkBracket(at, depth > 0);
        depth++;
      } else if (depth > 0) {
        depth -= c == ']' ? 1 : 0;
      } else if (pattern.startsWith("()", at)) {
        warn("() is an empty group, and not two parentheses as in sed: write \\(\\) for those");
      } else {
        isExtended |= "(|+?{".indexOf(c) >= 0;
      }
    }
  }

  private void checkEscape(int at) {
    char escaped = charAt(at + 1);
    if (escaped == '<' || escaped == '>') {
      warn("\\< and \\> are plain < and >, and not sed's word edges: write \\b for an edge");
    } else if (escaped == '`' && at == 0) {
      warn("\\` is a plain backquote: write \\A for the start of the text");
    } else if (escaped == '\'' && at + 2 == pattern.length() && pattern.indexOf('\'') > at) {
      warn("\\' is a plain quote: write \\z for the end of the text");
    } else if (escaped == 'd' && isDigit(at + 2) && isDigit(at + 3) && isDigit(at + 4)) {
      warn("\\d is any digit, and not sed's decimal escape: write \\x and two hex digits");
    } else if (BASIC_OPERATORS.indexOf(escaped) >= 0) {
      escapedOperators.add(at);
    } else {
      isExtended |= "dDhRpPAz".indexOf(escaped) >= 0;
    }
  }

  /** Java reads {@code [:space:]} as a set of six characters, also inside other brackets. */
  private void checkBracket(int at, boolean isNested) {
    char kind = charAt(at + 1);
    int end = ":=.".indexOf(kind) < 0 ? -1 : pattern.indexOf(kind + "]", at + 2);
    String name = end < 0 ? "" : pattern.substring(at + 2, end);
    if (kind == ':') {
      javaClass(name)
          .ifPresent(
              spelling ->
                  findings.add(
                      new Finding(
                          "Java has no POSIX class [:%s:], and reads it as a set of letters: write %s"
                              .formatted(name, spelling),
                          /* isCertain= */ true)));
    } else if (isNested && name.length() == 1) {
      warn("Java has no [.x.] or [=x=] in brackets: write the characters themselves");
    }
  }

  private static Optional<String> javaClass(String posixName) {
    return switch (posixName) {
      case "<", ">" -> Optional.of("\\b");
      case "word" -> Optional.of("\\w");
      default ->
          JAVA_CLASSES.stream()
              .filter(name -> name.toLowerCase(Locale.ROOT).equals(posixName))
              .map(name -> "\\p{" + name + "}")
              .findFirst();
    };
  }

  private void checkBasicSyntax() {
    for (int at : escapedOperators) {
      if (!isExtended && looksLikeOperator(at)) {
        warn(
            ("\\%1$c is a plain %1$c, as with sed -E: drop the backslashes of sed's basic syntax,"
                    + " or write [%1$c] if you mean the character")
                .formatted(charAt(at + 1)));
        return;
      }
    }
  }

  /** Rules out the usual literal uses, such as {@code C\+\+}, {@code <\?xml} and {@code a \| b}. */
  private boolean looksLikeOperator(int at) {
    String before = pattern.substring(Math.max(0, at - 2), at);
    String after = pattern.substring(at + 2, Math.min(pattern.length(), at + 40));
    char operator = charAt(at + 1);
    boolean hasOperand = at > 0 && !before.equals("^") && !before.equals("\\" + operator);
    boolean isDoubled = after.startsWith("\\" + operator);
    boolean isSpaced = before.endsWith(" ") && after.startsWith(" ");
    return hasOperand
        && !isDoubled
        && switch (operator) {
          case '|' -> !isSpaced && !after.matches("\\$?");
          case '+' -> !isSpaced && !after.startsWith("=");
          case '?' -> !isSpaced && !before.endsWith("<") && !after.matches("(?s)(>|\\w+=).*");
          case '{' -> after.matches("(?s)([2-9]|\\d\\d+|\\d+,\\d*|,\\d+)\\\\}.*");
          case ')' -> after.matches("(?s)\\*.*|.*\\\\[1-9].*");
          default -> false;
        };
  }

  private void checkWholePattern() {
    if (pattern.isEmpty()) {
      warn("an empty pattern matches everywhere, and does not repeat the last one as in sed");
    } else if (pattern.matches("[sy]([/#|@]).+\\1.*\\1[gIi]*")) {
      warn("the pattern looks like a command of sed: give its two parts as separate values");
    } else if (pattern.matches("/\\^.*/d?|/.*[^\\\\]\\$/d?")) {
      warn("the slashes around the pattern are matched too: leave them out");
    } else if (isBracketedWord()) {
      warn(
          "the brackets match any one of their letters: write \\[ for a section's name or a tag, or"
              + " sort the letters if you mean a set");
    }
  }

  /** A word such as {@code [main]} or {@code [ERROR]}. A set such as {@code [aeiou]} is sorted. */
  private boolean isBracketedWord() {
    if (!pattern.matches("\\^?\\[(?:[A-Za-z][a-z]{3,}+|[A-Z]{4,}+)(?:[._-][a-z]{2,}+)*+]\\$?")) {
      return false;
    }
    return IntStream.range(pattern.indexOf('[') + 2, pattern.indexOf(']'))
        .anyMatch(at -> pattern.charAt(at - 1) >= pattern.charAt(at));
  }

  /** Of the alternatives that match, sed takes the longest and Java the first. */
  private void checkAlternatives() {
    String list =
        pattern.matches("\\(.*\\)") ? pattern.substring(1, pattern.length() - 1) : pattern;
    if (!list.contains("|") || !list.matches("[\\w|. -]*")) {
      return;
    }
    Set<String> earlier = new HashSet<>();
    for (String word : list.split("\\|", -1)) {
      if (IntStream.range(1, word.length())
          .anyMatch(end -> earlier.contains(word.substring(0, end)))) {
        warn(
            "an alternative starts with an earlier one, and so never matches in full: put the"
                + " longer one first");
        return;
      }
      earlier.add(word);
    }
  }

  private char charAt(int index) {
    return index < pattern.length() ? pattern.charAt(index) : '\0';
  }

  private boolean isDigit(int index) {
    return charAt(index) >= '0' && charAt(index) <= '9';
  }

  private void warn(String problem) {
    findings.add(new Finding(problem, /* isCertain= */ false));
  }
}
