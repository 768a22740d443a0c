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
import org.filterchain.frontend.globs.Selection;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/** Lists a {@link FileTree} in the order of its names, each folder before its content. */
final class TreeWalk {
  private final FileTree tree;
  private final Selection selection;
  private final TaskSettings settings;
  private final boolean keepsLinks;
  private final List<Entry> entries = new ArrayList<>();

  /** The real paths of the folders that are being walked. A link to one of them is a loop. */
  private final Deque<Path> open = new ArrayDeque<>();

  private TreeWalk(FileTree tree, TaskSettings settings, boolean keepsLinks) {
    this.tree = tree;
    this.selection = tree.selection();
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
    FileNames.checkWorkingFolder(root);
    if (Files.isDirectory(root)) {
      folder(root, root.toRealPath(), List.of(), false);
    } else if (settings.exists(root)) {
      return List.of(
          new Entry(Entry.Kind.NAMED_FILE, root, String.valueOf(root.getFileName()), null, false));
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
      if (!Files.exists(path) && selection.selects(names)) {
        add(Entry.Kind.FILE, path, names, null, false);
      }
    }
    return !changes.isEmpty();
  }

  private void folder(Path folder, Path real, List<String> names, boolean behindLink)
      throws IOException {
    add(
        selection.selects(names) ? Entry.Kind.FOLDER : Entry.Kind.WAY,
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
    if (attributes.isSymbolicLink()) {
      boolean wanted =
          selection.selects(names) || (Files.isDirectory(path) && selection.maySelectBelow(names));
      if (wanted && !tree.has(FileTree.Option.SKIP_LINKS)) {
        link(path, real, names, behindLink);
      }
    } else if (attributes.isDirectory()) {
      folder(path, real, names, behindLink);
    } else if (selection.selects(names)) {
      file(path, attributes.isRegularFile(), names, behindLink);
    }
  }

  private void file(Path path, boolean regular, List<String> names, boolean behindLink) {
    if (regular) {
      add(Entry.Kind.FILE, path, names, null, behindLink);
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
    } else if (keepsLinks && !behindLink && comesAlong(root.relativize(target), isFolder)) {
      Path written = Files.readSymbolicLink(path);
      Path relative = requireNonNull(real.getParent()).relativize(target);
      // A relative link stays as it is, unless it climbs, and so perhaps out of the tree and back,
      // or leads through another that does not come along.
      boolean plain =
          !written.isAbsolute()
              && !written.toString().contains("..")
              && selection.isEverything()
              && passesOnlyWhatComesAlong(real.resolveSibling(written));
      add(
          Entry.Kind.LINK,
          path,
          names,
          plain ? written : relative.toString().isEmpty() ? relative.resolve(".") : relative,
          false);
    } else if (!isFolder) {
      file(path, Files.isRegularFile(target), names, behindLink);
    } else if (open.stream().anyMatch(folder -> folder.startsWith(target))) {
      skip(path, "the link is a loop");
    } else {
      folder(path, target, names, true);
    }
  }

  private boolean passesOnlyWhatComesAlong(Path path) throws IOException {
    Path root = open.getLast();
    for (Path step = path.normalize();
        !step.equals(root);
        step = requireNonNull(step.getParent())) {
      if (!step.toRealPath().startsWith(root)
          || !selection.selects(Glob.names(root.relativize(step)))) {
        return false;
      }
    }
    return true;
  }

  private boolean comesAlong(Path fromRoot, boolean isFolder) {
    return (!isFolder || selection.isEverything()) && selection.selects(Glob.names(fromRoot));
  }

  private void add(
      Entry.Kind kind, Path path, List<String> names, @Nullable Path link, boolean behindLink) {
    entries.add(new Entry(kind, path, String.join("/", names), link, behindLink));
  }

  private void skip(Path path, String reason) {
    settings.listener().warn(Problems.at(path, "skipped: " + reason));
  }
}
