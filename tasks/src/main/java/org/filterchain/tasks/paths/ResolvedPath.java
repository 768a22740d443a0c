package org.filterchain.tasks.paths;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.filterchain.messages.FileNames;
import org.jspecify.annotations.Nullable;

/**
 * A path with its symlinks resolved, as they were when the task was planned. It also records the
 * folders and symlinks that were traversed on the way. Two paths name the same directory entry if,
 * and only if, their {@link #identity() identities} are equal.
 */
public final class ResolvedPath {
  /** The whole path if {@code name} is null; otherwise the parent folder, which siblings share. */
  private final Path pathOrFolder;

  private final @Nullable Path name;
  private final PathIdentity identity;

  /** The symlink itself, if the path's last component is one and was followed. */
  private final @Nullable ResolvedPath symlink;

  /** The folder or symlink that was traversed last. */
  private final @Nullable ResolvedPath previous;

  private ResolvedPath(
      Path pathOrFolder,
      @Nullable Path name,
      PathIdentity identity,
      @Nullable ResolvedPath symlink,
      @Nullable ResolvedPath previous) {
    this.pathOrFolder = pathOrFolder;
    this.name = name;
    this.identity = identity;
    this.symlink = symlink;
    this.previous = previous;
  }

  static ResolvedPath ofRoot(Path root) {
    return new ResolvedPath(root, null, PathIdentity.of(root), null, null);
  }

  ResolvedPath child(Path childName, PathIdentity identity) {
    return new ResolvedPath(path(), childName, identity, null, this);
  }

  ResolvedPath withPrevious(ResolvedPath step) {
    return new ResolvedPath(pathOrFolder, name, identity, symlink, step);
  }

  /** Returns the resolution of a symlink whose target resolves to this path. */
  ResolvedPath viaSymlink(ResolvedPath followed) {
    Path linkPath = followed.path();
    return new ResolvedPath(
        isDescriptorLink(linkPath) ? linkPath : path(), null, identity, followed, previous);
  }

  /** Returns an equivalent that holds its whole path, so that all its children can share that. */
  ResolvedPath asFolder() {
    return new ResolvedPath(path(), null, identity, symlink, previous);
  }

  /** Returns the absolute path to open. It contains no symlink, except a descriptor link. */
  public Path path() {
    return name == null ? pathOrFolder : pathOrFolder.resolve(name);
  }

  /** Returns the identity of the directory entry that the path resolves to. */
  public PathIdentity identity() {
    return identity;
  }

  /** Returns the symlink itself if the path's last component is one, and otherwise this path. */
  public ResolvedPath unfollowed() {
    return symlink == null ? this : symlink;
  }

  /** Returns whether the path's last component is a symlink that was followed. */
  public boolean endsInSymlink() {
    return symlink != null;
  }

  /** Returns the identities of the folders and symlinks that were traversed, in a new list. */
  public List<PathIdentity> traversed() {
    List<PathIdentity> traversed = new ArrayList<>();
    for (ResolvedPath step = previous; step != null; step = step.previous) {
      traversed.add(step.identity);
    }
    return traversed;
  }

  /**
   * Returns whether this names an open file descriptor, as {@code /dev/stdout} does, whatever kind
   * of file is open there.
   */
  public boolean isDescriptorLink() {
    return isDescriptorLink(path());
  }

  /** Fails unless {@code planned}, from which this was resolved, still leads to the same file. */
  public void checkNotRedirected(Path planned) throws IOException {
    Path path = path();
    if (!isDescriptorLink() && !planned.toRealPath().equals(path)) {
      checkNoSymlinks(path);
      if (!Files.isSameFile(planned, path)) {
        throw redirected(planned);
      }
    }
  }

  /**
   * Fails if a resolved path, or one of its ancestors, has become a symlink. The path must exist.
   */
  public static void checkNoSymlinks(Path path) throws IOException {
    // A different real path is not proof of a new symlink. It also results from another spelling, a
    // Windows junction or a descriptor link.
    if (!path.toRealPath().equals(path)) {
      for (Path ancestor = path;
          ancestor != null && !isDescriptorLink(ancestor);
          ancestor = ancestor.getParent()) {
        if (Files.isSymbolicLink(ancestor)) {
          throw redirected(ancestor);
        }
      }
    }
  }

  /** Returns the failure for a path that no longer leads where it did. */
  public static FileSystemException redirected(Path path) {
    return new FileSystemException(
        path.toString(),
        null,
        FileNames.forMessage(path)
            + " has been replaced since the run began, and is not followed: run again");
  }

  /**
   * Returns whether a path is a descriptor link: an entry of {@code /dev/fd} or {@code
   * /proc/PID/fd}, which the kernel provides for each open file descriptor.
   */
  public static boolean isDescriptorLink(Path path) {
    String text = path.toString();
    return text.contains("/fd/") && text.matches("/dev/fd/\\d+|/proc/.+/fd/\\d+");
  }
}
