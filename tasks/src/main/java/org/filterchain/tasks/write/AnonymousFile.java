package org.filterchain.tasks.write;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** Holds bytes that may not fit in memory, in a private file of the system's temporary folder. */
public final class AnonymousFile {
  private AnonymousFile() {}

  /**
   * Opens an empty file for reading and writing, which is gone once it is closed. On Unix it is
   * unlinked at once, so not even a kill leaves it behind.
   */
  public static FileChannel open() throws IOException {
    return FileChannel.open(
        Files.createTempFile("filterchain", ".tmp"),
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }
}
