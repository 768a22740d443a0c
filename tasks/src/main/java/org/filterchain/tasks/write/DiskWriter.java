package org.filterchain.tasks.write;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import org.filterchain.tasks.paths.ResolvedPath;

/**
 * Makes the changes of one task, on the real disk or in a dry run. Each change is made whole or not
 * at all, and none is made after the writer is closed. Thread-safe.
 */
public interface DiskWriter extends AutoCloseable {
  /** Writes a file, and creates its missing parent folders. */
  WriteResult write(WriteRequest request) throws IOException;

  /** Makes a path a symbolic link to a target. */
  void createSymlink(Operation operation, Path destination, ResolvedPath to, Path target)
      throws IOException;

  /**
   * Creates a folder, unless it exists. It grants no more access than its source does.
   *
   * @return a warning for each part of the source's access rights that could not be kept
   */
  List<String> createFolder(Operation operation, ResolvedPath from, ResolvedPath to)
      throws IOException;

  /**
   * Removes the source of a move.
   *
   * @throws java.nio.file.DirectoryNotEmptyException for a folder that is not empty
   */
  void remove(RemovalRequest request) throws IOException;

  /** Cancels the changes that are in progress. */
  @Override
  void close();

  /** Returns the failure for an output stream, such as stdout, that is open on an input file. */
  static FileSystemException inputIsOutput(Path file) {
    return new FileSystemException(
        file.toString(),
        null,
        "the input is also the output, and would feed on itself: edit it in place, or write to"
            + " another file");
  }
}
