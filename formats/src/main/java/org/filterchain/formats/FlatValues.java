package org.filterchain.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Map;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Location;
import org.jspecify.annotations.Nullable;

/** Collects the scalars of one file under flat names, within bounds that no real file reaches. */
final class FlatValues {
  private static final int MAX_DEPTH = 100;
  private static final int MAX_STEPS = 2_000_000;
  private static final long MAX_CHARACTERS =
      Math.min(1 << 26, Runtime.getRuntime().maxMemory() / 16);

  final Map<String, String> values = new HashMap<>();
  private final String fileName;
  private int steps;
  private long characters;

  FlatValues(String fileName) {
    this.fileName = fileName;
  }

  static String member(String parent, String key) {
    return parent.isEmpty() ? key : parent + "." + key;
  }

  static String item(String parent, int index) {
    return parent + "[" + index + "]";
  }

  /** Counts a visit to a node, which through aliases may be one of many. */
  void visit(String name, int depth, int line) {
    characters += name.length();
    if (depth > MAX_DEPTH) {
      throw error(line, "values are nested more than " + MAX_DEPTH + " deep, or hold themselves");
    }
    if (++steps > MAX_STEPS || characters > MAX_CHARACTERS) {
      throw error(line, "there are too many values, with all that aliases repeat");
    }
  }

  void put(String name, String value, int line) {
    if (name.isEmpty()) {
      throw error(line, "a value needs a name: write names with their values");
    }
    characters += value.length() + 64;
    visit("", 0, line);
    if (!UTF_8.newEncoder().canEncode(name + value)) {
      throw error(line, "an escape gives half of a surrogate pair");
    }
    if (values.put(name, value) != null) {
      throw error(line, name + " has a value already: remove one");
    }
  }

  ChainException error(int line, String problem) {
    return new ChainException(new Location(fileName, Math.max(0, line), 0), problem);
  }

  /** Returns a parser's complaint without the text that it quotes, which may be a secret. */
  ChainException broken(int line, String format, @Nullable String complaint) {
    String first = String.valueOf(complaint).lines().findFirst().orElse("");
    return error(
        line,
        "this is not valid "
            + format
            + ": "
            + first.replaceAll(
                "(?<=token |Unexpected )'.{2,}?'|(?<=alias )\\S+|\\[Source: .*", "..."));
  }
}
