package org.filterchain.filters.formats;

import java.util.regex.Pattern;

/**
 * The kinds of value that a placeholder in a {@link TestTemplate} may refuse. Each is defined by
 * the reason why the value is unsafe there, and without the help of any escaper.
 */
enum ValueKind {
  EMPTY("\\A\\z"),
  APOSTROPHE("'"),
  LF("\n"),
  CR("\r"),
  LEADING_LF("\\A\n"),
  TRAILING_LF("\n\\z"),
  LEADING_BLANK("\\A[ \t]"),
  TRAILING_BLANK("[ \t]\\z"),
  LEADING_LF_BLANK("\\A\n+[ \t]"),
  BLANK_AFTER_LF("\n[ \t]"),

  /** Would end a block comment. */
  STAR_SLASH("\\*/"),
  /** Would open a nested comment in some SQL databases. */
  SLASH_STAR("/\\*"),
  /** Is forbidden in an XML comment. */
  DOUBLE_DASH("--"),
  /** Could leave a CSS declaration, for which the HTML escaper has no escapes. */
  CSS_SYNTAX("[\\p{Cc}\"'\\\\<>{};()*]"),

  /** A spreadsheet would run it at the start of a field. */
  FORMULA("\\A(\\p{javaWhitespace}*[=+@-]|[\t\r])"),
  /** Would end or quote a CSV field. */
  CSV_SYNTAX("[,\"\r\n]"),

  /** Would end a multi-line literal string of TOML. */
  THREE_APOSTROPHES("'''"),
  /** Would touch the opening delimiter of such a string. TOML allows that, but we refuse it. */
  LEADING_APOSTROPHE("\\A'"),
  /** Would touch the closing delimiter. TOML 1.0 allows up to two there, but we refuse any. */
  TRAILING_APOSTROPHE("'\\z"),

  /** Bash would combine it with the second dollar sign of {@code $$}. */
  LEADING_BRACKET("\\A[({\\[]"),
  /** Would end a here-document if the placeholder starts a line. */
  DELIMITER_FIRST("\\AEND[\n)]"),
  /** Has a later line that would end a here-document. */
  DELIMITER_LATER("\nEND[\n)]"),
  /** Would end a here-document if the placeholder is alone on its line. */
  DELIMITER_LAST("(\\A|\n)END\\z"),
  /** Has a line that starts with a tab, which {@code <<-} removes. */
  TAB_INDENT("(\\A|\n)\t"),
  /** Has a line continuation, which a here-document removes even inside nested quotes. */
  BACKSLASH_LF("\\\\\n"),

  /** Has a line break other than LF. YAML can hold one only as an escape in double quotes. */
  OTHER_BREAK("[\r\u0085\u2028]"),
  /** Is not safe in a plain YAML scalar of several lines, to which no quotes can be added. */
  NOT_PLAIN("[\n\r\t\u0085\u2028]|:( |\\z)|(\\A| )#"),
  /** Starts like some YAML syntax other than a plain scalar. */
  LEADING_INDICATOR("\\A([ !&*|>'\"%@`#,\\[\\]{}]|[-?:]( |\\z)|---|(<<|=)\\z)"),
  /** Is syntax inside a YAML flow collection. */
  FLOW_INDICATOR("[,\\[\\]{}?:]");

  private final Pattern pattern;

  ValueKind(String regex) {
    this.pattern = Pattern.compile(regex);
  }

  boolean includes(String value) {
    return pattern.matcher(value).find();
  }
}
