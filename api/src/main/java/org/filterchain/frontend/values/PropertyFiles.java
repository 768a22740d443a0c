package org.filterchain.frontend.values;

import java.io.IOException;
import java.io.StringReader;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.encoding.WholeText;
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

    Properties properties = new Properties();
    try {
      properties.load(new StringReader(WholeText.ofFilteredProperties(text)));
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
        return WholeText.lineAt(text, part.start());
      }
    }
    return 0;
  }

  private static Map<String, String> toMap(Properties properties) {
    Map<String, String> map = new TreeMap<>();
    for (String name : properties.stringPropertyNames()) {
      map.put(name, properties.getProperty(name, ""));
    }
    return map;
  }
}
