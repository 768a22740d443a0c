package org.filterchain.tasks.paths;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one {@code stat} says of a file. A later stamp shows whether the file has been written,
 * replaced or given other permissions. Times are in nanoseconds.
 *
 * @param mode the permissions with the special bits; 0 where there are no modes
 * @param owner the uid, or else the principal; null where there are no modes
 * @param ctime the ctime; 0 if there is none, and for a file with several hard links, whose ctime
 *     also moves when this very task replaces or removes one of the others
 */
public record FileStat(
    boolean isRegular,
    int mode,
    @Nullable Object owner,
    @Nullable Object group,
    long size,
    long mtime,
    long ctime,
    @Nullable Object fileKey) {
  private static final String UNIX =
      "unix:isRegularFile,mode,uid,gid,size,lastModifiedTime,ctime,nlink,fileKey";

  /** Returns the stamp of a route's path. The only link that it follows is one to a descriptor. */
  public static FileStat of(Path path) throws IOException {
    return ResolvedPath.isDescriptorLink(path) ? read(path) : read(path, NOFOLLOW_LINKS);
  }

  /** Returns that stamp; null if the path leads to nothing. */
  public static @Nullable FileStat ifExists(Path path) throws IOException {
    // An exception for each file of a new tree would cost more than this question.
    return Files.exists(path) ? of(path) : null;
  }

  /** Returns the stamp of the file that any path leads to. */
  public static FileStat followingSymlinks(Path path) throws IOException {
    return read(path);
  }

  private static FileStat read(Path path, LinkOption... options) throws IOException {
    if (UnixModes.supportsView(path, "unix")) {
      Map<String, Object> found = Files.readAttributes(path, UNIX, options);
      return new FileStat(
          Objects.equals(found.get("isRegularFile"), true),
          (Integer) requireNonNull(found.get("mode")) & 07777,
          found.get("uid"),
          found.get("gid"),
          (Long) requireNonNull(found.get("size")),
          nanos(found.get("lastModifiedTime")),
          Objects.equals(found.get("nlink"), 1) ? nanos(found.get("ctime")) : 0,
          found.get("fileKey"));
    }
    PosixFileAttributes posix =
        UnixModes.supportsView(path, "posix")
            ? Files.readAttributes(path, PosixFileAttributes.class, options)
            : null;
    BasicFileAttributes basic =
        posix != null ? posix : Files.readAttributes(path, BasicFileAttributes.class, options);
    return new FileStat(
        basic.isRegularFile(),
        posix == null ? 0 : UnixModes.of(posix.permissions()),
        posix == null ? null : posix.owner(),
        posix == null ? null : posix.group(),
        basic.size(),
        nanos(basic.lastModifiedTime()),
        0,
        basic.fileKey());
  }

  private static long nanos(@Nullable Object time) {
    return ((FileTime) requireNonNull(time)).to(NANOSECONDS);
  }

  /** Returns whether the file system has modes and owners. */
  public boolean isPosix() {
    return owner != null;
  }

  /** Returns whether another stamp has the same type, mode, owner and group. */
  public boolean hasSamePermissions(FileStat other) {
    return isRegular == other.isRegular
        && mode == other.mode
        && Objects.equals(owner, other.owner)
        && Objects.equals(group, other.group);
  }

  /** Returns whether a later stamp shows the same file, and no sign that it was written. */
  public boolean hasSameContent(@Nullable FileStat later) {
    return later != null
        && size == later.size
        && mtime == later.mtime
        && Objects.equals(fileKey, later.fileKey);
  }

  /** Returns whether a later stamp shows the same file, with no change at all. */
  public boolean matches(@Nullable FileStat later) {
    return later != null
        && hasSameContent(later)
        && hasSamePermissions(later)
        && (ctime == 0 || ctime == later.ctime);
  }

  /** Fails unless the file at a route's path is still as it was. */
  public void checkUnchanged(Path path) throws IOException {
    if (!matches(ifExists(path))) {
      throw changedConcurrently(path);
    }
  }

  /** Returns the failure for a file that another program has changed during the run. */
  public static FileSystemException changedConcurrently(Path file) {
    return new FileSystemException(
        file.toString(),
        null,
        "it changed while it was being read, and is left as it is: stop what changes it, and run"
            + " again");
  }
}
