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
          "the pattern needs a line break, and sees one line at a time: "
              + ReplaceString.WHOLE_INPUT_REMEDY);
    }
    if (settings.getsSingleLines() && letters.contains("s") && !regex.needsLineBreak()) {
      settings.warn(
          "the flag s lets a dot match a line break, but the pattern sees one line at a time: "
              + ReplaceString.WHOLE_INPUT_REMEDY);
    }
    settings.find(REPLACE).ifPresent(replacement -> warnAboutPitfalls(replacement, settings));
    try {
      return new RegexSettings(
          regex, settings.find(REPLACE).map(regex::replacement), letters.contains("g"));
    } catch (IllegalArgumentException e) {
      throw settings.error(REPLACE, String.valueOf(e.getMessage()));
    }
  }

  /**
   * Warns about the first part of a replacement that other tools would interpret differently, such
   * as {@code $1} or {@code \n}. Builds rely on how Ant interprets it, so the result stays the
   * same.
   */
  private static void warnAboutPitfalls(String replacement, Settings settings) {
    String written = settings.asWritten(REPLACE).orElse(replacement);
    if (countBackslashes(replacement) > countBackslashes(written)) {
      settings.warn(
          "a property in the replacement holds a backslash, which a replacement takes for an"
              + " escape: write a token there, and fill it with replacetokens");
      return;
    }
    for (int at = 0; at + 1 < replacement.length(); at++) {
      char next = replacement.charAt(at + 1);
      if (replacement.charAt(at) == '\\') {
        String remedy = remedyForEscape(next);
        if (!remedy.isEmpty()) {
          settings.warn("\\" + next + " in a replacement is the letter " + next + remedy);
          return;
        }
        at++;
      } else if (replacement.charAt(at) == '$'
          && written.contains("$" + next)
          && isGroupNumber(next, settings)) {
        settings.warn("$" + next + " in a replacement is plain text: a group is \\" + next);
        return;
      }
    }
  }

  /** Returns the end of the warning about an escaped letter, or "" if it needs no warning. */
  private static String remedyForEscape(char letter) {
    return switch (letter) {
      case 'n', 'r', 't' -> ": write the character itself, or for a line break ${line.separator}";
      case 'u', 'U', 'l', 'L' -> ", and changes no letter's case: remove it";
      default -> "";
    };
  }

  private static int countBackslashes(String text) {
    return text.length() - text.replace("\\", "").length();
  }

  private static boolean isGroupNumber(char digit, Settings settings) {
    return digit >= '0'
        && digit - '0'
            <= Math.min(9, Pattern.compile(settings.get(PATTERN)).matcher("").groupCount());
  }
}
