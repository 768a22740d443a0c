package org.filterchain.tasks.write;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import org.filterchain.messages.FileNames;
import org.filterchain.tasks.paths.UnixModes;

/**
 * Determines whether a failed rename can never succeed. Java gives no errno, only a localized
 * message, so this looks for the known causes instead: a sticky folder and a mount point.
 */
final class RenameObstacles {
  private static final int STICKY = 01000;
  private static final int MOUNT_POINT_FIELD = 4;

  private RenameObstacles() {}

  /**
   * Returns whether this process can never rename anything over a file.
   *
   * @param ownFile a file that this process has created, whose owner identifies the current user
   */
  static boolean preventReplacing(Path file, Path ownFile) throws IOException {
    if (!UnixModes.supportsView(file, "unix")) {
      return false;
    }
    Path folder = requireNonNull(file.getParent());
    return isProtectedByStickyBit(file, folder, ownFile) || isMountPoint(file);
  }

  /** In a sticky folder, only the folder's owner or the file's owner may replace a file. */
  private static boolean isProtectedByStickyBit(Path file, Path folder, Path ownFile)
      throws IOException {
    UserPrincipal user = Files.getOwner(ownFile);
    return ((Integer) Files.getAttribute(folder, "unix:mode") & STICKY) != 0
        && !Files.getOwner(file).equals(user)
        && !Files.getOwner(folder).equals(user);
  }

  /**
   * Looks the file up in Linux's mount table. Comparing device numbers would miss a bind mount from
   * the same file system.
   */
  private static boolean isMountPoint(Path file) throws IOException {
    Path mountInfo = file.getFileSystem().getPath("/proc/self/mountinfo");
    if (!Files.isReadable(mountInfo)) {
      return false;
    }
    String escaped =
        new String(FileNames.bytes(file), ISO_8859_1)
            .replace("\\", "\\134")
            .replace(" ", "\\040")
            .replace("\t", "\\011")
            .replace("\n", "\\012");
    return Files.readAllLines(mountInfo, ISO_8859_1).stream()
        .map(line -> line.split(" ", -1))
        .anyMatch(
            fields ->
                fields.length > MOUNT_POINT_FIELD && fields[MOUNT_POINT_FIELD].equals(escaped));
  }
}
