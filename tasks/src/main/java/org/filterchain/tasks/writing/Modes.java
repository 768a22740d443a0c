package org.filterchain.tasks.writing;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderMismatchException;
import java.nio.file.attribute.PosixFilePermission;
import java.util.EnumSet;
import java.util.Set;

/** Unix modes as numbers, and the attempts to set them and their like. */
final class Modes {
  /** The set-user, set-group and sticky bits. */
  static final int SPECIAL = 07000;

  private Modes() {}

  static boolean trySetting(Path file, int mode) throws IOException {
    try {
      if ((mode & SPECIAL) == 0) {
        Files.setPosixFilePermissions(file, permissions(mode));
      } else {
        Files.setAttribute(file, "unix:mode", mode);
      }
      return true;
    } catch (FileSystemException | UnsupportedOperationException e) {
      return false;
    }
  }

  static boolean trySetting(Path file, String attribute, Object value) throws IOException {
    try {
      if (!Files.getAttribute(file, attribute).equals(value)) {
        Files.setAttribute(file, attribute, value, NOFOLLOW_LINKS);
      }
      return true;
    } catch (FileSystemException | ProviderMismatchException e) {
      return false;
    }
  }

  /** Compares the numbers of the users and the groups. Their names would be looked up each time. */
  static boolean haveEqualOwners(Path one, Path other) throws IOException {
    return one.getFileSystem().equals(other.getFileSystem())
        && supports(one, "unix")
        && Files.readAttributes(one, "unix:uid,gid")
            .equals(Files.readAttributes(other, "unix:uid,gid"));
  }

  static boolean supports(Path path, String view) {
    return path.getFileSystem().supportedFileAttributeViews().contains(view);
  }

  // The constants are declared from the owner's read bit down to the others' execute bit.

  @SuppressWarnings("EnumOrdinal")
  static int bits(Set<PosixFilePermission> permissions) {
    int bits = 0;
    for (PosixFilePermission permission : permissions) {
      bits |= 0400 >> permission.ordinal();
    }
    return bits;
  }

  @SuppressWarnings("EnumOrdinal")
  static Set<PosixFilePermission> permissions(int bits) {
    Set<PosixFilePermission> permissions = EnumSet.noneOf(PosixFilePermission.class);
    for (PosixFilePermission permission : PosixFilePermission.values()) {
      if ((bits & (0400 >> permission.ordinal())) != 0) {
        permissions.add(permission);
      }
    }
    return permissions;
  }
}
