package org.filterchain.tasks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads back what a test has written. */
final class Trees {
  private Trees() {}

  /** Returns the bytes, as Latin-1, of each regular file below a folder; temporary ones too. */
  static Map<String, String> content(Path folder) throws IOException {
    Map<String, String> content = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path file : paths.filter(path -> Files.isRegularFile(path, NOFOLLOW_LINKS)).toList()) {
        content.put(
            folder.relativize(file).toString().replace('\\', '/'),
            Files.readString(file, ISO_8859_1));
      }
    }
    return content;
  }
}
