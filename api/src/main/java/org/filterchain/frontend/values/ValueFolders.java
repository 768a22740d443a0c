package org.filterchain.frontend.values;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.filterchain.encoding.DecodedFile;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.jspecify.annotations.Nullable;

/** Reads a folder in which each file is one value, as Docker and Kubernetes mount secrets. */
public final class ValueFolders {
  private ValueFolders() {}

  /**
   * Returns the files that hold the values of a path: the path itself, or the files in a folder.
   * Subfolders are left out, among them those in which Kubernetes keeps the versions that its
   * symlinks point to.
   */
  public static List<Path> filesOf(Path source) throws IOException {
    if (!Files.isDirectory(source)) {
      return List.of(source);
    }
    try (Stream<Path> listing = Files.list(source)) {
      return listing.filter(Files::isRegularFile).sorted().toList();
    }
  }

  /** Returns each file's text by its name, less one final line ending. */
  static FileValues read(Path folder, @Nullable Charset encoding, Consumer<Problem> warnings)
      throws IOException {
    Map<String, String> values = new HashMap<>();
    for (Path file : filesOf(folder)) {
      DecodedFile decoded =
          DecodedFile.ofValues(bytesOf(file), encoding, /* isProperties= */ false);
      if (decoded.isValid() && decoded.text().indexOf('\0') < 0) {
        values.put(String.valueOf(file.getFileName()), decoded.text().replaceFirst("\r?\n\\z", ""));
      } else {
        // A keystore beside the passwords must not stop the run.
        warnings.accept(
            Problem.at(
                    new Location(FileNames.forMessage(file), 0, 0),
                    "it gives no value, since it is not " + decoded.charset() + " text")
                .with(Remedy.NAME_VALUE_ENCODING));
      }
    }
    return new FileValues(values, Map.copyOf(values).entrySet());
  }

  private static byte[] bytesOf(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw ValueFiles.unreadable(file, e);
    }
  }
}
