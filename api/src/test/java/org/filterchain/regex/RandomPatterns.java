package org.filterchain.regex;

import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes random patterns that cover the whole syntax, and texts that they often match. */
final class RandomPatterns {
  private static final List<String> LETTERS =
      List.of(
          "a", "a", "b", "b", "c", "A", " ", "1", "_", "é", "я", "Я", "ß", "ẞ", "k", "K", "東", "😀",
          "𝐀", "\u0301", "\ufe0f", "\udce9", "\n", "\n", "\r", "\r\n", "\u2028");

  private static final List<String> ATOMS =
      List.of(
          ("a a a b b b c A \\x20 1 é я ß k 東 😀 . . \\w \\W \\d \\s \\S \\h \\v \\n"
               + " \\r"
               + " [ab] [^a] [^\\n"
               + "] [a-c&&[^b]] []a] [а-я] [\\s\\S] [\\w-] [😀b] \\p{L} \\pL \\P{Lu} \\p{Lower}"
               + " \\p{IsCyrillic} \\x61 \\u0062 \\0141 \\x{1F600} \\uD83D\\uDE00 \\cJ \\Qa.\\E \\."
               + " } \\R")
              .split(" "));

  private static final List<String> ASSERTIONS_AND_FLAGS =
      List.of(
          "^ $ ^ $ \\b \\b \\B \\A \\z \\Z (?=a) (?!\\w) (?<=b) (?<![^a]) (?i) (?m) (?s) (?iu) (?U) (?-i)"
              .split(" "));

  /** Letters that have no capital, several, or one of another letter. */
  private static final List<String> IRREGULAR_CASES =
      List.of("ß ẞ s S ſ i I ı İ k K Å å ǅ ǆ ς σ Σ µ μ ᾳ ᾼ ŉ".split(" "));

  private static final List<String> LOOKAROUNDS = List.of("(?=", "(?!", "(?<=", "(?<!");
  private static final List<String> SPECIAL = List.of("(?=", "(?!", "(?<=", "(?<!", "(?>", "(?>");
  private static final List<String> BLANKS = List.of(" ", " ", "\n", "#a\n", "\\ ");
  private static final List<String> RARE =
      List.of("\\1 \\G \\X (?=ab) (?<!ab) (?>a|ab) a*+ (?x) (?-d)".split(" "));
  private static final List<String> REPEATS =
      List.of(
          "* * + + ? ? *? +? ?? {2} {0,2} {1,3} {2,} {1,2}? {0,1} {0} {1} *+ ++ ?+ {1,2}+"
              .split(" "));
  private static final List<String> OPENINGS = List.of("(", "(", "(", "(?:", "(?:", "(?i:", "(?s:");

  private final Random random;
  private boolean odd;

  RandomPatterns(Random random) {
    this.random = random;
  }

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  String pattern() {
    odd = random.nextInt(6) == 0;
    String pattern =
        (odd ? any(List.of("(?iu)", "(?iu)", "(?iU)", "(?i)")) : "")
            + alternation(0, random.nextBoolean());
    // A large NFA finds the starts of its matches in another way.
    pattern += random.nextInt(12) == 0 ? "|" + "(?:q|r|t|u|v){150}" : "";
    if (random.nextInt(12) > 0) {
      return pattern;
    }
    StringBuilder spaced = new StringBuilder("(?x)");
    pattern
        .codePoints()
        .forEach(c -> spaced.appendCodePoint(c).append(random.nextInt(8) == 0 ? any(BLANKS) : ""));
    return spaced.toString();
  }

  private String word() {
    return Stream.generate(
            () ->
                any(
                    odd
                        ? IRREGULAR_CASES
                        : List.of("a", "a", "a", "b", "b", "b", "A", "c", ".", "\\b", "(?i)")))
        .limit(random.nextInt(4))
        .collect(Collectors.joining());
  }

  /** Few letters make for many ways to match, and so test which of them wins. */
  private String alternation(int depth, boolean narrow) {
    StringJoiner branches = new StringJoiner("|");
    do {
      StringBuilder branch = new StringBuilder();
      for (int length = random.nextInt(depth == 0 ? 5 : 3) + (random.nextInt(8) == 0 ? 0 : 1);
          length > 0;
          length--) {
        branch.append(term(depth, narrow));
      }
      branches.add(branch);
    } while (random.nextInt(4) == 0);
    return branches.toString();
  }

  private String term(int depth, boolean narrow) {
    int kind = random.nextInt(100);
    if (odd && random.nextBoolean()) {
      String letters =
          any(List.of("%s", "%s", "%s", "%s%s", "[%s]", "[^%s%s]"))
              .formatted(any(IRREGULAR_CASES), any(IRREGULAR_CASES));
      return random.nextInt(3) == 0 ? any(LOOKAROUNDS) + letters + ")" : letters;
    }
    if (kind >= 88 && depth < 3) {
      return any(SPECIAL)
          + alternation(depth + 1, narrow)
          + ")"
          + (random.nextInt(12) == 0 ? any(REPEATS) : "");
    }
    if (kind == 87) {
      return Stream.generate(() -> word())
          .limit(2 + random.nextInt(6))
          .collect(Collectors.joining("|", any(OPENINGS), ")"));
    }
    if (kind < 14) {
      return any(kind == 0 ? RARE : ASSERTIONS_AND_FLAGS);
    }
    String body =
        kind < 40 && depth < 3
            ? any(OPENINGS) + alternation(depth + 1, narrow) + ")"
            : any(narrow ? List.of("a", "a", "b", ".", "[ab]") : ATOMS);
    return random.nextInt(5) < 2 ? body + any(REPEATS) : body;
  }

  String text(int longest) {
    List<String> letters =
        odd
            ? IRREGULAR_CASES
            : random.nextBoolean()
                ? LETTERS
                : List.of("a", "a", "a", "b", "b", "b", " ", "\n", any(LETTERS));
    return Stream.generate(() -> any(letters))
        .limit(random.nextInt(longest + 1))
        .collect(Collectors.joining());
  }
}
