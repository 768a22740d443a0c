package org.filterchain.filters.formats;

import com.google.common.escape.CharEscaperBuilder;
import com.google.common.escape.Escaper;
import java.util.HexFormat;

/** The backslash escapes that several formats share. Guava loads only once one is needed. */
final class Backslashes {
  static final Escaper PROPERTIES = common().toEscaper();

  /** Also right inside YAML's double quotes. */
  static final Escaper JSON = json();

  private Backslashes() {}

  private static Escaper json() {
    CharEscaperBuilder builder = common().addEscape('"', "\\\"");
    for (char c = 0x7F; c <= 0x9F; c++) {
      builder.addEscape(c, unicode(c));
    }
    return builder
        .addEscape((char) 0x2028, unicode((char) 0x2028))
        .addEscape((char) 0x2029, unicode((char) 0x2029))
        .toEscaper();
  }

  private static CharEscaperBuilder common() {
    CharEscaperBuilder builder = new CharEscaperBuilder();
    for (char c = 0; c < ' '; c++) {
      builder.addEscape(c, unicode(c));
    }
    return builder
        .addEscape('\\', "\\\\")
        .addEscape('\n', "\\n")
        .addEscape('\r', "\\r")
        .addEscape('\t', "\\t")
        .addEscape('\f', "\\f");
  }

  static String unicode(char c) {
    return "\\u" + HexFormat.of().toHexDigits(c);
  }
}
