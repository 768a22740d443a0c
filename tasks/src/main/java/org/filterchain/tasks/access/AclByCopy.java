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
 * Copies a POSIX ACL without JNA. The JDK can neither read nor write one, but {@link Files#copy}
 * copies it along with the content. That method does not report a failure to do so, so it is used
 * only where the system has no reason to refuse the ACL.
 */
final class AclByCopy {
  private static final Set<String> FILE_SYSTEMS_WITH_ACLS =
      Set.of("ext2", "ext3", "ext4", "xfs", "btrfs", "f2fs", "overlay");

  private AclByCopy() {}

  /**
   * Creates a copy of a file, or an empty copy of a folder. The copy has the reference's ACL, whose
   * mask denies everybody but the owner until the final mode is set.
   *
   * @param keepsOwner whether the copy may belong to the reference's owner
   * @return false if no copy was made, because it could not be trusted to have the ACL
   */
  static boolean create(Path reference, Path path, boolean keepsOwner) throws IOException {
    if (!Linux.isNativePath(path)
        || !Files.isReadable(reference)
        || !supportsAcls(reference, requireNonNull(path.getParent()))
        || !mapsAllIds()) {
      return false;
    }
    // Files.copy sets the mode before the ACL, so the copy is made in a private folder.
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

  private static boolean supportsAcls(Path reference, Path folder) throws IOException {
    return Files.getAttribute(reference, "unix:dev").equals(Files.getAttribute(folder, "unix:dev"))
        || FILE_SYSTEMS_WITH_ACLS.contains(Files.getFileStore(folder).type());
  }

  /**
   * Returns whether all user ids are mapped. In a user namespace, as in a rootless container, the
   * kernel refuses an ACL that names an unmapped id.
   */
  private static boolean mapsAllIds() throws IOException {
    Path map = Path.of("/proc/self/uid_map");
    return !Files.exists(map) || Files.readString(map).strip().matches("0\\s+0\\s+4294967295");
  }
}
