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

/** What folders hold. */
public final class Folders {
  private Folders() {}

  /** Returns the bytes of each file by its name, and each folder with a slash. */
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

  /** Returns what differs between two folders: for each name, what the one and the other hold. */
  public static Map<String, ?> differences(Path one, Path other) throws IOException {
    MapDifference<String, String> found = Maps.difference(contentOf(one), contentOf(other));
    Map<String, Object> all = new TreeMap<>(found.entriesDiffering());
    found.entriesOnlyOnLeft().keySet().forEach(name -> all.put(name, "only in " + one));
    found.entriesOnlyOnRight().keySet().forEach(name -> all.put(name, "only in " + other));
    return all;
  }

  /** Writes some names and texts, which take turns. */
  public static void write(Path root, String... namesAndTexts) throws IOException {
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      Path file = root.resolve(namesAndTexts[i]);
      Files.createDirectories(file.getParent());
      Files.writeString(file, namesAndTexts[i + 1]);
    }
  }
}
