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
 * Where a path led when it was planned, and by which way. Two paths name the same thing if, and
 * only if, their {@link #end}s are equal.
 */
public final class ResolvedPath {
  /** The whole path; or, if there is a name, its folder, which the files in that share. */
  private final Path base;

  private final @Nullable Path name;
  private final PathIdentity end;

  /** The route to the path's last name, if that is a link which was followed. */
  private final @Nullable ResolvedPath link;

  /** The folder or the link that was passed last. */
  private final @Nullable ResolvedPath before;

  private ResolvedPath(
      Path base, @Nullable Path name, PathIdentity end, @Nullable ResolvedPath link, @Nullable ResolvedPath before) {
    this.base = base;
    this.name = name;
    this.end = end;
    this.link = link;
    this.before = before;
  }

  static ResolvedPath toRoot(Path root) {
    return new ResolvedPath(root, null, PathIdentity.of(root), null, null);
  }

  ResolvedPath child(Path childName, PathIdentity identity) {
    return new ResolvedPath(path(), childName, identity, null, this);
  }

  ResolvedPath after(ResolvedPath step) {
    return new ResolvedPath(base, name, end, link, step);
  }

  /** Returns this route as that of a link which leads here. */
  ResolvedPath through(ResolvedPath followed) {
    Path own = followed.path();
    return new ResolvedPath(isDescriptorLink(own) ? own : path(), null, end, followed, before);
  }

  /** Returns this route with its path joined once, for all its children to share. */
  ResolvedPath asFolder() {
    return new ResolvedPath(path(), null, end, link, before);
  }

  /** Returns what to open. It is absolute, and has no link but one to an open descriptor. */
  public Path path() {
    return name == null ? base : base.resolve(name);
  }

  /** Returns the identity of what the path leads to. */
  public PathIdentity identity() {
    return end;
  }

  /** Returns the route to the path's last name itself, which differs from this if it is a link. */
  public ResolvedPath unfollowed() {
    return link == null ? this : link;
  }

  /** Returns whether the path's last name is a link that was followed. */
  public boolean endsInSymlink() {
    return link != null;
  }

  /** Returns the identities of the folders and links on the way. */
  public List<PathIdentity> traversed() {
    List<PathIdentity> passed = new ArrayList<>();
    for (ResolvedPath step = before; step != null; step = step.before) {
      passed.add(step.end);
    }
    return passed;
  }

  /** Returns whether this ends in a link like {@code /dev/stdout}, whatever is behind that. */
  public boolean isDescriptorLink() {
    return isDescriptorLink(path());
  }

  /** Fails unless the path that this route was made for still leads to the same place. */
  public void checkNotRedirected(Path planned) throws IOException {
    Path path = path();
    if (!isDescriptorLink() && !planned.toRealPath().equals(path)) {
      checkNoSymlinks(path);
      if (!Files.isSameFile(planned, path)) {
        throw redirected(planned);
      }
    }
  }

  /** Fails if a route's path, or a folder above it, has become a link. The path must exist. */
  public static void checkNoSymlinks(Path path) throws IOException {
    // The real path also differs for another spelling, a junction, or a descriptor on the way.
    if (!path.toRealPath().equals(path)) {
      for (Path at = path; at != null && !isDescriptorLink(at); at = at.getParent()) {
        if (Files.isSymbolicLink(at)) {
          throw redirected(at);
        }
      }
    }
  }

  /** Returns the failure for a path that no longer leads where it did. */
  public static FileSystemException redirected(Path path) {
    return new FileSystemException(
        path.toString(),
        null,
        FileNames.shown(path)
            + " has been replaced since the run began, and is not followed: run again");
  }

  /** Returns whether a path is the system's link to an open file descriptor. */
  public static boolean isDescriptorLink(Path path) {
    String text = path.toString();
    return text.contains("/fd/") && text.matches("/dev/fd/\\d+|/proc/.+/fd/\\d+");
  }
}
