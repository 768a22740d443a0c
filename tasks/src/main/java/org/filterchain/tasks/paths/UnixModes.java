package org.filterchain.tasks.paths;

import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.Set;

/** Converts between Unix modes as numbers and the JDK's sets of permissions. */
@SuppressWarnings("EnumOrdinal") // They are declared from the owner's read bit downwards.
public final class UnixModes {
  /** The setuid, setgid and sticky bits. */
  public static final int SPECIAL = 07000;

  private UnixModes() {}

  /** Returns whether a path's file system has an attribute view, such as "posix". */
  public static boolean supportsView(Path path, String view) {
    return path.getFileSystem().supportedFileAttributeViews().contains(view);
  }

  /** Returns what creates a path with a mode; nothing where the file system has no modes. */
  public static FileAttribute<?>[] creationAttributes(Path path, int mode) {
    return supportsView(path, "posix")
        ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(permissions(mode))}
        : new FileAttribute<?>[0];
  }

  /** Returns the permissions of a mode, which leave out its special bits. */
  public static Set<PosixFilePermission> permissions(int mode) {
    Set<PosixFilePermission> permissions = EnumSet.noneOf(PosixFilePermission.class);
    for (PosixFilePermission permission : PosixFilePermission.values()) {
      if ((mode & (0400 >> permission.ordinal())) != 0) {
        permissions.add(permission);
      }
    }
    return permissions;
  }

  static int of(Set<PosixFilePermission> permissions) {
    int mode = 0;
    for (PosixFilePermission permission : permissions) {
      mode |= 0400 >> permission.ordinal();
    }
    return mode;
  }
}
