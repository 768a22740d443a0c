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
import org.filterchain.frontend.globs.Glob;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.tasks.paths.FileProblems;
import org.filterchain.tasks.write.TemporaryFile;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/**
 * Lists the entries of a {@link TreeSpec}, depth first. A file or folder that cannot be read is
 * recorded as a failure, and the walk continues. One that disappears during the walk is ignored.
 */
public final class TreeWalk {
  private static final String DANGLING_LINK = "the link leads nowhere";

  private final TreeSpec tree;
  private final PathSelector selector;
  private final WalkContext context;
  private final boolean keepsLinks;

  /** Null until the root is known to be a folder. */
  private @Nullable SkipRules skipRules;

  private final List<TreeEntry> entries = new ArrayList<>();

  private final Map<Path, FilterException> failures = new LinkedHashMap<>();

  /** The folders that are being walked, innermost first. A symlink to one of them is a loop. */
  private final Deque<OpenFolder> openFolders = new ArrayDeque<>();

  private record OpenFolder(
      TreeEntry.ParentFolder parent, Path realPath, List<String> names, Iterator<Path> children) {}

  /** A child of the innermost folder, with its real path and its components below the root. */
  private record Child(
      TreeEntry.ParentFolder parent, Path path, Path realPath, List<String> names) {
    /** Returns a new {@code Path}, so that an entry which keeps it retains no cached string. */
    Path fileName() {
      return requireNonNull(path.getFileName());
    }
  }

  private TreeWalk(TreeSpec tree, WalkContext context, boolean keepsLinks) {
    this.tree = tree;
    this.selector = tree.patterns().compile();
    this.context = context;
    this.keepsLinks = keepsLinks && tree.links() != TreeSpec.Links.ALL;
  }

  /**
   * Walks a tree.
   *
   * @param keepsLinks whether a symlink whose target is selected too is listed as a symlink,
   *     instead of being followed
   */
  public static TreeListing list(TreeSpec tree, WalkContext context, boolean keepsLinks) {
    TreeWalk walk = new TreeWalk(tree, context, keepsLinks);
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
      applyPendingChanges();
    } else if (context.disk.exists(root)) {
      visitRootFile(root);
    } else if (tree.has(TreeSpec.Rule.LISTED_ROOT) && Files.isSymbolicLink(root)) {
      skip(root, DANGLING_LINK);
    } else if (!applyPendingChanges()) {
      // Let the file system throw its own error, since the cause may be an inaccessible ancestor.
      Files.readAttributes(root, BasicFileAttributes.class);
      throw new NoSuchFileException(root.toString());
    }
  }

  private void visitRootFile(Path root) throws IOException {
    boolean isListed = tree.has(TreeSpec.Rule.LISTED_ROOT);
    if (!(isListed || tree.followsGit()) || !Files.isRegularFile(root)) {
      entries.add(new TreeEntry(TreeEntry.Kind.NAMED_FILE, null, root, null));
      return;
    }
    Path realPath = root.toRealPath();
    SkipRules rules = new SkipRules(tree, selector, realPath, /* isFolder= */ false, context);
    if (!rules.skipsRoot(realPath, /* isFolder= */ false)) {
      TreeEntry.Kind kind = isListed ? TreeEntry.Kind.FILE : TreeEntry.Kind.NAMED_FILE;
      entries.add(
          new TreeEntry(kind, null, root, realPath)
              .declaredBinary(rules.isDeclaredBinary(realPath)));
    }
  }

  private SkipRules skipRules() {
    return requireNonNull(skipRules);
  }

  private void visitOpenFolders() {
    while (!openFolders.isEmpty()) {
      OpenFolder folder = openFolders.element();
      if (folder.children().hasNext()) {
        visit(folder, folder.children().next());
      } else {
        openFolders.pop();
      }
    }
  }

  private void enterRoot(Path root) throws IOException {
    Path realPath = root.toRealPath();
    skipRules = new SkipRules(tree, selector, realPath, /* isFolder= */ true, context);
    if (!skipRules.skipsRoot(realPath, /* isFolder= */ true)) {
      enter(null, root, realPath, List.of(), /* behindSymlink= */ false);
    }
  }

  /**
   * In a dry run, updates the entries with the files that earlier tasks created or removed. Returns
   * whether those tasks changed anything in the tree.
   */
  private boolean applyPendingChanges() {
    List<Path> pendingChanges = context.disk.pendingChangesBelow(tree.root());
    if (pendingChanges.isEmpty()) {
      return false;
    }
    entries.removeIf(entry -> entry.isFile() && !context.disk.exists(entry.path()));
    Path root = tree.root().toAbsolutePath().normalize();
    for (Path path : pendingChanges) {
      if (!Files.exists(path)
          && selector.selects(Glob.names(root.relativize(path)), /* isFolder= */ false)) {
        Path folder = requireNonNull(path.getParent());
        TreeEntry.ParentFolder parent =
            new TreeEntry.ParentFolder(
                folder, null, root.relativize(folder), /* behindSymlink= */ false);
        entries.add(
            new TreeEntry(TreeEntry.Kind.FILE, parent, requireNonNull(path.getFileName()), null));
      }
    }
    return true;
  }

  private void enterChild(Child child, Path realPath, boolean behindSymlink) throws IOException {
    if (selector.maySelectBelow(child.names()) && skipRules().isUnexpectedGitFolder(realPath)) {
      skip(child.path(), "it is git's own folder");
    } else {
      enter(child.parent(), child.fileName(), realPath, child.names(), behindSymlink);
    }
  }

  private void enter(
      TreeEntry.@Nullable ParentFolder parent,
      Path name,
      Path realPath,
      List<String> names,
      boolean behindSymlink)
      throws IOException {
    TreeEntry entry =
        new TreeEntry(
            selector.selects(names, /* isFolder= */ true)
                ? TreeEntry.Kind.FOLDER
                : TreeEntry.Kind.UNSELECTED_FOLDER,
            parent,
            name,
            realPath);
    if (selector.maySelectBelow(names)) {
      Path path = entry.path();
      TreeEntry.ParentFolder inside =
          new TreeEntry.ParentFolder(path, realPath, entry.fromRoot(), behindSymlink);
      openFolders.push(new OpenFolder(inside, realPath, names, childrenOf(path).iterator()));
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
    BasicFileAttributes attributes =
        Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
    if (skipRules().skips(child.realPath(), attributes.isDirectory())) {
      return;
    }
    if (TemporaryFile.isTemporaryName(names.get(names.size() - 1))) {
      if (selector.selects(names, attributes.isDirectory())) {
        context.warnings.accept(temporarySkipped(path));
      }
    } else if (attributes.isSymbolicLink()) {
      boolean wanted =
          selector.selects(names, /* isFolder= */ false)
              || (Files.isDirectory(path) && selector.maySelectBelow(names));
      if (wanted && tree.links() != TreeSpec.Links.NONE) {
        visitSymlink(child);
      }
    } else if (attributes.isDirectory()) {
      enterChild(child, child.realPath(), child.parent().behindSymlink());
    } else if (selector.selects(names, /* isFolder= */ false)) {
      int size = (int) Math.min(attributes.size(), Integer.MAX_VALUE);
      addIfRegular(
          attributes.isRegularFile(),
          new TreeEntry(
              TreeEntry.Kind.FILE,
              child.parent(),
              child.fileName(),
              null,
              null,
              size,
              attributes.fileKey(),
              skipRules().isDeclaredBinary(child.realPath())));
    }
  }

  /** Returns the warning for a temporary file of another run, which a task skips. */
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

  private void visitSymlink(Child child) throws IOException {
    Path path = child.path();
    if (!Files.exists(path)) {
      skip(path, DANGLING_LINK);
      return;
    }
    Path target = path.toRealPath();
    Path root = openFolders.getLast().realPath();
    boolean isFolder = Files.isDirectory(target);
    if (!target.startsWith(root) && tree.links() != TreeSpec.Links.ALL) {
      context.warnings.accept(
          FileProblems.at(path, "skipped: the link leads out of the tree")
              .with(Remedy.FOLLOW_LINKS));
    } else if (skipRules().skipsTarget(root, target, isFolder)) {
      skip(path, SkipRules.LINK_TO_SKIPPED);
    } else if (keepsLinks
        && !child.parent().behindSymlink()
        && isFullySelected(root.relativize(target), isFolder)) {
      entries.add(
          new TreeEntry(
              TreeEntry.Kind.LINK,
              child.parent(),
              child.fileName(),
              target,
              targetForCopy(child, target),
              /* size= */ -1,
              /* fileKey= */ null,
              /* isDeclaredBinary= */ false));
    } else if (!isFolder) {
      addIfRegular(
          Files.isRegularFile(target),
          new TreeEntry(TreeEntry.Kind.FILE, child.parent(), child.fileName(), target)
              .declaredBinary(skipRules().isDeclaredBinary(target)));
    } else if (openFolders.stream().anyMatch(folder -> folder.realPath().startsWith(target))) {
      skip(path, "the link is a loop");
    } else {
      enterChild(child, target, /* behindSymlink= */ true);
    }
  }

  /**
   * Returns the target to give the copy of a symlink. A relative target is kept as it is written,
   * unless it contains {@code ..}, and so may leave the tree and come back, or may pass through a
   * symlink that is not copied. Otherwise the copy gets the direct relative path to the real
   * target.
   */
  private Path targetForCopy(Child link, Path target) throws IOException {
    Path original = Files.readSymbolicLink(link.path());
    if (!original.isAbsolute()
        && !original.toString().contains("..")
        && tree.patterns().isEmpty()
        && traversesOnlySelectedPaths(link.realPath().resolveSibling(original))) {
      return original;
    }
    Path relative = requireNonNull(link.realPath().getParent()).relativize(target);
    return relative.toString().isEmpty() ? relative.resolve(".") : relative;
  }

  private boolean traversesOnlySelectedPaths(Path path) throws IOException {
    Path root = openFolders.getLast().realPath();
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

  /**
   * Returns whether a path is selected. A folder counts only if no pattern can leave out a part.
   */
  private boolean isFullySelected(Path fromRoot, boolean isFolder) {
    return (!isFolder || tree.patterns().isEmpty())
        && selector.selects(Glob.names(fromRoot), isFolder);
  }

  private void skip(Path path, String reason) {
    context.warnings.accept(FileProblems.at(path, "skipped: " + reason));
  }

  private void fail(Path path, IOException cause) {
    // The unreadable file may be another one than the path, such as a .gitignore.
    String culprit = cause instanceof FileSystemException failed ? failed.getFile() : null;
    boolean isAnotherFile = culprit != null && !culprit.equals(path.toString());
    FilterException failure =
        FileProblems.failure(
            isAnotherFile ? path.getFileSystem().getPath(culprit) : path, "read", cause);
    failures.put(path, failure);
  }
}
