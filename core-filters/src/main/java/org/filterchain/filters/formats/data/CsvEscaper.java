package org.filterchain.filters.formats.data;

import java.util.regex.Pattern;
import org.filterchain.filters.formats.lexing.LexingEscaper;

/** Escapes values for CSV fields, and refuses those that a spreadsheet would run as a formula. */
public final class CsvEscaper extends LexingEscaper {
  private static final String ALL_SEPARATORS = ",;\t";
  private static final String FORMULA_STARTS = "=+-@";
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?([0-9]++([.,][0-9]++)?|\\.[0-9]++)([eE][+-]?[0-9]++)?");

  /**
   * The characters that may be this file's separator. The first line decides: a comma if it has one
   * outside quotes, or else its first semicolon or tab, or else a comma.
   */
  private String possibleSeparators = ALL_SEPARATORS;

  private boolean inFirstLine = true;
  private boolean fieldIsQuoted;
  private boolean inQuotes;
  private boolean fieldHasStarted;

  /** The first non-blank character of the field's content, or a space if there is none yet. */
  private char firstNonBlank = ' ';

  @Override
  protected void step(char next) {
    if (next == '"' && (fieldIsQuoted || !fieldHasStarted)) {
      fieldIsQuoted = true;
      inQuotes = !inQuotes;
      fieldHasStarted = true;
      boolean isDoubledQuote = inQuotes && previous() == '"';
      if (firstNonBlank == ' ' && isDoubledQuote) {
        firstNonBlank = next;
      }
    } else if (!inQuotes && endsField(next)) {
      fieldIsQuoted = false;
      fieldHasStarted = false;
      firstNonBlank = ' ';
    } else {
      fieldHasStarted = true;
      if (firstNonBlank == ' ' && next > ' ') {
        firstNonBlank = next;
      }
    }
  }

  /** Returns whether a byte outside quotes ends the field, and narrows the possible separators. */
  private boolean endsField(char next) {
    if (next == '\n' || next == '\r') {
      possibleSeparators = possibleSeparators.substring(0, 1);
      inFirstLine = false;
      return true;
    }
    boolean isSeparator = possibleSeparators.indexOf(next) >= 0 || (inFirstLine && next == ',');
    if (isSeparator) {
      possibleSeparators = String.valueOf(next);
    }
    return isSeparator;
  }

  @Override
  protected String escapeInCurrentState(String value, String restOfLine) {
    refuseFormula(value);
    if (inQuotes) {
      return value.replace("\"", "\"\"");
    }
    boolean endsLine = restOfLine.isEmpty() || startsWithAny(restOfLine, "\r\n");
    if (fieldHasStarted || !(endsLine || startsWithAny(restOfLine, possibleSeparators))) {
      return asPartOfField(value);
    }
    // Parsers skip an empty line, so a record that is one empty field needs quotes.
    boolean emptiesLine = value.isEmpty() && endsLine && (previous() == '\n' || previous() == '\r');
    return emptiesLine || containsAny(value, ALL_SEPARATORS + "\"\r\n")
        ? '"' + value.replace("\"", "\"\"") + '"'
        : value;
  }

  private String asPartOfField(String value) {
    boolean followsClosingQuote = fieldIsQuoted && !value.isEmpty();
    String special = possibleSeparators + (inFirstLine ? "," : "") + "\"\r\n";
    return verbatimIf(
        !followsClosingQuote && !containsAny(value, special),
        value,
        "cannot be a part of a field without quotes: put the whole field in double quotes");
  }

  private void refuseFormula(String value) {
    boolean startsFormula =
        firstNonBlank == ' '
            && (startsWithAny(value, "\t\r")
                || startsWithAny(value.stripLeading(), FORMULA_STARTS));
    boolean extendsFormula =
        FORMULA_STARTS.indexOf(firstNonBlank) >= 0 && !value.isEmpty() && !isHarmless(value);
    refuseIf(
        (startsFormula || extendsFormula) && !NUMBER.matcher(value).matches(),
        "would be run as a formula by a spreadsheet: put other text, such as an apostrophe, first"
            + " in the field");
  }
}
