package org.filterchain.tokens.editing;

import java.util.Optional;
import java.util.regex.Pattern;
import org.filterchain.regex.Regex;
import org.filterchain.spi.Settings;

/**
 * Warns of the first part of a replacement that sed or perl would read differently, such as {@code
 * &}, {@code $1} or {@code \n}. Builds rely on how Ant reads it, so the result stays the same.
 */
record ReplacementHabits(
    String replacement, String written, String pattern, int groupCount, boolean replacesAll) {
  static void check(String replacement, Regex regex, Settings settings) {
    String written = settings.asWritten(RegexSettings.REPLACE).orElse(replacement);
    new ReplacementHabits(
            replacement,
            written,
            settings.get(RegexSettings.PATTERN),
            regex.groupCount(),
            settings.get(RegexSettings.FLAGS).contains("g"))
        .firstProblem()
        .ifPresent(settings::warn);
  }

  /** Returns what to append to the error for an invalid replacement, or "". */
  static String hintForMissingGroup(Regex regex, Settings settings) {
    return regex.groupCount() == 0 && settings.get(RegexSettings.PATTERN).contains("\\(")
        ? ". A group is ( ), as with sed -E, and \\( is a plain parenthesis."
        : "";
  }

  private Optional<String> firstProblem() {
    if (countBackslashes(replacement) > countBackslashes(written)) {
      return Optional.of(
          "a property in the replacement holds a backslash, which a replacement takes for an"
              + " escape: write a token there, and fill it with replacetokens");
    }
    // Only the written text is scanned, since a $ or an & in a property's value is meant as it is.
    for (int at = 0; at < written.length(); at++) {
      char c = written.charAt(at);
      String rest = written.substring(at + 1, Math.min(written.length(), at + 40));
      Optional<String> problem =
          switch (c) {
            case '\\' -> problemWithEscape(rest);
            case '$' -> problemWithDollar(rest);
            case '&' -> problemWithAmpersand(rest);
            default -> Optional.empty();
          };
      if (problem.isPresent()) {
        return problem;
      }
      if (c == '\\' || written.startsWith("&&", at)) {
        at += written.startsWith("\\\\\\\\", at) ? 3 : 1;
      }
    }
    return problemWithParentheses().or(this::problemWithEmptyMatch);
  }

  /** Directly after a match, sed allows no empty one, and Java does. */
  private Optional<String> problemWithEmptyMatch() {
    return replacesAll
            && !replacement.isEmpty()
            && pattern.matches("[^^]*\\*\\)?\\$?")
            && Pattern.matches(pattern, "")
        ? Optional.of(
            "with flags=g, the pattern also matches the empty text after each match: write + for *")
        : Optional.empty();
  }

  private static Optional<String> problemWithEscape(String rest) {
    // Two backslashes and a dollar are Java's escape, after Ant's has been removed.
    if (rest.matches("(?s)\\\\(?!\\\\\\\\|\\\\?\\$).*")) {
      return Optional.of("\\\\ in a replacement is no backslash: write four for one");
    }
    if (!rest.matches("(?s)[A-Za-z].*")) {
      return Optional.empty();
    }
    char letter = rest.charAt(0);
    String remedy =
        switch (letter) {
          case 'n', 'r', 't' ->
              ": write the character itself, or for a line break ${line.separator} outside the"
                  + " quotes";
          case 'u', 'U', 'l', 'L', 'E' ->
              ", and changes no letter's case: eachmatch PATTERN (uppercase) does that";
          default -> ": write the character itself, or four backslashes for one";
        };
    return Optional.of("\\" + letter + " in a replacement is the letter " + letter + remedy);
  }

  private Optional<String> problemWithDollar(String rest) {
    if (rest.startsWith("&")) {
      return Optional.of("$& in a replacement is plain text: the match is \\0");
    }
    int group = rest.isEmpty() ? -1 : "0123456789".indexOf(rest.charAt(0));
    return group >= 0 && group <= groupCount
        ? Optional.of("$" + group + " in a replacement is plain text: a group is \\" + group)
        : Optional.empty();
  }

  /** An entity, a URL's parameter and {@code &&} are plain in any tool's eyes but sed's. */
  private Optional<String> problemWithAmpersand(String rest) {
    return rest.matches("(?s)(&|#?\\w+[;=]).*") || pattern.contains("&")
        ? Optional.empty()
        : Optional.of(
            "& in a replacement is plain text: the match is \\0, and \\& is an & with no warning");
  }

  /** In {@code print(x)} to {@code log(x)}, the group was meant as text, as in basic syntax. */
  private Optional<String> problemWithParentheses() {
    boolean hasIdleGroup =
        groupCount > 0
            && !pattern.matches("(?s).*(\\\\[(1-9]|\\||\\)[*+?{]|\\(\\)).*")
            && !written.matches("(?s).*\\\\[0-9$].*");
    return hasIdleGroup && written.contains("(")
        ? Optional.of("( ) in a pattern is a group, as with sed -E: write \\( \\) for parentheses")
        : Optional.empty();
  }

  private static int countBackslashes(String text) {
    return text.length() - text.replace("\\", "").length();
  }
}
