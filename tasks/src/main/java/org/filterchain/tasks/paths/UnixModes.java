package org.filterchain.tasks.paths;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Converts between Unix modes as numbers and the JDK's sets of permissions. */
@SuppressWarnings("EnumOrdinal") // The constants are in bit order, from 0400 down.
public final class UnixModes {
  /** The setuid, setgid and sticky bits. */
  public static final int SPECIAL = 07000;

  private UnixModes() {}

  /** Returns whether a path's file system has an attribute view, such as "posix". */
  public static boolean supportsView(Path path, String view) {
    return path.getFileSystem().supportedFileAttributeViews().contains(view);
  }

  /**
   * Returns the attributes that create a file with a mode; none if the file system has no modes.
   */
  public static FileAttribute<?>[] creationAttributes(Path path, int mode) {
    return supportsView(path, "posix")
        ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(permissions(mode))}
        : new FileAttribute<?>[0];
  }

  /** Returns the permissions of a mode, without its setuid, setgid and sticky bits. */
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

  /**
   * Returns the umask of this process. Reading it with the system call would change it for a
   * moment, for all threads. If it cannot be found out, it is taken to be the strictest.
   */
  public static int umask() {
    try {
      Path status = Path.of("/proc/self/status");
      for (String line :
          Files.exists(status) ? Files.readAllLines(status, ISO_8859_1) : List.<String>of()) {
        if (line.startsWith("Umask:")) {
          return Integer.parseInt(line.substring("Umask:".length()).strip(), 8);
        }
      }
      Path folder = Files.createTempDirectory("filterchain");
      Path probe = Files.createDirectory(folder.resolve("umask"));
      int mode = FileStat.of(probe).mode();
      Files.delete(probe);
      Files.delete(folder);
      return ~mode & 0777;
    } catch (IOException e) {
      return 077;
    }
  }
}
