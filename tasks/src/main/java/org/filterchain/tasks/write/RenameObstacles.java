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
 * Tells why a rename was refused. Java gives the system's reason only as text in the user's
 * language, so the circumstances have to decide.
 */
final class RenameObstacles {
  private static final int STICKY = 01000;

  private RenameObstacles() {}

  /** Returns whether no file of ours, such as {@code own}, can ever be renamed over a file. */
  static boolean preventReplacing(Path file, Path own) throws IOException {
    if (!UnixModes.supportsView(file, "unix")) {
      return false;
    }
    Path folder = requireNonNull(file.getParent());
    return isGuarded(file, folder, own) || isMountPoint(file);
  }

  /** In a sticky folder only its owner, or the file's, may replace a file. */
  private static boolean isGuarded(Path file, Path folder, Path own) throws IOException {
    UserPrincipal user = Files.getOwner(own);
    return ((Integer) Files.getAttribute(folder, "unix:mode") & STICKY) != 0
        && !Files.getOwner(file).equals(user)
        && !Files.getOwner(folder).equals(user);
  }

  /** A file that is bound from its own folder's file system shows only in Linux's table. */
  private static boolean isMountPoint(Path file) throws IOException {
    Path table = file.getFileSystem().getPath("/proc/self/mountinfo");
    if (!Files.isReadable(table)) {
      return false;
    }
    String listed =
        new String(FileNames.bytes(file), ISO_8859_1)
            .replace("\\", "\\134")
            .replace(" ", "\\040")
            .replace("\t", "\\011")
            .replace("\n", "\\012");
    return Files.readAllLines(table, ISO_8859_1).stream()
        .map(line -> line.split(" ", -1))
        .anyMatch(fields -> fields.length > 4 && fields[4].equals(listed));
  }
}
