package org.filterchain.frontend.values;

import java.io.IOException;
import java.io.StringReader;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.encoding.DecodedFile;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;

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
      properties.load(new StringReader(DecodedFile.ofFilteredProperties(text)));
    } catch (IllegalArgumentException e) {
      throw new ChainException(
          new Location(name, lineOfBadEscape(text), 0),
          "a \\u escape lacks its four hex digits: write \\\\ for a backslash",
          e);
    }
    return toMap(properties);
  }

  /**
   * Returns a warning if some properties look like a file of another kind, which gives other
   * values.
   */
  static Optional<Problem> wrongFormatWarning(
      String text, Map<String, String> values, String name) {
    for (Map.Entry<String, String> entry : values.entrySet()) {
      String kind = kindOf(entry.getKey(), entry.getValue(), name);
      if (!kind.isEmpty()) {
        Matcher line =
            Pattern.compile("(?m)^[ \t]*+" + Pattern.quote(entry.getKey())).matcher(text);
        return Optional.of(
            wrongFormatWarning(
                name, line.find() ? DecodedFile.lineAt(text, line.start()) : 0, kind));
      }
    }
    // A name without a value, and under it an indented one.
    Matcher nested =
        Pattern.compile("(?m)^([ \t]*+)[\\w.-]++:[ \t]*+\r?\n\\1[ \t]++[\\w.-]++:\\s")
            .matcher(text);
    return nested.find()
        ? Optional.of(wrongFormatWarning(name, DecodedFile.lineAt(text, nested.start()), "YAML"))
        : Optional.empty();
  }

  private static String kindOf(String key, String value, String name) {
    if (key.startsWith("[") && (value.isEmpty() ? key : value).endsWith("]")) {
      return "a section of INI or TOML";
    }
    if (key.startsWith("{") || key.startsWith("<?xml") || key.equals("---")) {
      return key.startsWith("{") ? "JSON" : key.startsWith("<") ? "XML" : "YAML";
    }
    boolean quoted =
        value.length() > 1
            && "'\"".indexOf(value.charAt(0)) >= 0
            && value.endsWith(value.substring(0, 1));
    boolean shell =
        key.equals("export") ? value.contains("=") : quoted && !name.endsWith(".properties");
    return shell ? "a line of a .env file" : "";
  }

  private static Problem wrongFormatWarning(String name, int line, String kind) {
    return Problem.at(
        new Location(name, line, 0),
        "the file is read as properties, and this looks like "
            + kind
            + ": a name that ends in .env, .json, .yml or .toml picks that format");
  }

  private static int lineOfBadEscape(String text) {
    Matcher part =
        Pattern.compile(
                "(?m)^[ \t\f]*+[#!].*|\\\\(?:(u)(?!\\p{XDigit}{4})|\r?\n[ \t\f]*+[#!]|[\\s\\S])")
            .matcher(text);
    while (part.find()) {
      if (part.start(1) >= 0) {
        return DecodedFile.lineAt(text, part.start());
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
