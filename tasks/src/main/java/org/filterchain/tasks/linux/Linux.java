package org.filterchain.tasks.linux;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Set;

/** Tells whether {@link LibC} can be used. It names no class of JNA's, which may be absent. */
public final class Linux {
  /** Loading takes tens of milliseconds, so it waits for the first file that changes. */
  private static final class Lazy {
    static final boolean LOADED = load();
  }

  private Linux() {}

  /** Returns whether a path is on Linux's own file system, where it may have a POSIX ACL. */
  public static boolean isNativePath(Path path) {
    return path.getFileSystem().equals(FileSystems.getDefault())
        && System.getProperty("os.name", "").equals("Linux");
  }

  /** Returns whether {@link LibC} can be used on a path, and loads it if need be. */
  public static boolean hasLibC(Path path) {
    return isNativePath(path) && Lazy.LOADED;
  }

  private static boolean load() {
    try {
      // The constants and the sizes in LibC are those of these two.
      if (!Set.of("amd64", "aarch64").contains(System.getProperty("os.arch", ""))) {
        return false;
      }
      LibC.bind();
      return true;
    } catch (RuntimeException | Error e) {
      // JNA is not there or may not load its library. A clash of versions is a plain Error.
      return false;
    }
  }
}
