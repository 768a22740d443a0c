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

  private TomlReader(String text, FlatValues flat) {
    this.flat = flat;
    this.lines = text.split("\n", -1);
  }

  static Map<String, String> read(String text, String fileName) {
    FlatValues flat = new FlatValues(fileName);
    TomlParseResult root = Toml.parse(text);
    if (root.hasErrors()) {
      TomlParseError first = root.errors().get(0);
      throw flat.broken(first.position().line(), "TOML", first.getMessage());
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
      for (int index = 0; index < array.size(); index++) {
        add(array.entry(index).value(), FlatValues.item(name, index), depth + 1);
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
    Matcher scalar =
        SCALAR.matcher(line).region(line.offsetByCodePoints(0, place.column() - 1), line.length());
    if (!scalar.lookingAt()) {
      throw new IllegalStateException("no value is at " + place);
    }
    return scalar.group();
  }
}
