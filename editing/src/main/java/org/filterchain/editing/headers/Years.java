package org.filterchain.editing.headers;

import java.util.regex.Pattern;

/** The years in a header: one, or a list of years and ranges such as {@code 2012-2019, 2021}. */
final class Years {
  private static final String YEAR = "(?:19|20)\\d\\d";

  /** The lookarounds rule out versions and dates. */
  static final String REGEX =
      "(?<![\\w.-])"
          + YEAR
          + "(?: ?[-\u2013,] ?(?:"
          + YEAR
          + "|(?i:present))|-\\d\\d)*(?![\\w]|[.-]\\d)(?<!-\\d\\d-\\d\\d)";

  private static final Pattern PATTERN = Pattern.compile(REGEX);

  /** What stands for any years in a comparison. */
  static final String MASK = "\0";

  private Years() {}

  static String masked(String text) {
    return PATTERN.matcher(text).replaceAll(MASK);
  }
}
