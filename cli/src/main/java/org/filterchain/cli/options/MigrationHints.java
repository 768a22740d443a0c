package org.filterchain.cli.options;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.syntax.Element;

/** Sentences that lead from what works in other tools to what does the same here. */
public final class Pointers {
  private static final Pattern SUBSTITUTION =
      Pattern.compile(
          "(?s)s([/|#,:@!;%_])((?:\\\\.|(?!\\1).)++)\\1((?:\\\\.|(?!\\1).)*+)\\1([gIi]*)");

  private Pointers() {}

  /** Returns the pointer for a chain or a subcommand that is one of sed's or grep's. */
  public static Optional<String> forTool(String written) {
    Matcher sed = SUBSTITUTION.matcher(written.strip());
    if (sed.matches()) {
      String escapedDelimiter = "\\" + sed.group(1);
      String flags = sed.group(4).toLowerCase(Locale.ROOT);
      Element same =
          Element.of("replaceregex")
              .with("pattern", sed.group(2))
              .with(
                  "replace",
                  sed.group(3)
                      .replace(escapedDelimiter, sed.group(1))
                      .replaceAll("(?<!\\\\)&", "\\\\0"));
      return Optional.of(
          "With patterns as in sed -E, that is the chain: "
              + (flags.isEmpty() ? same : same.with("flags", flags)));
    }
    return switch (written.strip().split("\\s", 2)[0]) {
      case "grep", "egrep", "rg" ->
          Optional.of(
              "The chain containsregex PATTERN keeps the lines that match, and within PATTERN"
                  + " (drop) the others.");
      case "fgrep" -> Optional.of("The chain linecontains TEXT keeps the lines that hold a text.");
      case "sed", "sd" ->
          Optional.of(
              "The chain replaceregex PATTERN REPLACEMENT flags=g replaces, and within chooses"
                  + " lines.");
      case "envsubst" -> Optional.of("`filterchain render` fills in the environment.");
      default -> Optional.empty();
    };
  }

  static Optional<String> forOption(String name, Subcommand command) {
    if (List.of("--dry-run", "--dryrun", "-n", "--preview").contains(name)
        && command.takes(Flag.DIFF)) {
      return Optional.of(
          Flag.DIFF
              + " shows what would change, and "
              + Flag.CHECK
              + " names the files. Neither writes.");
    }
    if (command == Subcommand.EDIT && List.of("-i", "--in-place").contains(name)) {
      return Optional.of("It always edits in place.");
    }
    return command == Subcommand.EDIT && name.equals(Flag.NO_DEFAULT_EXCLUDES.toString())
        ? Optional.of(Flag.NO_IGNORE + " takes all but .git.")
        : Optional.empty();
  }
}
