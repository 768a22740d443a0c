package org.filterchain.frontend.values;

import java.io.IOException;
import java.io.StringReader;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.bytes.Utf8;
import org.filterchain.encoding.DecodedFile;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;

/** Parses the text of properties files. */
public final class PropertyFiles {
  private PropertyFiles() {}

  /**
   * Parses text that was decoded losslessly as UTF-8. If its bytes were not valid UTF-8, they are
   * read as ISO-8859-1 instead.
   *
   * @param name the file's name, for the location of an error
   * @throws ChainException if the text is malformed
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
   * Returns a warning if a file that was parsed as properties looks like another format. Almost any
   * text parses as properties, but with values that its author did not intend.
   */
  static Optional<Problem> wrongFormatWarning(
      String text, Map<String, String> values, String name) {
    for (Map.Entry<String, String> entry : values.entrySet()) {
      String format = apparentFormat(entry.getKey(), entry.getValue(), name);
      if (!format.isEmpty()) {
        Matcher line =
            Pattern.compile("(?m)^[ \t]*+" + Pattern.quote(entry.getKey())).matcher(text);
        return Optional.of(
            wrongFormatWarning(
                name, line.find() ? DecodedFile.lineAt(text, line.start()) : 0, format));
      }
    }
    // Nested YAML: a key without a value, followed by a more deeply indented key.
    Matcher nested =
        Pattern.compile("(?m)^([ \t]*+)[\\w.-]++:[ \t]*+\r?\n\\1[ \t]++[\\w.-]++:\\s")
            .matcher(text);
    return nested.find()
        ? Optional.of(wrongFormatWarning(name, DecodedFile.lineAt(text, nested.start()), "YAML"))
        : Optional.empty();
  }

  /**
   * Returns a warning if Spring Boot would read a part of the file only for one profile. To Java,
   * Ant and Maven its separator is a comment, and their results are the ones to keep.
   */
  static Optional<Problem> profileWarning(String text, String name) {
    if (!text.contains("---") || !Pattern.compile("(?m)^[#!]---\\s*$").matcher(text).find()) {
      return Optional.empty();
    }
    Matcher condition = Pattern.compile("(?m)^[ \t]*spring\\.config\\.activate\\.").matcher(text);
    return condition.find()
        ? Optional.of(
            Problem.at(
                new Location(name, DecodedFile.lineAt(text, condition.start()), 0),
                "Spring reads this document only on a condition, but here #--- is a comment and the"
                    + " last value of each name wins: move the document to a file of its own"))
        : Optional.empty();
  }

  /**
   * Returns a warning if losslessly decoded text has both UTF-8 and other non-ASCII bytes. All of
   * it is then read as ISO-8859-1, which garbles the former.
   */
  public static Optional<Problem> mixedEncodingsWarning(String text, String name) {
    boolean isMixed =
        text.codePoints().anyMatch(Utf8::isInvalidByte)
            && text.codePoints().anyMatch(c -> c > 0x7F && !Utf8.isInvalidByte(c));
    return isMixed
        ? Optional.of(
            Problem.at(
                    new Location(name, 0, 0),
                    "it mixes UTF-8 with another encoding, and all of it is read as ISO-8859-1")
                .with(Remedy.NAME_ENCODING))
        : Optional.empty();
  }

  /** Returns the format that an entry looks like, or "" if it is an ordinary property. */
  private static String apparentFormat(String key, String value, String name) {
    if (key.startsWith("[") && (value.isEmpty() ? key : value).endsWith("]")) {
      return "a section of INI or TOML";
    }
    if (key.startsWith("{")) {
      return "JSON";
    }
    if (key.startsWith("<?xml")) {
      return "XML";
    }
    if (key.equals("---")) {
      return "YAML";
    }
    boolean quoted =
        value.length() > 1
            && "'\"".indexOf(value.charAt(0)) >= 0
            && value.endsWith(value.substring(0, 1));
    boolean shell =
        key.equals("export") ? value.contains("=") : quoted && !name.endsWith(".properties");
    return shell ? "a line of a .env file" : "";
  }

  private static Problem wrongFormatWarning(String name, int line, String format) {
    return Problem.at(
        new Location(name, line, 0),
        "the file is read as properties, and this looks like "
            + format
            + ": a name that ends in .env, .json, .yml or .toml picks that format");
  }

  private static int lineOfBadEscape(String text) {
    // Comments and valid escapes are matched only to skip them. Group 1 is the u of a Unicode
    // escape that lacks its four digits.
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
