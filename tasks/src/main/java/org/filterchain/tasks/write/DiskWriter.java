package org.filterchain.tasks.write;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import org.filterchain.tasks.paths.ResolvedPath;

/**
 * All that one task can do to a disk. Each change is made whole or not at all, and none is made
 * after this is closed. Thread-safe.
 */
public interface DiskWriter extends AutoCloseable {
  /** Gives a file its content, and creates the folders above it. */
  WriteResult write(WriteRequest request) throws IOException;

  /** Makes a path a symbolic link to a target. */
  void link(Operation operation, Path destination, ResolvedPath to, Path target) throws IOException;

  /**
   * Creates a folder that is no more open than its source, unless it exists.
   *
   * @return what of its access could not be kept
   */
  List<String> createFolder(Operation operation, ResolvedPath from, ResolvedPath to) throws IOException;

  /**
   * Removes what has been moved.
   *
   * @throws java.nio.file.DirectoryNotEmptyException for a folder that still holds something
   */
  void remove(RemovalRequest request) throws IOException;

  /** Cancels what is under way. */
  @Override
  void close();

  /** Returns the refusal to write to an open stream whose file is being read. */
  static FileSystemException inputIsOutput(Path file) {
    return new FileSystemException(
        file.toString(),
        null,
        "the input is also the output, and would feed on itself: edit it in place, or write to"
            + " another file");
  }
}
