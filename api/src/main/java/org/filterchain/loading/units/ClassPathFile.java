package org.filterchain.loading.units;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.filterchain.encoding.DecodedFile;

/**
 * The file that lists a plugin's jars: first its own, and then its libraries in class path order.
 * Each line is a path relative to the plugin's folder, or a comment that starts with {@code #}.
 *
 * <p>Jars that it does not list are ignored. So a new version can be copied beside the old one, and
 * takes its place when this one file is replaced.
 */
public final class ClassPathFile {
  /** The name of the file, which lies directly in the plugin's folder. */
  public static final String NAME = "plugin.classpath";

  private ClassPathFile() {}

  /** Returns whether a folder has such a file. */
  public static boolean isIn(Path folder) {
    return Files.exists(folder.resolve(NAME));
  }

  /** Returns the jars that a folder's file lists. */
  public static List<Path> read(Path folder) throws IOException {
    List<Path> jars = new ArrayList<>();
    for (String line :
        DecodedFile.of(Files.readAllBytes(folder.resolve(NAME))).text().split("\\R", -1)) {
      if (!line.isBlank() && !line.startsWith("#")) {
        try {
          jars.add(folder.resolve(line.strip()));
        } catch (InvalidPathException e) {
          throw new IOException(NAME + " has a line that is not a path", e);
        }
      }
    }
    return jars;
  }

  /** Returns the content of a folder's file, which is the same on every system. */
  public static String content(String comment, Path folder, List<Path> jars) {
    StringBuilder content = new StringBuilder("# " + comment + "\n");
    for (Path jar : jars) {
      content
          .append(folder.relativize(jar).toString().replace(File.separatorChar, '/'))
          .append('\n');
    }
    return content.toString();
  }
}
