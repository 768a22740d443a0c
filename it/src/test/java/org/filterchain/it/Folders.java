package org.filterchain.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.collect.MapDifference;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes, reads and compares the contents of folders. */
public final class Folders {
  private Folders() {}

  /**
   * Maps the relative path of each file to its bytes, as ISO-8859-1. A folder's path ends with a
   * slash, and maps to "".
   */
  public static Map<String, String> contentOf(Path root) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path path : paths.skip(1).toList()) {
        boolean folder = Files.isDirectory(path);
        files.put(
            root.relativize(path) + (folder ? "/" : ""),
            folder ? "" : Files.readString(path, ISO_8859_1));
      }
    }
    return files;
  }

  /**
   * Returns the paths that differ between two folders, each with a description of the difference.
   */
  public static Map<String, ?> differences(Path one, Path other) throws IOException {
    MapDifference<String, String> found = Maps.difference(contentOf(one), contentOf(other));
    Map<String, Object> all = new TreeMap<>(found.entriesDiffering());
    found.entriesOnlyOnLeft().keySet().forEach(name -> all.put(name, "only in " + one));
    found.entriesOnlyOnRight().keySet().forEach(name -> all.put(name, "only in " + other));
    return all;
  }

  /** Writes files, given as a name, its text, the next name, and so on. */
  public static void write(Path root, String... namesAndTexts) throws IOException {
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      Path file = root.resolve(namesAndTexts[i]);
      Files.createDirectories(file.getParent());
      Files.writeString(file, namesAndTexts[i + 1]);
    }
  }
}
