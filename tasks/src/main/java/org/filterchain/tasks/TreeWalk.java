package org.filterchain.tasks;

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
import java.util.List;
import org.filterchain.frontend.globs.Glob;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.Remedy;
import org.filterchain.tasks.git.Ignored;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/** Lists a {@link FileTree} in the order of its names, each folder before its content. */
final class TreeWalk {
  private final FileTree tree;
  private final Choice selection;
  private @Nullable Ignored ignored;
  private final TaskSettings settings;
  private final boolean keepsLinks;
  private final List<Entry> entries = new ArrayList<>();

  /** The real paths of the folders that are being walked. A link to one of them is a loop. */
  private final Deque<Path> open = new ArrayDeque<>();

  private TreeWalk(FileTree tree, TaskSettings settings, boolean keepsLinks) {
    this.tree = tree;
    this.selection = tree.choice();
    this.settings = settings;
    this.keepsLinks = keepsLinks && !tree.has(FileTree.Option.FOLLOW_LINKS);
  }

  /**
   * Walks a tree.
   *
   * @param keepsLinks whether a link may stay one, if what it leads to comes along
   */
  static List<Entry> list(FileTree tree, TaskSettings settings, boolean keepsLinks)
      throws FilterException {
    try {
      FileNames.checkWorkingFolder(tree.root);
      if (!Files.isDirectory(tree.root) && settings.exists(tree.root)) {
        return List.of(
            new Entry(
                Entry.Kind.NAMED_FILE,
                tree.root,
                String.valueOf(tree.root.getFileName()),
                null,
                false,
                null));
      }
      return new TreeWalk(tree, settings, keepsLinks).list();
    } catch (IOException e) {
      boolean named = e instanceof FileSystemException refusal && refusal.getFile() != null;
      throw Problems.failure(
          named
              ? tree.root.getFileSystem().getPath(((FileSystemException) e).getFile())
              : tree.root,
          "read",
          e);
    }
  }

  private List<Entry> list() throws IOException {
    Path root = tree.root;
    if (Files.isDirectory(root)) {
      Path real = root.toRealPath();
      ignored = tree.has(FileTree.Option.GIT_IGNORE) ? new Ignored(real, System.getenv()) : null;
      if (isInGit(real)) {
        skip(root, "it is git's own");
      } else if (ignored != null && ignored.hidesAllOf(real)) {
        settings
            .listener()
            .warn(Problems.at(root, "skipped: git ignores it").with(Remedy.TAKE_IGNORED));
      } else {
        folder(root, real, List.of(), false);
      }
    }
    DryRun dryRun = settings.dryRun();
    boolean imagined = dryRun != null && applyChanges(dryRun);
    if (!imagined && !Files.isDirectory(root)) {
      throw new NoSuchFileException(root.toString());
    }
    return entries;
  }

  /** Lets a dry run see what its earlier tasks did, and returns whether they touched the tree. */
  private boolean applyChanges(DryRun dryRun) {
    Path root = tree.root.toAbsolutePath().normalize();
    List<Path> changes = dryRun.changes().stream().filter(path -> path.startsWith(root)).toList();
    entries.removeIf(entry -> entry.isFile() && !settings.exists(entry.path()));
    for (Path path : changes) {
      List<String> names = Glob.names(root.relativize(path));
      if (!Files.exists(path) && selection.selects(names, false)) {
        add(Entry.Kind.FILE, path, names, null, false);
      }
    }
    return !changes.isEmpty();
  }

  private void folder(Path folder, Path real, List<String> names, boolean behindLink)
      throws IOException {
    add(
        selection.selects(names, true) ? Entry.Kind.FOLDER : Entry.Kind.WAY,
        folder,
        names,
        null,
        behindLink);
    if (!selection.maySelectBelow(names)) {
      return;
    }
    List<Path> children = new ArrayList<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
      listing.forEach(children::add);
    } catch (DirectoryIteratorException e) {
      throw requireNonNull(e.getCause());
    }
    Collections.sort(children);
    open.push(real);
    for (Path child : children) {
      List<String> longer = new ArrayList<>(names);
      longer.add(String.valueOf(child.getFileName()));
      child(child, real.resolve(requireNonNull(child.getFileName())), longer, behindLink);
    }
    open.pop();
  }

  private void child(Path path, Path real, List<String> names, boolean behindLink)
      throws IOException {
    BasicFileAttributes attributes =
        Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
    if (ignored != null && ignored.hides(real, attributes.isDirectory())) {
      return;
    }
    if (attributes.isSymbolicLink()) {
      boolean wanted =
          selection.selects(names, false)
              || (Files.isDirectory(path) && selection.maySelectBelow(names));
      if (wanted && !tree.has(FileTree.Option.SKIP_LINKS)) {
        link(path, real, names, behindLink);
      }
    } else if (attributes.isDirectory()) {
      folder(path, real, names, behindLink);
    } else if (selection.selects(names, false)) {
      file(path, attributes.isRegularFile(), attributes, names, behindLink);
    }
  }

  private void file(
      Path path,
      boolean regular,
      @Nullable BasicFileAttributes own,
      List<String> names,
      boolean behindLink) {
    if (regular) {
      entries.add(new Entry(Entry.Kind.FILE, path, String.join("/", names), null, behindLink, own));
    } else {
      skip(path, "it is a device, a pipe or a socket");
    }
  }

  private void link(Path path, Path real, List<String> names, boolean behindLink)
      throws IOException {
    if (!Files.exists(path)) {
      skip(path, "the link leads nowhere");
      return;
    }
    Path target = path.toRealPath();
    Path root = open.getLast();
    boolean isFolder = Files.isDirectory(target);
    if (!target.startsWith(root) && !tree.has(FileTree.Option.FOLLOW_LINKS)) {
      settings
          .listener()
          .warn(
              Problems.at(path, "skipped: the link leads out of the tree")
                  .with(Remedy.FOLLOW_LINKS));
    } else if (isKeptOut(root, target, isFolder)) {
      skip(path, "the link leads to what is ignored or excluded");
    } else if (keepsLinks && !behindLink && comesAlong(root.relativize(target), isFolder)) {
      Path written = Files.readSymbolicLink(path);
      Path relative = requireNonNull(real.getParent()).relativize(target);
      // A relative link stays as it is, unless it climbs, and so perhaps out of the tree and back,
      // or leads through another that does not come along.
      boolean plain =
          !written.isAbsolute()
              && !written.toString().contains("..")
              && !tree.hasPatterns()
              && passesOnlyWhatComesAlong(real.resolveSibling(written));
      add(
          Entry.Kind.LINK,
          path,
          names,
          plain ? written : relative.toString().isEmpty() ? relative.resolve(".") : relative,
          false);
    } else if (!isFolder) {
      file(path, Files.isRegularFile(target), null, names, behindLink);
    } else if (open.stream().anyMatch(folder -> folder.startsWith(target))) {
      skip(path, "the link is a loop");
    } else {
      folder(path, target, names, true);
    }
  }

  private boolean isInGit(Path real) {
    return tree.has(FileTree.Option.GIT_PATTERNS) && Glob.names(real).contains(Ignored.GIT);
  }

  /** With git's rules, no link leads round them. */
  private boolean isKeptOut(Path root, Path target, boolean isFolder) throws IOException {
    if (isInGit(target) || (ignored != null && ignored.hides(target, isFolder))) {
      return true;
    }
    return selection instanceof Choice.OfGit git
        && target.startsWith(root)
        && git.choice().excludes(Glob.names(root.relativize(target)), isFolder);
  }

  private boolean passesOnlyWhatComesAlong(Path path) throws IOException {
    Path root = open.getLast();
    for (Path step = path.normalize();
        !step.equals(root);
        step = requireNonNull(step.getParent())) {
      if (!step.toRealPath().startsWith(root)
          || !selection.selects(Glob.names(root.relativize(step)), Files.isDirectory(step))) {
        return false;
      }
    }
    return true;
  }

  private boolean comesAlong(Path fromRoot, boolean isFolder) {
    return (!isFolder || !tree.hasPatterns()) && selection.selects(Glob.names(fromRoot), isFolder);
  }

  private void add(
      Entry.Kind kind, Path path, List<String> names, @Nullable Path link, boolean behindLink) {
    entries.add(new Entry(kind, path, String.join("/", names), link, behindLink, null));
  }

  private void skip(Path path, String reason) {
    settings.listener().warn(Problems.at(path, "skipped: " + reason));
  }
}
