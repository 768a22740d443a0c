package org.filterchain.tasks.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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

  /** The first name under which each thing was met: mounts and letter case give it others. */
  private final Map<List<Object>, Path> firstNames = new HashMap<>();

  /** Nothing is in these, and asking would cost an exception for each file of a new tree. */
  private final Set<Path> noFolders = new HashSet<>();

  private final Map<Path, Set<Path>> listings = new HashMap<>();

  private int links;

  /** Returns the route to what a path stands for, with a link at its end followed. */
  public Route toTarget(Path path) throws IOException {
    return route(path, true);
  }

  /** Returns the route to a regular file that has just been looked at. */
  public Route toFile(Path path, BasicFileAttributes found) throws IOException {
    Route folder = folder(requireNonNullElse(path.getParent(), path.getFileSystem().getPath("")));
    Path file = folder.path().resolve(requireNonNull(path.getFileName()));
    Path identity = identity(folder, file, found);
    return new Route(file, identity, identity, folder);
  }

  /** Returns the route to a path's last name, which may be a link. */
  public Route toEntry(Path path) throws IOException {
    return route(path, false);
  }

  /** Returns a name as a file system compares it that minds neither case nor composition. */
  public static String folded(Path path) {
    String text = FileNames.isText(path) ? path.toString() : FileNames.exact(path);
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0x7F) {
        return Normalizer.normalize(text, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
      }
    }
    return text.toLowerCase(Locale.ROOT);
  }

  private Route route(Path path, boolean follow) throws IOException {
    FileNames.checkWorkingFolder(path);
    Path absolute = path.toAbsolutePath();
    Path parent = absolute.getParent();
    if (parent == null) {
      return new Route(absolute, absolute, absolute, null);
    }
    Route folder = folder(parent);
    links = 0;
    return step(folder, requireNonNull(absolute.getFileName()), follow);
  }

  private Route folder(Path path) throws IOException {
    Route known = folders.get(path);
    if (known == null) {
      known = route(path, true);
      folders.put(path, known);
      if (!Files.isDirectory(known.path())) {
        noFolders.add(known.path());
      }
    }
    return known;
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
    Path path = folder.path().resolve(name);
    BasicFileAttributes found = noFolders.contains(folder.path()) ? null : attributes(path);
    Path identity = found == null ? folder.end().resolve(name) : identity(folder, path, found);
    Route entry = new Route(path, identity, identity, folder);
    if (found == null || !found.isSymbolicLink() || !follow) {
      return entry;
    }
    if (++links > MAX_LINKS) {
      throw new FileSystemException(path.toString(), null, "too many levels of links");
    }
    Path target = Files.readSymbolicLink(path);
    Path root = target.getRoot() == null ? null : path.resolve(target.getRoot());
    Route at = root == null ? folder.after(entry) : new Route(root, root, root, entry);
    for (int i = 0; i < target.getNameCount(); i++) {
      at = step(at, target.getName(i), true);
    }
    return new Route(Route.isDescriptor(path) ? path : at.path(), at.end(), identity, at.before());
  }

  private Path identity(Route folder, Path path, BasicFileAttributes found) throws IOException {
    Path name = requireNonNull(path.getFileName());
    Object key = found.fileKey();
    if (key == null) {
      // Windows has no keys, but it has short names and junctions.
      return found.isSymbolicLink() ? folder.end().resolve(name) : path.toRealPath();
    }
    // Hard links share a key, and are replaced and removed one by one.
    Path own = folder.end().resolve(name);
    Path first =
        firstNames.computeIfAbsent(
            found.isDirectory()
                ? List.of(path.getFileSystem(), key)
                : List.of(folder.end(), key, folded(name)),
            unused -> own);
    Path firstName = first.getFileName();
    boolean twoLinks =
        !found.isDirectory()
            && !name.equals(firstName)
            && namesIn(folder).containsAll(Arrays.asList(name, firstName));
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
