package org.filterchain.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.filterchain.messages.FileNames;
import org.filterchain.text.StreamContext;

/** Computes {@link StreamContext#path}: one name for a file, however the caller spelled it. */
final class InputPath {
  private InputPath() {}

  /**
   * Returns a file's path relative to a base folder. Symlinks are resolved, unless they lead from
   * inside that folder to the outside: a linked source folder is still known by its link.
   */
  static String of(Path file, Path baseFolder) {
    Path base =
        file.getFileSystem().equals(baseFolder.getFileSystem())
            ? baseFolder
            : file.getFileSystem().getPath("");
    Path realBase = realPath(base);
    Path written = file.toAbsolutePath().normalize();
    Path path = realPath(file);
    if (!path.startsWith(realBase)) {
      for (Path folder = written; folder != null; folder = folder.getParent()) {
        if (realPath(folder).equals(realBase)) {
          return withSlashes(folder.relativize(written));
        }
      }
    }
    // On Windows, there is no relative path to another drive.
    boolean sameRoot = Objects.equals(path.getRoot(), realBase.getRoot());
    return withSlashes(sameRoot ? realBase.relativize(path) : path);
  }

  /** Resolves as much of a path as exists. A dry run's files, for example, do not. */
  private static Path realPath(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      Path absolute = path.toAbsolutePath().normalize();
      Path parent = absolute.getParent();
      return parent == null ? absolute : realPath(parent).resolve(parent.relativize(absolute));
    }
  }

  private static String withSlashes(Path path) {
    return FileNames.lossless(path).replace(path.getFileSystem().getSeparator(), "/");
  }
}
