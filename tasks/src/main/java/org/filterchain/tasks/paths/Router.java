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
public final class Router {
  /** As in Linux. */
  private static final int MAX_LINKS = 40;

  private final Map<Path, Route> folders = new HashMap<>();

  /** The first identity under which each file key was met. Letter case may give it others. */
  private final Map<Object, Identity> firstByKey = new HashMap<>();

  /** The same for folders, which mounts give other names too, and for further hard links. */
  private final Map<List<Object>, Identity> firstByPlace = new HashMap<>();

  /** Nothing is in these, and asking would cost an exception for each file of a new tree. */
  private final Set<Path> missingFolders = new HashSet<>();

  private final Map<Identity, Set<Path>> listings = new HashMap<>();

  private int links;

  /** Returns the route to what a path stands for, with a link at its end followed. */
  public Route toTarget(Path path) throws IOException {
    return route(path, true);
  }

  /** Returns the route to a path's last name, which may be a link. */
  public Route toEntry(Path path) throws IOException {
    return route(path, false);
  }

  /** Returns the route to a name in a folder. The name is neither {@code .} nor {@code ..}. */
  public Route toChild(Path folder, Path name, boolean follow) throws IOException {
    Route parent = folder(folder);
    links = 0;
    return child(parent, name, follow);
  }

  /** Returns the route to a regular file that a walk has just seen, with the key that it had. */
  public Route toFile(Path folder, Path name, @Nullable Object key) throws IOException {
    Route parent = folder(folder);
    return parent.child(
        name,
        key == null
            ? Identity.of(parent.path().resolve(name).toRealPath())
            : fileIdentity(parent, name, key));
  }

  /** Fails unless a route leads to the real path, if any, to which it led a walk before. */
  public void check(Route route, @Nullable Path real) throws IOException {
    if (real != null && !route.path().equals(real)) {
      // The two may just be spelt differently.
      Route direct = toTarget(real);
      if (!direct.path().equals(real) || !direct.end().equals(route.end())) {
        throw Route.redirected(real);
      }
    }
  }

  /** The same for the route to a folder. */
  public void checkFolder(Path folder, @Nullable Path real) throws IOException {
    check(folder(folder), real);
  }

  private Route route(Path path, boolean follow) throws IOException {
    FileNames.checkWorkingFolder(path);
    Path absolute = path.toAbsolutePath();
    Path parent = absolute.getParent();
    if (parent == null) {
      return Route.toRoot(absolute);
    }
    Route folder = folder(parent);
    links = 0;
    return step(folder, requireNonNull(absolute.getFileName()), follow);
  }

  /** Routes the unknown folders from the top down, as recursion would overflow on a deep tree. */
  private Route folder(Path path) throws IOException {
    Route known = folders.get(path);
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

  private Route step(Route folder, Path name, boolean follow) throws IOException {
    if (name.toString().equals(".") || name.toString().isEmpty()) {
      return folder;
    }
    if (name.toString().equals("..")) {
      Path parent = folder.path().getParent();
      int passed = links;
      Route above = parent == null ? folder : folder(parent).after(folder);
      links = passed;
      return above;
    }
    return child(folder, name, follow);
  }

  private Route child(Route folder, Path name, boolean follow) throws IOException {
    Path path = folder.path().resolve(name);
    BasicFileAttributes found = missingFolders.contains(folder.path()) ? null : attributes(path);
    Route entry =
        folder.child(
            name, found == null ? folder.end().child(name) : identity(folder, name, found));
    if (found == null || !found.isSymbolicLink() || !follow) {
      return entry;
    }
    if (++links > MAX_LINKS) {
      throw new FileSystemException(path.toString(), null, "too many levels of links");
    }
    Path target = Files.readSymbolicLink(path);
    Path root = target.getRoot();
    Route at = (root == null ? folder : Route.toRoot(path.resolve(root))).after(entry);
    for (int i = 0; i < target.getNameCount(); i++) {
      at = step(at, target.getName(i), true);
    }
    return at.through(entry);
  }

  private Identity identity(Route folder, Path name, BasicFileAttributes found) throws IOException {
    Object key = found.fileKey();
    if (key == null) {
      // Windows has no keys, but it has short names and junctions.
      return found.isSymbolicLink()
          ? folder.end().child(name)
          : Identity.of(folder.path().resolve(name).toRealPath());
    }
    return found.isDirectory()
        ? firstByPlace.computeIfAbsent(
            List.of(name.getFileSystem(), key), unused -> folder.end().child(name))
        : fileIdentity(folder, name, key);
  }

  /** Hard links share a key, but are replaced and removed one by one, so each has its identity. */
  private Identity fileIdentity(Route folder, Path name, Object key) throws IOException {
    Identity own = folder.end().child(name);
    Identity first = firstByKey.computeIfAbsent(key, unused -> own);
    if (first.equals(own)) {
      return first;
    }
    String folded = Identity.fold(name);
    if (!Objects.equals(first.parent(), folder.end())
        || !Identity.fold(first.name()).equals(folded)) {
      first = firstByPlace.computeIfAbsent(List.of(folder.end(), key, folded), unused -> own);
    }
    boolean twoLinks =
        !first.equals(own) && namesIn(folder).containsAll(List.of(name, first.name()));
    return twoLinks ? own : first;
  }

  /**
   * Where letter case does not count, a folder lists only one of the spellings that it answers to.
   */
  private Set<Path> namesIn(Route folder) throws IOException {
    Set<Path> names = listings.get(folder.end());
    if (names == null) {
      try (Stream<Path> entries = Files.list(folder.path())) {
        names = entries.map(Path::getFileName).collect(Collectors.toSet());
      }
      listings.put(folder.end(), names);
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
