package org.filterchain.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Location;
import org.jspecify.annotations.Nullable;

/**
 * Collects the scalars of one file under flat names. It limits their depth, number and size, to
 * stop an alias bomb; no real file reaches those limits.
 */
final class FlatValues {
  private static final int MAX_DEPTH = 100;
  private static final int MAX_VISITS = 2_000_000;
  private static final long MAX_CHARACTERS =
      Math.min(1 << 26, Runtime.getRuntime().maxMemory() / 16);

  /** The rough memory cost of a map entry, which counts against {@link #MAX_CHARACTERS}. */
  private static final int ENTRY_OVERHEAD = 64;

  /**
   * Maps a pattern for a parser's message, in lower case, to the hint that the user gets instead.
   * The first match wins.
   */
  private static final List<Map.Entry<String, String>> HINTS =
      List.of(
          Map.entry(
              "^unrecognized token|^non-standard token|^found undefined|^found character '[^\\\\]",
              "put this text in quotes"),
          Map.entry("escape", "a backslash starts no known escape: write two for one"),
          Map.entry("previously defined|is not a table", "this name has a value already"),
          Map.entry(
              "^unexpected end|^found unexpected end|stream end",
              "a quote or a bracket is never closed"),
          Map.entry("\\(tab\\)", "indent with spaces, and not with tabs"),
          Map.entry(
              "not allowed here|block end|could not find expected ':'",
              "check the indent, and put text with a colon in quotes"),
          Map.entry(
              "special characters|ctrl-char",
              "it holds a control character, or a line break inside quotes"),
          Map.entry(
              "^invalid (numeric|date|time|month|day|hour)|too large|too small",
              "this is not a number or date: put text in quotes"));

  final Map<String, String> values = new HashMap<>();
  private final String fileName;
  private int visits;
  private long characters;

  FlatValues(String fileName) {
    this.fileName = fileName;
  }

  static String memberName(String parent, String key) {
    return parent.isEmpty() ? key : parent + "." + key;
  }

  static String itemName(String parent, int index) {
    return parent + "[" + index + "]";
  }

  /**
   * Counts a visit to a node against the limits. YAML aliases can lead to the same node many times.
   */
  void visit(String name, int depth, int line) {
    characters += name.length();
    if (depth > MAX_DEPTH) {
      throw error(
          line, "values are nested more than " + MAX_DEPTH + " deep, or contain themselves");
    }
    if (++visits > MAX_VISITS || characters > MAX_CHARACTERS) {
      throw error(line, "there are too many values, counting those that aliases repeat");
    }
  }

  void put(String name, String value, int line) {
    if (name.isEmpty()) {
      throw error(line, "a value needs a name: write names with their values");
    }
    characters += value.length() + ENTRY_OVERHEAD;
    visit("", 0, line);
    if (!UTF_8.newEncoder().canEncode(name + value)) {
      throw error(line, "an escape gives half of a surrogate pair");
    }
    String earlier = values.put(name, value);
    if (earlier != null && !earlier.equals(value)) {
      throw error(line, name + " has a value already: remove one");
    }
  }

  ChainException error(int line, String problem) {
    return new ChainException(new Location(fileName, Math.max(0, line), 0), problem);
  }

  /**
   * Returns an error with a hint in place of the parser's own message, which might quote a secret
   * or name a parser option that users cannot set.
   */
  ChainException syntaxError(int line, int column, String format, @Nullable String parserMessage) {
    String lowerCaseMessage = String.valueOf(parserMessage).toLowerCase(Locale.ROOT);
    String hint =
        HINTS.stream()
            .filter(known -> Pattern.compile(known.getKey()).matcher(lowerCaseMessage).find())
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse("check the quotes, the commas and the brackets");
    return error(
        line,
        "this is not valid " + format + (column > 0 ? " at column " + column : "") + ": " + hint);
  }
}
