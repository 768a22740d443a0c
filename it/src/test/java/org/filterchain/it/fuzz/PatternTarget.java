package org.filterchain.it.fuzz;

import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.tokens.TokenFilters;

/**
 * Checks that a pattern finds the same matches as in {@code java.util.regex}. The input is a
 * pattern, a tab and a text.
 */
final class PatternTarget {
  private static final Registry REGISTRY = Registry.installed();

  private PatternTarget() {}

  static void run(String input) {
    String[] halves = input.split("\t", 2);
    String text = halves[halves.length - 1];
    // The JDK has no timeout, so the text must be short. It can also start a match inside a
    // surrogate pair, so texts that have one are skipped.
    if (text.isEmpty()
        || text.length() > 12
        || text.chars().anyMatch(c -> Character.isSurrogate((char) c))) {
      return;
    }
    String expected;
    try {
      // Large repeat counts, or many quantifiers, could keep the JDK backtracking for too long.
      if (Pattern.compile("[0-9]{3}|(?s:[*+{].*){5}").matcher(halves[0]).find()) {
        return;
      }
      expected = Pattern.compile(halves[0], Pattern.UNIX_LINES).matcher(text).replaceAll("<$0>");
    } catch (PatternSyntaxException | IndexOutOfBoundsException e) {
      // Either the pattern is malformed, or the JDK's \b{g} has read past the end of the text.
      return;
    }
    String found =
        Chain.builder(REGISTRY)
            .add(
                TokenFilters.tokenFilter(
                    TokenFilters.fileTokenizer(),
                    TokenFilters.replaceRegex(halves[0], "<\\0>", TokenFilters.Flag.GLOBAL)))
            .build()
            .apply(text);
    if (!found.equals(expected)) {
      throw new AssertionError("/" + halves[0] + "/ gives " + found + " and not " + expected);
    }
  }
}
