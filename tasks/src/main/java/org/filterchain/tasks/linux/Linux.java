package org.filterchain.tasks.linux;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Set;

/** Determines whether {@link LibC} can be used. It refers to no JNA class, as JNA may be absent. */
public final class Linux {
  /** Loading JNA takes tens of milliseconds, so it is put off until the first file changes. */
  private static final class LibCHolder {
    static final boolean LOADED = load();
  }

  private Linux() {}

  /**
   * Returns whether this is Linux and a path is on the default file system, as opposed to a ZIP or
   * an in-memory one. Such a path may have a POSIX ACL.
   */
  public static boolean isNativePath(Path path) {
    return path.getFileSystem().equals(FileSystems.getDefault())
        && System.getProperty("os.name", "").equals("Linux");
  }

  /** Returns whether {@link LibC} can be used on a path, and loads it if need be. */
  public static boolean hasLibC(Path path) {
    return isNativePath(path) && LibCHolder.LOADED;
  }

  private static boolean load() {
    try {
      // The constants and type sizes in LibC are those of these two architectures.
      if (!Set.of("amd64", "aarch64").contains(System.getProperty("os.arch", ""))) {
        return false;
      }
      LibC.bind();
      return true;
    } catch (RuntimeException | Error e) {
      // JNA is missing, or cannot load its native library. It reports a version mismatch as a plain
      // Error.
      return false;
    }
  }
}
