package org.filterchain.tasks.paths;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.filterchain.messages.FileNames;
import org.jspecify.annotations.Nullable;

/**
 * The one place that decides whether two paths are the same. It follows a path as the system would,
 * name by name, and goes on where a link dangles or a folder is still to be made.
 *
 * <p>Only routes of one router can be compared. It remembers folders, so it serves one plan, and
 * one thread.
 */
public final class PathResolver {
  /** As in Linux. */
  private static final int MAX_LINKS = 40;

  private final Map<Path, ResolvedPath> folders = new HashMap<>();

  /** The first identity under which each file key was met. Letter case may give it others. */
  private final Map<Object, PathIdentity> firstByKey = new HashMap<>();

  /** The same for folders, which mounts give other names too, and for further hard links. */
  private final Map<List<Object>, PathIdentity> firstByPlace = new HashMap<>();

  /** Nothing is in these, and asking would cost an exception for each file of a new tree. */
  private final Set<Path> missingFolders = new HashSet<>();

  private final Map<PathIdentity, Set<Path>> listings = new HashMap<>();

  private int links;

  /** Returns the route to what a path stands for, with a link at its end followed. */
  public ResolvedPath resolve(Path path) throws IOException {
    return route(path, true);
  }

  /** Returns the route to a path's last name, which may be a link. */
  public ResolvedPath resolveUnfollowed(Path path) throws IOException {
    return route(path, false);
  }

  /** Returns the route to a name in a folder. The name is neither {@code .} nor {@code ..}. */
  public ResolvedPath resolveChild(Path folder, Path name, boolean follow) throws IOException {
    ResolvedPath parent = folder(folder);
    links = 0;
    return child(parent, name, follow);
  }

  /** Returns the route to a regular file that a walk has just seen, with the key that it had. */
  public ResolvedPath resolveRegularFile(Path folder, Path name, @Nullable Object key) throws IOException {
    ResolvedPath parent = folder(folder);
    return parent.child(
        name,
        key == null
            ? PathIdentity.of(parent.path().resolve(name).toRealPath())
            : fileIdentity(parent, name, key));
  }

  /** Fails unless a route leads to the real path, if any, to which it led a walk before. */
  public void check(ResolvedPath route, @Nullable Path real) throws IOException {
    if (real != null && !route.path().equals(real)) {
      // The two may just be spelt differently.
      ResolvedPath direct = resolve(real);
      if (!direct.path().equals(real) || !direct.identity().equals(route.identity())) {
        throw ResolvedPath.redirected(real);
      }
    }
  }

  /** The same for the route to a folder. */
  public void checkFolder(Path folder, @Nullable Path real) throws IOException {
    check(folder(folder), real);
  }

  private ResolvedPath route(Path path, boolean follow) throws IOException {
    FileNames.checkWorkingFolder(path);
    Path absolute = path.toAbsolutePath();
    Path parent = absolute.getParent();
    if (parent == null) {
      return ResolvedPath.toRoot(absolute);
    }
    ResolvedPath folder = folder(parent);
    links = 0;
    return step(folder, requireNonNull(absolute.getFileName()), follow);
  }

  /** Routes the unknown folders from the top down, as recursion would overflow on a deep tree. */
  private ResolvedPath folder(Path path) throws IOException {
    ResolvedPath known = folders.get(path);
    if (known != null) {
      return known;
    }
    Deque<Path> unknown = new ArrayDeque<>(List.of(path));
    for (Path above = path.toAbsolutePath().getParent();
        above != null && !folders.containsKey(above);
        above = above.getParent()) {
      unknown.push(above);
    }
    for (Path next : unknown) {
      known = route(next, true).asFolder();
      folders.put(next, known);
      if (!Files.isDirectory(known.path())) {
        missingFolders.add(known.path());
      }
    }
    return requireNonNull(known);
  }

  private ResolvedPath step(ResolvedPath folder, Path name, boolean follow) throws IOException {
    if (name.toString().equals(".") || name.toString().isEmpty()) {
      return folder;
    }
    if (name.toString().equals("..")) {
      Path parent = folder.path().getParent();
      int passed = links;
      ResolvedPath above = parent == null ? folder : folder(parent).after(folder);
      links = passed;
      return above;
    }
    return child(folder, name, follow);
  }

  private ResolvedPath child(ResolvedPath folder, Path name, boolean follow) throws IOException {
    Path path = folder.path().resolve(name);
    BasicFileAttributes found = missingFolders.contains(folder.path()) ? null : attributes(path);
    ResolvedPath entry =
        folder.child(
            name, found == null ? folder.identity().child(name) : identity(folder, name, found));
    if (found == null || !found.isSymbolicLink() || !follow) {
      return entry;
    }
    if (++links > MAX_LINKS) {
      throw new FileSystemException(path.toString(), null, "too many levels of links");
    }
    Path target = Files.readSymbolicLink(path);
    Path root = target.getRoot();
    ResolvedPath at = (root == null ? folder : ResolvedPath.toRoot(path.resolve(root))).after(entry);
    for (int i = 0; i < target.getNameCount(); i++) {
      at = step(at, target.getName(i), true);
    }
    return at.through(entry);
  }

  private PathIdentity identity(ResolvedPath folder, Path name, BasicFileAttributes found) throws IOException {
    Object key = found.fileKey();
    if (key == null) {
      // Windows has no keys, but it has short names and junctions.
      return found.isSymbolicLink()
          ? folder.identity().child(name)
          : PathIdentity.of(folder.path().resolve(name).toRealPath());
    }
    return found.isDirectory()
        ? firstByPlace.computeIfAbsent(
            List.of(name.getFileSystem(), key), unused -> folder.identity().child(name))
        : fileIdentity(folder, name, key);
  }

  /** Hard links share a key, but are replaced and removed one by one, so each has its identity. */
  private PathIdentity fileIdentity(ResolvedPath folder, Path name, Object key) throws IOException {
    PathIdentity own = folder.identity().child(name);
    PathIdentity first = firstByKey.computeIfAbsent(key, unused -> own);
    if (first.equals(own)) {
      return first;
    }
    String folded = PathIdentity.fold(name);
    if (!Objects.equals(first.parent(), folder.identity())
        || !PathIdentity.fold(first.name()).equals(folded)) {
      first = firstByPlace.computeIfAbsent(List.of(folder.identity(), key, folded), unused -> own);
    }
    boolean twoLinks =
        !first.equals(own) && namesIn(folder).containsAll(List.of(name, first.name()));
    return twoLinks ? own : first;
  }

  /**
   * Where letter case does not count, a folder lists only one of the spellings that it answers to.
   */
  private Set<Path> namesIn(ResolvedPath folder) throws IOException {
    Set<Path> names = listings.get(folder.identity());
    if (names == null) {
      try (Stream<Path> entries = Files.list(folder.path())) {
        names = entries.map(Path::getFileName).collect(Collectors.toSet());
      }
      listings.put(folder.identity(), names);
    }
    return names;
  }

  private static @Nullable BasicFileAttributes attributes(Path path) throws IOException {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
    } catch (FileSystemException e) {
      // It is absent or out of reach. Whoever uses the path meets the same, and reports it.
      return null;
    }
  }
}
