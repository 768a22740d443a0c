package org.filterchain.tasks.paths;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot of a file's metadata, from one {@code stat} call. Comparing it with a later snapshot
 * shows whether the file has been written, replaced or given other permissions. Times are in
 * nanoseconds.
 *
 * @param mode the permissions, with the setuid, setgid and sticky bits; 0 if the file system has no
 *     modes
 * @param owner the uid, or else the principal; null if the file system has no modes
 * @param ctime 0 if the file system has none. It is also 0 for a file with several hard links,
 *     whose ctime changes when this same task replaces or removes one of the other links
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
  private static final String UNIX_ATTRIBUTES =
      "unix:isRegularFile,mode,uid,gid,size,lastModifiedTime,ctime,nlink,fileKey";

  /**
   * Stats a {@linkplain ResolvedPath#path resolved path}. It follows no symlink in the last
   * component, except a descriptor link.
   */
  public static FileStat of(Path path) throws IOException {
    return ResolvedPath.isDescriptorLink(path) ? read(path) : read(path, NOFOLLOW_LINKS);
  }

  /** Like {@link #of}, but returns null if the file does not exist. */
  public static @Nullable FileStat ifExists(Path path) throws IOException {
    try {
      // This extra call is cheaper than an exception for each file of a new tree.
      return Files.exists(path) ? of(path) : null;
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  /** Stats the file that a path leads to, following all symlinks. */
  public static FileStat followingSymlinks(Path path) throws IOException {
    return read(path);
  }

  private static FileStat read(Path path, LinkOption... options) throws IOException {
    if (UnixModes.supportsView(path, "unix")) {
      Map<String, Object> attributes = Files.readAttributes(path, UNIX_ATTRIBUTES, options);
      return new FileStat(
          Objects.equals(attributes.get("isRegularFile"), true),
          (Integer) requireNonNull(attributes.get("mode")) & 07777,
          attributes.get("uid"),
          attributes.get("gid"),
          (Long) requireNonNull(attributes.get("size")),
          nanos(attributes.get("lastModifiedTime")),
          Objects.equals(attributes.get("nlink"), 1) ? nanos(attributes.get("ctime")) : 0,
          attributes.get("fileKey"));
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

  /** Returns whether another snapshot has the same type, mode, owner and group. */
  public boolean hasSamePermissions(FileStat other) {
    return isRegular == other.isRegular
        && mode == other.mode
        && Objects.equals(owner, other.owner)
        && Objects.equals(group, other.group);
  }

  /** Returns whether a later snapshot shows the same file, with the same size and mtime. */
  public boolean hasSameContent(@Nullable FileStat later) {
    return later != null
        && size == later.size
        && mtime == later.mtime
        && Objects.equals(fileKey, later.fileKey);
  }

  /** Returns whether a later snapshot shows the same file, with no change at all. */
  public boolean matches(@Nullable FileStat later) {
    return later != null
        && hasSameContent(later)
        && hasSamePermissions(later)
        && (ctime == 0 || ctime == later.ctime);
  }

  /** Fails unless the file at a resolved path still matches this snapshot. */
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
