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

/** Reads TOML. The parser converts numbers and dates, so their text is taken from its place. */
final class TomlReader {
  private static final Pattern SCALAR = Pattern.compile("[^\\s,\\]}#]++( \\d\\d:[^\\s,\\]}#]++)?");

  private final FlatValues flat;
  private final String[] lines;

  /**
   * The place that was asked for last, and its index. Counting from the start of a long line is
   * slow.
   */
  private TomlPosition counted = TomlPosition.positionAt(1, 1);

  private int index;

  private TomlReader(String text, FlatValues flat) {
    this.flat = flat;
    this.lines = text.split("\n", -1);
  }

  static Map<String, String> read(String text, String fileName) {
    FlatValues flat = new FlatValues(fileName);
    TomlParseResult root = Toml.parse(text);
    if (root.hasErrors()) {
      TomlParseError first = root.errors().get(0);
      throw flat.broken(
          first.position().line(), first.position().column(), "TOML", first.getMessage());
    }
    new TomlReader(text, flat).addAll(root, "", 0);
    return flat.values;
  }

  private void addAll(TomlTable table, String name, int depth) {
    for (String key : table.keySet()) {
      add(
          requireNonNull(table.entry(List.of(key))).value(),
          FlatValues.member(name, key),
          depth + 1);
    }
  }

  private void add(TomlValue value, String name, int depth) {
    TomlPosition place = value.position();
    flat.visit(name, depth, place == null ? 0 : place.line());
    if (value.isTable()) {
      addAll(value.getTable(), name, depth);
    } else if (value.isArray()) {
      TomlArray array = value.getArray();
      for (int i = 0; i < array.size(); i++) {
        add(array.entry(i).value(), FlatValues.item(name, i), depth + 1);
      }
    } else {
      flat.put(
          name,
          value.isString() ? value.getString() : writtenAt(requireNonNull(place)),
          requireNonNull(place).line());
    }
  }

  private String writtenAt(TomlPosition place) {
    String line = lines[place.line() - 1];
    boolean sameLine = place.line() == counted.line();
    index =
        line.offsetByCodePoints(
            sameLine ? index : 0, place.column() - (sameLine ? counted.column() : 1));
    counted = place;
    Matcher scalar = SCALAR.matcher(line).region(index, line.length());
    if (!scalar.lookingAt()) {
      throw new IllegalStateException("no value is at " + place);
    }
    return scalar.group();
  }
}
