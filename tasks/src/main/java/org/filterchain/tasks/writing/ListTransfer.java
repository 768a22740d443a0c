package org.filterchain.tasks.writing;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Set;

/**
 * Passes on a POSIX access list, which Java can neither read nor write. Where a file has one, the
 * group bits of its mode are the list's mask, and the list may shut single users out. So the mode
 * alone would let others in.
 */
final class ListTransfer {
  /** Above this size a process costs less than a copy of content that is not wanted. */
  private static final long LARGE = 16 << 20;

  /** The file systems on which a copy is sure to get its list. */
  private static final Set<String> KEEPING =
      Set.of("ext2", "ext3", "ext4", "xfs", "btrfs", "f2fs", "overlay");

  private ListTransfer() {}

  /**
   * Gives a file or an empty folder the model's mode, and its list or its lack of one. GNU's {@code
   * cp} checks each step of that.
   *
   * @return whether that has succeeded
   */
  static boolean exactly(Path model, AccessLists.State state, Path target) throws IOException {
    if (!model.getFileSystem().equals(target.getFileSystem())) {
      return false;
    }
    if (!Files.isDirectory(target)) {
      Modes.trySetting(target, 0600);
      return Tools.copy("--attributes-only --preserve=mode", model, target);
    }
    // Of a folder cp would copy the content too, so it gets an empty twin.
    Path room = Files.createTempDirectory("filterchain");
    Path twin = room.resolve("twin");
    try {
      Files.copy(model, twin, StandardCopyOption.COPY_ATTRIBUTES);
      AccessLists fresh = new AccessLists();
      return !fresh.of(room).mayHaveList()
          && fresh.of(twin).mayHaveList() == state.mayHaveList()
          && Tools.copy("-R --preserve=mode", twin, target);
    } catch (FileSystemException e) {
      return false;
    } finally {
      Files.deleteIfExists(twin);
      Files.delete(room);
    }
  }

  /**
   * Creates a file or a folder with all the attributes of another, and with any content. Java does
   * not tell if it could not set one.
   *
   * @return whether the copy can be trusted to have the model's list; if not, it need not exist
   */
  static boolean blindly(Path model, Path copy) throws IOException {
    if (Files.isRegularFile(model)
        && Files.size(model) > LARGE
        && Tools.copy("--attributes-only --preserve=all", model, copy)) {
      return true;
    }
    try {
      Files.copy(
          model, copy, StandardCopyOption.COPY_ATTRIBUTES, StandardCopyOption.REPLACE_EXISTING);
      return Files.getAttribute(model, "unix:dev").equals(Files.getAttribute(copy, "unix:dev"))
          || KEEPING.contains(Files.getFileStore(copy).type());
    } catch (IOException e) {
      return false;
    }
  }
}
