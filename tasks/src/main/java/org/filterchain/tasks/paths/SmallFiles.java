package org.filterchain.tasks.paths;

import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.filterchain.messages.FileNames;
import org.jspecify.annotations.Nullable;

/** Reads a file whose size is known, with as little work as Java allows. */
public final class SmallFiles {
  private SmallFiles() {}

  /** Returns a file's bytes; null if its size is no longer the expected one. */
  public static byte @Nullable [] read(Path file, int size) throws IOException {
    try (InputStream in = open(file)) {
      byte[] bytes = new byte[size];
      return in.readNBytes(bytes, 0, size) == size && in.read() < 0 ? bytes : null;
    }
  }

  /**
   * Prefers {@link FileInputStream}, which costs half as much as a channel until the JIT has warmed
   * up. If that fails, the file is opened again through a channel, whose errors are more precise.
   */
  private static InputStream open(Path file) throws IOException {
    try {
      return file.getFileSystem().equals(FileSystems.getDefault()) && FileNames.isDecodable(file)
          ? new FileInputStream(file.toFile())
          : Files.newInputStream(file);
    } catch (FileNotFoundException e) {
      return Files.newInputStream(file);
    }
  }
}
