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
 * Resolves paths, and so is the one place that decides whether two paths are the same. It resolves
 * a path component by component, as the kernel does. Unlike {@link Path#toRealPath}, it continues
 * past a dangling symlink or a folder that does not exist yet.
 *
 * <p>Results can be compared only if they come from the same resolver. It caches folders, so use
 * one instance for one plan, on one thread.
 */
public final class PathResolver {
  /** The most symlinks to follow in one resolution, which is also Linux's limit. */
  private static final int MAX_SYMLINKS = 40;

  private final Map<Path, ResolvedPath> resolvedFolders = new HashMap<>();

  /**
   * The first identity seen for each file key. On a file system that ignores case, the same file
   * may be reached again under another spelling.
   */
  private final Map<Object, PathIdentity> firstByFileKey = new HashMap<>();

  /**
   * The first identity seen for each folder, which a mount may also expose under another path; the
   * key is the file system and the file key. It also holds the further hard links to a file, by
   * parent, file key and case-folded name.
   */
  private final Map<List<Object>, PathIdentity> firstByCompoundKey = new HashMap<>();

  /**
   * Folders that do not exist. Their children are not looked up, as that would cost an exception
   * for each file of a new tree.
   */
  private final Set<Path> missingFolders = new HashSet<>();

  private final Map<PathIdentity, Set<Path>> listings = new HashMap<>();

  private int symlinksFollowed;

  /** Resolves a path, and follows a symlink in its last component. */
  public ResolvedPath resolve(Path path) throws IOException {
    return resolvePath(path, /* follow= */ true);
  }

  /** Resolves a path, but does not follow a symlink in its last component. */
  public ResolvedPath resolveUnfollowed(Path path) throws IOException {
    return resolvePath(path, /* follow= */ false);
  }

  /** Resolves a name in a folder. The name must be neither {@code .} nor {@code ..}. */
  public ResolvedPath resolveChild(Path folder, Path name, boolean follow) throws IOException {
    ResolvedPath parent = resolveFolder(folder);
    symlinksFollowed = 0;
    return resolveName(parent, name, follow);
  }

  /** Resolves a regular file that a walk has just seen. Its file key saves another stat call. */
  public ResolvedPath resolveRegularFile(Path folder, Path name, @Nullable Object fileKey)
      throws IOException {
    ResolvedPath parent = resolveFolder(folder);
    return parent.child(
        name,
        fileKey == null
            ? PathIdentity.of(parent.path().resolve(name).toRealPath())
            : fileIdentity(parent, name, fileKey));
  }

  /**
   * Fails if a path now resolves to something else than the real path that the walk saw, if any.
   */
  public void checkRealPath(ResolvedPath resolved, @Nullable Path realPath) throws IOException {
    if (realPath != null && !resolved.path().equals(realPath)) {
      // The two may be different spellings of the same entry.
      ResolvedPath direct = resolve(realPath);
      if (!direct.path().equals(realPath) || !direct.identity().equals(resolved.identity())) {
        throw ResolvedPath.redirected(realPath);
      }
    }
  }

  /** Resolves a folder, and applies {@link #checkRealPath} to it. */
  public void checkFolderRealPath(Path folder, @Nullable Path realPath) throws IOException {
    checkRealPath(resolveFolder(folder), realPath);
  }

  private ResolvedPath resolvePath(Path path, boolean follow) throws IOException {
    FileNames.checkWorkingFolder(path);
    Path absolute = path.toAbsolutePath();
    Path parent = absolute.getParent();
    if (parent == null) {
      return ResolvedPath.ofRoot(absolute);
    }
    ResolvedPath folder = resolveFolder(parent);
    symlinksFollowed = 0;
    return resolveComponent(folder, requireNonNull(absolute.getFileName()), follow);
  }

  /**
   * Resolves a folder and its uncached ancestors from the top down. Recursion would overflow the
   * stack on a deep tree.
   */
  private ResolvedPath resolveFolder(Path path) throws IOException {
    ResolvedPath known = resolvedFolders.get(path);
    if (known != null) {
      return known;
    }
    Deque<Path> unresolved = new ArrayDeque<>(List.of(path));
    for (Path above = path.toAbsolutePath().getParent();
        above != null && !resolvedFolders.containsKey(above);
        above = above.getParent()) {
      unresolved.push(above);
    }
    for (Path next : unresolved) {
      known = resolvePath(next, /* follow= */ true).asFolder();
      resolvedFolders.put(next, known);
      if (!Files.isDirectory(known.path())) {
        missingFolders.add(known.path());
      }
    }
    return requireNonNull(known);
  }

  private ResolvedPath resolveComponent(ResolvedPath folder, Path name, boolean follow)
      throws IOException {
    if (name.toString().equals(".") || name.toString().isEmpty()) {
      return folder;
    }
    if (name.toString().equals("..")) {
      Path parent = folder.path().getParent();
      int followedSoFar = symlinksFollowed;
      ResolvedPath above = parent == null ? folder : resolveFolder(parent).withPrevious(folder);
      symlinksFollowed = followedSoFar;
      return above;
    }
    return resolveName(folder, name, follow);
  }

  private ResolvedPath resolveName(ResolvedPath folder, Path name, boolean follow)
      throws IOException {
    Path path = folder.path().resolve(name);
    BasicFileAttributes attributes =
        missingFolders.contains(folder.path()) ? null : lstatOrNull(path);
    ResolvedPath entry =
        folder.child(
            name,
            attributes == null
                ? folder.identity().child(name)
                : identity(folder, name, attributes));
    if (attributes == null || !attributes.isSymbolicLink() || !follow) {
      return entry;
    }
    if (++symlinksFollowed > MAX_SYMLINKS) {
      throw new FileSystemException(path.toString(), null, "too many levels of links");
    }
    Path target = Files.readSymbolicLink(path);
    Path root = target.getRoot();
    ResolvedPath current =
        (root == null ? folder : ResolvedPath.ofRoot(path.resolve(root))).withPrevious(entry);
    for (int i = 0; i < target.getNameCount(); i++) {
      current = resolveComponent(current, target.getName(i), /* follow= */ true);
    }
    return current.viaSymlink(entry);
  }

  private PathIdentity identity(ResolvedPath folder, Path name, BasicFileAttributes attributes)
      throws IOException {
    Object fileKey = attributes.fileKey();
    if (fileKey == null) {
      // Windows has no file keys. The real path resolves its 8.3 short names and junctions.
      return attributes.isSymbolicLink()
          ? folder.identity().child(name)
          : PathIdentity.of(folder.path().resolve(name).toRealPath());
    }
    return attributes.isDirectory()
        ? firstByCompoundKey.computeIfAbsent(
            List.of(name.getFileSystem(), fileKey), unused -> folder.identity().child(name))
        : fileIdentity(folder, name, fileKey);
  }

  /**
   * Returns the identity of anything but a folder. Two spellings of one name get the same identity.
   * Hard links also share a file key, but are replaced and removed separately, so each gets its
   * own.
   */
  private PathIdentity fileIdentity(ResolvedPath folder, Path name, Object fileKey)
      throws IOException {
    PathIdentity own = folder.identity().child(name);
    PathIdentity first = firstByFileKey.computeIfAbsent(fileKey, unused -> own);
    if (first.equals(own)) {
      return first;
    }
    String folded = PathIdentity.fold(name);
    if (!Objects.equals(first.parent(), folder.identity())
        || !PathIdentity.fold(first.name()).equals(folded)) {
      first =
          firstByCompoundKey.computeIfAbsent(
              List.of(folder.identity(), fileKey, folded), unused -> own);
    }
    boolean areTwoHardLinks =
        !first.equals(own) && namesIn(folder).containsAll(List.of(name, first.name()));
    return areTwoHardLinks ? own : first;
  }

  /**
   * Returns the names that a folder lists. A file system that ignores case lists only one spelling
   * of each entry, so two names that are both listed are two entries.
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

  private static @Nullable BasicFileAttributes lstatOrNull(Path path) throws IOException {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
    } catch (FileSystemException e) {
      // The path is missing or inaccessible. The code that uses it gets the same error, and reports
      // it.
      return null;
    }
  }
}
