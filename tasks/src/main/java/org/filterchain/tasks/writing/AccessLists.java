package org.filterchain.tasks.writing;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.filterchain.messages.FileNames;

/**
 * Passes on a POSIX access list. Java can neither read nor write one, and where a file has one, the
 * group bits of its mode are the list's mask: the mode alone would give the group all that anyone
 * has. But a copy with attributes takes the list along, so a new file starts as such a copy.
 */
final class AccessLists {
  /** Above this size a process costs less than a copy of content that is not wanted. */
  private static final long LARGE = 16 << 20;

  private AccessLists() {}

  /** Returns whether both paths are where a file can have such a list. */
  static boolean applyTo(Path model, Path target) {
    return model.getFileSystem().equals(FileSystems.getDefault())
        && target.getFileSystem().equals(FileSystems.getDefault())
        && System.getProperty("os.name", "").equals("Linux");
  }

  /**
   * Creates a file with the attributes of another, and with any content.
   *
   * @param closed whether others may not read the model, so that a list which the new file inherits
   *     from its folder would let someone in. Only GNU's {@code cp} can take such a list away.
   * @return whether the file has the model's list; if not, it need not exist
   */
  static boolean copy(Path model, Path file, boolean closed) throws IOException {
    if ((closed || Files.size(model) > LARGE)
        && FileNames.isText(model)
        && FileNames.isText(file)) {
      boolean complete = copyAttributesOnly(model, file);
      if (Files.exists(file)) {
        return complete;
      }
    }
    try {
      Files.copy(model, file, StandardCopyOption.COPY_ATTRIBUTES);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean copyAttributesOnly(Path model, Path file) throws InterruptedIOException {
    try {
      Process cp =
          new ProcessBuilder(
                  "cp",
                  "--attributes-only",
                  "--preserve=all",
                  "--",
                  model.toString(),
                  file.toString())
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      cp.getOutputStream().close();
      return cp.waitFor() == 0;
    } catch (IOException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }
}
