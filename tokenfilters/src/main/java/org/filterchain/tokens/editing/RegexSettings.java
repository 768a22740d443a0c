package org.filterchain.tokens.editing;

import java.util.Optional;
import java.util.regex.Pattern;
import org.filterchain.regex.Regex;
import org.filterchain.regex.Replacement;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;

/** The parameters that {@code replaceregex} and {@code containsregex} share. */
record RegexSettings(Regex regex, Optional<Replacement> replacement, boolean replaceAll) {
  static final Parameter<String> PATTERN =
      Parameter.text("pattern", "The regular expression.").required().positional();
  static final Parameter<String> REPLACE =
      Parameter.text(
              "replace",
              "What replaces a match. \\1 is a group, \\0 the match, and \\\\\\\\ a backslash.")
          .positional();
  static final Parameter<String> FLAGS =
      Parameter.text(
              "flags",
              "Any of g (every match), i (ignore case), m (^ and $ at each line), s (. matches"
                  + " LF).")
          .orElse("");

  static RegexSettings read(Settings settings) {
    String letters = settings.get(FLAGS);
    int flags = 0;
    for (int i = 0; i < letters.length(); i++) {
      flags |=
          switch (letters.charAt(i)) {
            case 'g', ' ', ',' -> 0;
            case 'i' -> Pattern.CASE_INSENSITIVE;
            case 'm' -> Pattern.MULTILINE;
            case 's' -> Pattern.DOTALL;
            default -> throw settings.error(FLAGS, "the flags are g, i, m and s");
          };
    }
    Regex regex = settings.regex(PATTERN, flags);
    if (settings.getsSingleLines() && regex.needsLineBreak()) {
      settings.warn(
          settings.get(PATTERN).matches("(\\\\r|\\\\x0[dD]|\r)[+]?\\$?")
              ? "the pattern sees each line without its CR: fixcrlf lf converts line endings"
              : "the pattern needs a line break, and sees one line at a time: "
                  + ReplaceString.WHOLE_INPUT_REMEDY);
    }
    if (settings.getsSingleLines() && letters.contains("s") && !regex.needsLineBreak()) {
      settings.warn(
          "the flag s lets a dot match a line break, but the pattern sees one line at a time: "
              + ReplaceString.WHOLE_INPUT_REMEDY);
    }
    settings
        .find(REPLACE)
        .ifPresent(replacement -> ReplacementHabits.check(replacement, regex, settings));
    try {
      return new RegexSettings(
          regex, settings.find(REPLACE).map(regex::replacement), letters.contains("g"));
    } catch (IllegalArgumentException e) {
      throw settings.error(
          REPLACE, e.getMessage() + ReplacementHabits.hintForMissingGroup(regex, settings));
    }
  }
}
