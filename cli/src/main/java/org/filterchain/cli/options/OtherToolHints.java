package org.filterchain.cli.options;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.syntax.Element;

/** Hints for a user who has typed what works in sed, grep or envsubst: how to do the same here. */
public final class OtherToolHints {
  private static final Pattern SED_SUBSTITUTION =
      Pattern.compile(
          "(?s)s([/|#,:@!;%_])((?:\\\\.|(?!\\1).)++)\\1((?:\\\\.|(?!\\1).)*+)\\1([gIi]*)");

  private OtherToolHints() {}

  /** Returns the hint for a chain or a subcommand that is really another tool's command. */
  public static Optional<String> forTool(String written) {
    Matcher sed = SED_SUBSTITUTION.matcher(written.strip());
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

  /** Returns the hint for an option that a subcommand does not have. */
  static Optional<String> forOption(String name, Usage usage) {
    if (List.of("--dry-run", "--dryrun", "-n", "--preview").contains(name)
        && usage.takes(Flags.DIFF)) {
      return Optional.of(
          Flags.DIFF
              + " shows what would change, and "
              + Flags.CHECK
              + " names the files. Neither writes.");
    }
    return Optional.ofNullable(usage.hints().get(name));
  }
}
