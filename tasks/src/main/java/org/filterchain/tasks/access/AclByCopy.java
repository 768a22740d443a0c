package org.filterchain.tasks.access;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.filterchain.tasks.linux.Linux;
import org.filterchain.tasks.paths.UnixModes;

/**
 * Passes on a POSIX ACL without JNA. The JDK can neither read nor write one, but {@link Files#copy}
 * takes it along with the content. It does not tell if that fails, so it is used only where the
 * system has no reason to refuse.
 */
final class AclByCopy {
  private static final Set<String> FILE_SYSTEMS_WITH_ACLS =
      Set.of("ext2", "ext3", "ext4", "xfs", "btrfs", "f2fs", "overlay");

  private AclByCopy() {}

  /**
   * Makes a path a copy of a file or of an empty folder. It has the model's ACL, whose mask lets
   * nobody in until the mode is set.
   *
   * @param keepsOwner whether the copy may belong to the model's owner
   * @return false if the copy could not be trusted to have the ACL, and was not made
   */
  static boolean create(Path reference, Path path, boolean keepsOwner) throws IOException {
    if (!Linux.isNativePath(path)
        || !Files.isReadable(reference)
        || !keepsAcls(reference, requireNonNull(path.getParent()))
        || !mapsAllIds()) {
      return false;
    }
    // A copy has its mode before it has its ACL, so it is made where nobody can reach it.
    Path staging = path.resolveSibling(path.getFileName() + ".d");
    Path copy = staging.resolve("copy");
    Files.createDirectory(staging, UnixModes.creationAttributes(staging, 0700));
    try {
      Files.copy(reference, copy, COPY_ATTRIBUTES);
      if (!keepsOwner) {
        Files.setAttribute(copy, "unix:uid", Files.getAttribute(staging, "unix:uid"));
      }
      if (!new JdkAttributeStore().setMode(copy, Files.isDirectory(copy) ? 0700 : 0600)) {
        return false;
      }
      Files.move(copy, path, ATOMIC_MOVE);
      return true;
    } finally {
      Files.deleteIfExists(copy);
      Files.delete(staging);
    }
  }

  private static boolean keepsAcls(Path reference, Path folder) throws IOException {
    return Files.getAttribute(reference, "unix:dev").equals(Files.getAttribute(folder, "unix:dev"))
        || FILE_SYSTEMS_WITH_ACLS.contains(Files.getFileStore(folder).type());
  }

  /** In a user namespace, as in a rootless container, an ACL that names an outsider is refused. */
  private static boolean mapsAllIds() throws IOException {
    Path map = Path.of("/proc/self/uid_map");
    return !Files.exists(map) || Files.readString(map).strip().matches("0\\s+0\\s+4294967295");
  }
}
