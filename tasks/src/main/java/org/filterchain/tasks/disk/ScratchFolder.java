package org.filterchain.tasks.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.filterchain.tasks.paths.FileProblems;
import org.filterchain.tasks.write.TemporaryFileCleanup;
import org.jspecify.annotations.Nullable;

/** A private temporary folder. It is created with its first file, and deleted with all of them. */
final class ScratchFolder implements TemporaryFileCleanup.Temporary {
  private final TemporaryFileCleanup cleanup;
  private @Nullable Path folder;
  private int fileCount;
  private boolean cancelled;

  ScratchFolder(TemporaryFileCleanup cleanup) {
    this.cleanup = cleanup;
  }

  /** Creates an empty file. Open it without {@code CREATE}, as a shutdown may have deleted it. */
  synchronized Path newFile() throws IOException {
    if (cancelled) {
      throw TemporaryFileCleanup.cancellation();
    }
    if (folder == null) {
      cleanup.register(this);
      try {
        folder = Files.createTempDirectory("filterchain");
      } catch (IOException e) {
        throw FileProblems.failure(
            Path.of(System.getProperty("java.io.tmpdir")), "used for the results of a dry run", e);
      }
    }
    return Files.createFile(folder.resolve(Integer.toString(fileCount++)));
  }

  @Override
  public synchronized Path path() {
    return Objects.requireNonNull(folder);
  }

  @Override
  public synchronized void cancel() throws IOException {
    cancelled = true;
    if (folder != null) {
      while (fileCount > 0) {
        Files.deleteIfExists(folder.resolve(Integer.toString(--fileCount)));
      }
      Files.deleteIfExists(folder);
    }
  }
}
