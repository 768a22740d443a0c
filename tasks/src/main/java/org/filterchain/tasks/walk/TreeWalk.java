package org.filterchain.tasks.walk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.filterchain.frontend.globs.Glob;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.tasks.disk.Disk;
import org.filterchain.tasks.git.Ignored;
import org.filterchain.tasks.paths.FileProblems;
import org.filterchain.tasks.write.TemporaryFile;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/**
 * Lists a {@link TreeSpec}, depth first. What cannot be read fails alone, and what vanishes during the
 * walk was never there.
 */
public final class TreeWalk {
  private final TreeSpec tree;
  private final PathSelector selector;
  private final Disk disk;
  private final Consumer<Problem> warnings;
  private final boolean keepsLinks;
  private @Nullable Ignored ignored;
  private final List<TreeEntry> entries = new ArrayList<>();

  private final Map<Path, FilterException> failures = new LinkedHashMap<>();

  /** The folders that are being walked, innermost first. A link to one of them is a loop. */
  private final Deque<OpenFolder> open = new ArrayDeque<>();

  private record OpenFolder(
      TreeEntry.ParentFolder parent, Path realPath, List<String> names, Iterator<Path> children) {}

  /** A path in the innermost folder, with its real path and its names from the root. */
  private record Child(TreeEntry.ParentFolder parent, Path path, Path realPath, List<String> names) {
    /** This is a new object, which holds no cached string. */
    Path fileName() {
      return requireNonNull(path.getFileName());
    }
  }

  private TreeWalk(TreeSpec tree, Disk disk, Consumer<Problem> warnings, boolean keepsLinks) {
    this.tree = tree;
    this.selector = tree.patterns().compile();
    this.disk = disk;
    this.warnings = warnings;
    this.keepsLinks = keepsLinks && tree.links() != TreeSpec.Links.ALL;
  }

  /**
   * Walks a tree.
   *
   * @param keepsLinks whether a link may stay one, if what it leads to comes along
   */
  public static TreeListing list(TreeSpec tree, Disk disk, Consumer<Problem> warnings, boolean keepsLinks) {
    TreeWalk walk = new TreeWalk(tree, disk, warnings, keepsLinks);
    try {
      walk.visitRoot(tree.root());
    } catch (IOException e) {
      walk.fail(tree.root(), e);
    }
    return new TreeListing(walk.entries, walk.failures);
  }

  private void visitRoot(Path root) throws IOException {
    FileNames.checkWorkingFolder(root);
    if (Files.isDirectory(root)) {
      enterRoot(root);
      visitOpenFolders();
      applyOverrides();
    } else if (disk.exists(root)) {
      entries.add(new TreeEntry(TreeEntry.Kind.NAMED_FILE, null, root, null));
    } else if (!applyOverrides()) {
      // The system tells why, as it may be a folder above that is closed.
      Files.readAttributes(root, BasicFileAttributes.class);
      throw new NoSuchFileException(root.toString());
    }
  }

  private void visitOpenFolders() {
    while (!open.isEmpty()) {
      OpenFolder folder = open.element();
      if (folder.children().hasNext()) {
        visit(folder, folder.children().next());
      } else {
        open.pop();
      }
    }
  }

  private void enterRoot(Path root) throws IOException {
    Path realPath = root.toRealPath();
    ignored = tree.followsGitIgnore() ? new Ignored(realPath, System.getenv()) : null;
    if (isInGit(realPath)) {
      skip(root, "it is git's own");
    } else if (ignored != null && ignored.hidesAllOf(realPath)) {
      warnings.accept(FileProblems.at(root, "skipped: git ignores it").with(Remedy.TAKE_IGNORED));
    } else {
      enter(null, root, realPath, List.of(), false);
    }
  }

  /** Adds what earlier tasks of a dry run did, and returns whether they touched the tree. */
  private boolean applyOverrides() {
    List<Path> overrides = disk.pendingChangesBelow(tree.root());
    if (overrides.isEmpty()) {
      return false;
    }
    entries.removeIf(entry -> entry.isFile() && !disk.exists(entry.path()));
    Path root = tree.root().toAbsolutePath().normalize();
    for (Path path : overrides) {
      if (!Files.exists(path) && selector.selects(Glob.names(root.relativize(path)), false)) {
        Path folder = requireNonNull(path.getParent());
        TreeEntry.ParentFolder parent = new TreeEntry.ParentFolder(folder, null, root.relativize(folder), false);
        entries.add(new TreeEntry(TreeEntry.Kind.FILE, parent, requireNonNull(path.getFileName()), null));
      }
    }
    return true;
  }

  private void enter(
      TreeEntry.@Nullable ParentFolder parent, Path name, Path realPath, List<String> names, boolean behindSymlink)
      throws IOException {
    TreeEntry entry =
        new TreeEntry(
            selector.selects(names, true) ? TreeEntry.Kind.FOLDER : TreeEntry.Kind.UNSELECTED_FOLDER,
            parent,
            name,
            realPath);
    if (selector.maySelectBelow(names)) {
      Path path = entry.path();
      TreeEntry.ParentFolder inside = new TreeEntry.ParentFolder(path, realPath, entry.fromRoot(), behindSymlink);
      open.push(new OpenFolder(inside, realPath, names, childrenOf(path).iterator()));
    }
    entries.add(entry);
  }

  private static List<Path> childrenOf(Path folder) throws IOException {
    List<Path> children = new ArrayList<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
      listing.forEach(children::add);
    } catch (DirectoryIteratorException e) {
      throw requireNonNull(e.getCause());
    }
    Collections.sort(children);
    return children;
  }

  private void visit(OpenFolder folder, Path path) {
    Path name = requireNonNull(path.getFileName());
    List<String> names = new ArrayList<>(folder.names());
    names.add(name.toString());
    try {
      visit(new Child(folder.parent(), path, folder.realPath().resolve(name), names));
    } catch (IOException e) {
      if (!(e instanceof NoSuchFileException && Files.notExists(path))) {
        fail(path, e);
      }
    }
  }

  private void visit(Child child) throws IOException {
    Path path = child.path();
    List<String> names = child.names();
    BasicFileAttributes found =
        Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
    if (ignored != null && ignored.hides(child.realPath(), found.isDirectory())) {
      return;
    }
    if (TemporaryFile.isTemporaryName(names.get(names.size() - 1))) {
      if (selector.selects(names, found.isDirectory())) {
        warnings.accept(temporarySkipped(path));
      }
    } else if (found.isSymbolicLink()) {
      boolean wanted =
          selector.selects(names, false)
              || (Files.isDirectory(path) && selector.maySelectBelow(names));
      if (wanted && tree.links() != TreeSpec.Links.NONE) {
        link(child);
      }
    } else if (found.isDirectory()) {
      enter(child.parent(), child.fileName(), child.realPath(), names, child.parent().behindSymlink());
    } else if (selector.selects(names, false)) {
      int size = (int) Math.min(found.size(), Integer.MAX_VALUE);
      addIfRegular(
          found.isRegularFile(),
          new TreeEntry(
              TreeEntry.Kind.FILE,
              child.parent(),
              child.fileName(),
              null,
              null,
              size,
              found.fileKey()));
    }
  }

  /** Returns the warning for a temporary file that a task leaves out. */
  public static Problem temporarySkipped(Path path) {
    return FileProblems.at(
        path, "skipped: it is a temporary file of another run: delete it if that has ended");
  }

  private void addIfRegular(boolean regular, TreeEntry file) {
    if (regular) {
      entries.add(file);
    } else {
      skip(file.path(), "it is a device, a pipe or a socket");
    }
  }

  private void link(Child child) throws IOException {
    Path path = child.path();
    if (!Files.exists(path)) {
      skip(path, "the link leads nowhere");
      return;
    }
    Path target = path.toRealPath();
    Path root = open.getLast().realPath();
    boolean isFolder = Files.isDirectory(target);
    if (!target.startsWith(root) && tree.links() != TreeSpec.Links.ALL) {
      warnings.accept(
          FileProblems.at(path, "skipped: the link leads out of the tree")
              .with(Remedy.FOLLOW_LINKS));
    } else if (isKeptOut(root, target, isFolder)) {
      skip(path, "the link leads to what is ignored or excluded");
    } else if (keepsLinks
        && !child.parent().behindSymlink()
        && comesAlong(root.relativize(target), isFolder)) {
      entries.add(
          new TreeEntry(
              TreeEntry.Kind.LINK,
              child.parent(),
              child.fileName(),
              target,
              newTarget(child, target),
              -1,
              null));
    } else if (!isFolder) {
      addIfRegular(
          Files.isRegularFile(target),
          new TreeEntry(TreeEntry.Kind.FILE, child.parent(), child.fileName(), target));
    } else if (open.stream().anyMatch(folder -> folder.realPath().startsWith(target))) {
      skip(path, "the link is a loop");
    } else {
      enter(child.parent(), child.fileName(), target, child.names(), true);
    }
  }

  /**
   * Returns what a link that is kept says at its destination. A relative link stays as it is,
   * unless it climbs, and so perhaps out of the tree and back, or leads through another that is
   * left out.
   */
  private Path newTarget(Child link, Path target) throws IOException {
    Path written = Files.readSymbolicLink(link.path());
    if (!written.isAbsolute()
        && !written.toString().contains("..")
        && tree.patterns().isEmpty()
        && passesOnlyWhatComesAlong(link.realPath().resolveSibling(written))) {
      return written;
    }
    Path relative = requireNonNull(link.realPath().getParent()).relativize(target);
    return relative.toString().isEmpty() ? relative.resolve(".") : relative;
  }

  private boolean isInGit(Path realPath) {
    return selector instanceof PathSelector.OfGit && Glob.names(realPath).contains(Ignored.GIT);
  }

  /** With git's rules, no link leads round them. */
  private boolean isKeptOut(Path root, Path target, boolean isFolder) throws IOException {
    if (isInGit(target) || (ignored != null && ignored.hides(target, isFolder))) {
      return true;
    }
    return selector instanceof PathSelector.OfGit git
        && target.startsWith(root)
        && git.choice().excludes(Glob.names(root.relativize(target)), isFolder);
  }

  private boolean passesOnlyWhatComesAlong(Path path) throws IOException {
    Path root = open.getLast().realPath();
    for (Path step = path.normalize();
        !step.equals(root);
        step = requireNonNull(step.getParent())) {
      if (!step.toRealPath().startsWith(root)
          || !selector.selects(Glob.names(root.relativize(step)), Files.isDirectory(step))) {
        return false;
      }
    }
    return true;
  }

  private boolean comesAlong(Path fromRoot, boolean isFolder) {
    return (!isFolder || tree.patterns().isEmpty())
        && selector.selects(Glob.names(fromRoot), isFolder);
  }

  private void skip(Path path, String reason) {
    warnings.accept(FileProblems.at(path, "skipped: " + reason));
  }

  private void fail(Path path, IOException cause) {
    // It may be one of git's files that cannot be read.
    String culprit = cause instanceof FileSystemException refusal ? refusal.getFile() : null;
    boolean other = culprit != null && !culprit.equals(path.toString());
    FilterException failure =
        FileProblems.failure(other ? path.getFileSystem().getPath(culprit) : path, "read", cause);
    failures.put(path, failure);
  }
}
