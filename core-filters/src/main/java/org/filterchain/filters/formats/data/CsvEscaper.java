package org.filterchain.filters.formats.data;

import java.util.regex.Pattern;
import org.filterchain.filters.formats.following.Follower;

/** Escapes values for the fields of CSV, and refuses what a spreadsheet would run. */
public final class CsvEscaper extends Follower {
  private static final String SEPARATORS = ",;\t";
  private static final String FORMULA_STARTS = "=+-@";
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?([0-9]++([.,][0-9]++)?|\\.[0-9]++)([eE][+-]?[0-9]++)?");

  /** Those that the first line has not ruled out. A comma there outranks the others. */
  private String separators = SEPARATORS;

  private boolean firstLine = true;
  private boolean quoted;
  private boolean inQuotes;
  private boolean started;

  /** The field's first character that is no blank; a blank if there is none. */
  private char first = ' ';

  @Override
  protected void step(char next) {
    if (next == '"' && (quoted || !started)) {
      quoted = true;
      inQuotes = !inQuotes;
      started = true;
      first = first == ' ' && inQuotes && previous() == '"' ? next : first;
    } else if (!inQuotes && endsField(next)) {
      quoted = false;
      started = false;
      first = ' ';
    } else {
      started = true;
      first = first == ' ' && next > ' ' ? next : first;
    }
  }

  private boolean endsField(char next) {
    if (next == '\n' || next == '\r') {
      separators = separators.substring(0, 1);
      firstLine = false;
      return true;
    }
    boolean ends = separators.indexOf(next) >= 0 || (firstLine && next == ',');
    separators = ends ? String.valueOf(next) : separators;
    return ends;
  }

  @Override
  protected String write(String value, String rest) {
    refuseFormula(value);
    if (inQuotes) {
      return value.replace("\"", "\"\"");
    }
    boolean endsLine = rest.isEmpty() || startsWithAny(rest, "\r\n");
    if (started || !(endsLine || startsWithAny(rest, separators))) {
      return unless(
          (quoted && !value.isEmpty())
              || holdsAny(value, separators + (firstLine ? "," : "") + "\"\r\n"),
          value,
          "cannot be a part of a field without quotes: put the whole field in double quotes");
    }
    // An empty line is no record.
    boolean alone = value.isEmpty() && endsLine && (previous() == '\n' || previous() == '\r');
    return alone || holdsAny(value, SEPARATORS + "\"\r\n")
        ? '"' + value.replace("\"", "\"\"") + '"'
        : value;
  }

  private void refuseFormula(String value) {
    boolean starts =
        first == ' '
            && (startsWithAny(value, "\t\r")
                || startsWithAny(value.stripLeading(), FORMULA_STARTS));
    boolean inside = FORMULA_STARTS.indexOf(first) >= 0 && !value.isEmpty() && !isHarmless(value);
    if ((starts || inside) && !NUMBER.matcher(value).matches()) {
      throw new IllegalArgumentException(
          "would be run as a formula by a spreadsheet: put other text, such as an apostrophe, first"
              + " in the field");
    }
  }
}
