package org.filterchain.frontend.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.StringReader;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.engine.bytes.Utf8;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Location;

/** Parses the text of properties files. */
public final class PropertyFiles {
  private PropertyFiles() {}

  /**
   * Parses losslessly decoded text; as ISO-8859-1 if its bytes were not valid UTF-8.
   *
   * @throws ChainException with a line of the file that has this name, if the text is broken
   */
  public static Map<String, String> parse(String text, String name) throws IOException {
    if (text.indexOf('\0') >= 0) {
      throw new ChainException(
          new Location(name, 0, 0),
          "it holds NUL bytes: save it as UTF-8, or with a byte-order mark");
    }
    byte[] bytes = Utf8.encode(text);
    boolean valid = Utf8.indexOfStray(bytes, 0, bytes.length) < 0;
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(valid ? text : new String(bytes, ISO_8859_1)));
    } catch (IllegalArgumentException e) {
      throw new ChainException(
          new Location(name, lineOfBadEscape(text), 0),
          "a \\u escape lacks its four hex digits: write \\\\ for a backslash",
          e);
    }
    return toMap(properties);
  }

  private static int lineOfBadEscape(String text) {
    Matcher part =
        Pattern.compile(
                "(?m)^[ \t\f]*+[#!].*|\\\\(?:(u)(?!\\p{XDigit}{4})|\r?\n[ \t\f]*+[#!]|[\\s\\S])")
            .matcher(text);
    while (part.find()) {
      if (part.start(1) >= 0) {
        return lineAt(text, part.start());
      }
    }
    return 0;
  }

  /** Returns the number of the line that an index is in. */
  public static int lineAt(String text, int index) {
    return (int) (text.substring(0, index) + ".").lines().count();
  }

  static Map<String, String> toMap(Properties properties) {
    Map<String, String> map = new TreeMap<>();
    for (String name : properties.stringPropertyNames()) {
      map.put(name, properties.getProperty(name, ""));
    }
    return map;
  }
}
