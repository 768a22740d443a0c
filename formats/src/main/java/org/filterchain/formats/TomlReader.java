package org.filterchain.formats;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import org.tomlj.TomlValue;

/**
 * Reads TOML. The parser converts numbers and dates, so their original text is read from the
 * source, at the position that the parser reports.
 */
final class TomlReader {
  /**
   * An unquoted value. The optional group is the time of a date that has a space in place of the T.
   */
  private static final Pattern SCALAR = Pattern.compile("[^\\s,\\]}#]++( \\d\\d:[^\\s,\\]}#]++)?");

  private final FlatValues flat;
  private final String[] lines;

  /**
   * The position that was looked up last. The next lookup on the same line counts code points from
   * here, because counting from the start of a long line is slow.
   */
  private TomlPosition lastPosition = TomlPosition.positionAt(1, 1);

  /** The char offset of {@link #lastPosition} in its line. */
  private int lastOffset;

  private TomlReader(String text, FlatValues flat) {
    this.flat = flat;
    this.lines = text.split("\n", -1);
  }

  static Map<String, String> read(String text, String fileName) {
    FlatValues flat = new FlatValues(fileName);
    TomlParseResult root = Toml.parse(text);
    if (root.hasErrors()) {
      TomlParseError first = root.errors().get(0);
      throw flat.syntaxError(
          first.position().line(), first.position().column(), "TOML", first.getMessage());
    }
    new TomlReader(text, flat).addAll(root, "", 0);
    return flat.values;
  }

  private void addAll(TomlTable table, String name, int depth) {
    for (String key : table.keySet()) {
      add(
          requireNonNull(table.entry(List.of(key))).value(),
          FlatValues.memberName(name, key),
          depth + 1);
    }
  }

  private void add(TomlValue value, String name, int depth) {
    TomlPosition position = value.position();
    flat.visit(name, depth, position == null ? 0 : position.line());
    if (value.isTable()) {
      addAll(value.getTable(), name, depth);
    } else if (value.isArray()) {
      TomlArray array = value.getArray();
      for (int i = 0; i < array.size(); i++) {
        add(array.entry(i).value(), FlatValues.itemName(name, i), depth + 1);
      }
    } else {
      flat.put(
          name,
          value.isString() ? value.getString() : sourceTextAt(requireNonNull(position)),
          requireNonNull(position).line());
    }
  }

  private String sourceTextAt(TomlPosition position) {
    String line = lines[position.line() - 1];
    boolean sameLine = position.line() == lastPosition.line();
    lastOffset =
        line.offsetByCodePoints(
            sameLine ? lastOffset : 0, position.column() - (sameLine ? lastPosition.column() : 1));
    lastPosition = position;
    Matcher scalar = SCALAR.matcher(line).region(lastOffset, line.length());
    if (!scalar.lookingAt()) {
      throw new IllegalStateException("no value is at " + position);
    }
    return scalar.group();
  }
}
