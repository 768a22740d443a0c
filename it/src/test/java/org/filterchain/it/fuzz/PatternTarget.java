package org.filterchain.it.fuzz;

import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.tokens.TokenFilters;

/** A pattern, and after the first tab a text: the matches must be those of the JDK. */
final class PatternTarget {
  private static final Registry REGISTRY = Registry.installed();

  private PatternTarget() {}

  static void run(String input) {
    String[] halves = input.split("\t", 2);
    String text = halves[halves.length - 1];
    // The JDK can start a match inside a surrogate pair, and has no limit on its time.
    if (text.isEmpty()
        || text.length() > 12
        || text.chars().anyMatch(c -> Character.isSurrogate((char) c))) {
      return;
    }
    String expected;
    try {
      if (Pattern.compile("[0-9]{3}|(?s:[*+{].*){5}").matcher(halves[0]).find()) {
        return;
      }
      expected = Pattern.compile(halves[0], Pattern.UNIX_LINES).matcher(text).replaceAll("<$0>");
    } catch (PatternSyntaxException | IndexOutOfBoundsException e) {
      // The JDK's own \b{g} reads beyond the text.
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
