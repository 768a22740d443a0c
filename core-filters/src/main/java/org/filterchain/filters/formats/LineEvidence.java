package org.filterchain.filters.formats;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.placeholders.GuessableFormat.Evidence;

/** Judges whether a line looks like YAML or JSON. A dollar sign in it may stand for a value. */
final class LineEvidence {
  /** Group 1 is the key's first character. */
  private static final Pattern YAML_KEY =
      Pattern.compile("(?s)(?:- +)*+([\\w\"'$./<-])(?:[^\\s:]|:(?=\\S))*+:(?: .*)?");

  /** The other lines that can start in the first column. */
  private static final Pattern YAML_OTHER =
      Pattern.compile("(?s)[ #$\\]}].*|[-?:]( .*)?|\\.\\.\\.|[\"'].*[\"']:.*");

  private static final Pattern YAML_START = Pattern.compile("---(?: .*)?|%YAML .*");

  private static final Pattern JSON_LINE =
      Pattern.compile("(?s)\\s*+(?:[\"{}\\[\\],:$/*\\d-]|true|false|null).*");
  private static final Pattern JSON_MEMBER =
      Pattern.compile("(?s)[\\s\\[{]*+\"[^\"]*+\"\\s*+:.*|\\[\\s*+\"[^\"]*+\"\\s*+,.*");

  private LineEvidence() {}

  /**
   * Prose and the headers of a mail also have colons, but after a capital. Such a key counts only
   * once something is nested in it.
   */
  static Evidence ofYaml(String line, String previous) {
    if (line.startsWith(" ")) {
      // A here-document in a script is often indented as a whole.
      boolean startsText = previous.isEmpty() && Character.isLowerCase(line.strip().charAt(0));
      boolean mayShowYaml = startsText || previous.endsWith(":");
      return mayShowYaml && YAML_KEY.matcher(line.stripLeading()).matches()
          ? Evidence.FOR
          : Evidence.NONE;
    }
    if (YAML_START.matcher(line).matches()) {
      return Evidence.FOR;
    }
    Matcher key = YAML_KEY.matcher(line.stripLeading());
    if (key.matches() && !line.startsWith("\t")) {
      return Character.isLowerCase(key.group(1).charAt(0)) ? Evidence.FOR : Evidence.NONE;
    }
    return YAML_OTHER.matcher(line).matches() ? Evidence.NONE : Evidence.AGAINST;
  }

  /** A bracket alone may start an INI file or a Caddyfile, so it takes a name in quotes. */
  static Evidence ofJson(String line, String previous) {
    if (previous.isEmpty()
        ? !line.matches("(?s)\\s*+[\\[{].*")
        : !JSON_LINE.matcher(line).matches()) {
      return Evidence.AGAINST;
    }
    return JSON_MEMBER.matcher(line).matches() ? Evidence.FOR : Evidence.NONE;
  }
}
