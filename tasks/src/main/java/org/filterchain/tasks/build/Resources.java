package org.filterchain.tasks.build;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.filterchain.Text;
import org.filterchain.frontend.tree.Node;
import org.filterchain.frontend.types.FileSet;
import org.filterchain.frontend.types.PathList;
import org.filterchain.messages.FileNames;
import org.filterchain.messages.Reasons;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Tasks;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/** The files and strings that a task nests. They are checked at once, and looked for later. */
final class Resources implements Closeable {
  /** The elements that this reads, with spaces between. */
  static final String NAMES =
      "fileset filelist file string propertyresource zipentry path resources";

  /** A tree of files, or else some text. */
  record Resource(Node node, @Nullable FileTree tree, @Nullable Text text) {}

  private interface Finder {
    void find(Found found) throws IOException;
  }

  /** Takes what is found, and hears of what is missing. */
  private record Found(List<Resource> resources, Consumer<String> missing) {}

  private final ProjectState project;
  private final List<Finder> finders = new ArrayList<>();
  private final List<FileSystem> archives = new ArrayList<>();

  Resources(Node task, ProjectState project) {
    this.project = project;
    for (Node child : task.children()) {
      if (List.of(NAMES.split(" ", -1)).contains(child.name())) {
        add(child);
      }
    }
  }

  boolean isEmpty() {
    return finders.isEmpty();
  }

  /** Adds a file that an attribute names. */
  void addFirst(Node task, Path file) {
    finders.add(0, found -> file(task, file, null, found));
  }

  /** As {@link #addFirst}, for a task that handles a folder itself. */
  void addFirstUnlessFolder(Node task, Path file) {
    finders.add(
        0,
        found -> {
          if (!Files.isDirectory(file)) {
            file(task, file, null, found);
          }
        });
  }

  /** Returns what exists now, and hands a message about each of the others to {@code missing}. */
  List<Resource> find(Consumer<String> missing) throws IOException {
    Found found = new Found(new ArrayList<>(), missing);
    for (Finder finder : finders) {
      finder.find(found);
    }
    return found.resources();
  }

  private Node add(Node node) {
    switch (node.name()) {
      case "fileset" -> addFileSet(FileSet.of(node));
      case "filelist" -> {
        Path folder = node.path("dir").orElse(node.scope().base());
        for (String name : PathList.namesInFileList(node)) {
          finders.add(found -> file(node, folder.resolve(name), name, found));
        }
      }
      case "file" -> {
        String name =
            node.allow("file name basedir", "").text("name").orElseGet(() -> node.required("file"));
        Path file = node.path("basedir").orElse(node.scope().base()).resolve(name);
        finders.add(found -> file(node, file, node.has("basedir") ? name : null, found));
      }
      case "string" -> {
        node.allow("value name", Node.TEXT);
        String value = node.text("value").orElseGet(() -> node.expandedText());
        finders.add(
            found ->
                text(
                    node,
                    value,
                    node.text("name").orElse(node.element().location().toString()),
                    found));
      }
      case "propertyresource" -> {
        String name = node.allow("name", "").required("name");
        finders.add(found -> text(node, node.scope().property(name), name, found));
      }
      case "zipentry" -> addZipEntry(node);
      case "path" -> {
        // Read now for its mistakes, and again later, when its files may exist.
        PathList.of(node);
        finders.add(found -> PathList.of(node).forEach(file -> file(node, file, null, found)));
      }
      default ->
          node.allow("", NAMES)
              .children()
              .forEach(child -> node.scope().nested(node.element(), () -> add(child)));
    }
    return node;
  }

  private void addFileSet(FileSet set) {
    Node node = set.node();
    List<FileTree.Option> options = new ArrayList<>(List.of(FileTree.Option.ANT_PATTERNS));
    if (node.has("followsymlinks")) {
      options.add(
          node.flag("followsymlinks", true)
              ? FileTree.Option.FOLLOW_LINKS
              : FileTree.Option.SKIP_LINKS);
    }
    if (!node.flag("defaultexcludes", true)) {
      options.add(FileTree.Option.NO_DEFAULT_EXCLUDES);
    }
    if (!node.flag("casesensitive", true)) {
      options.add(FileTree.Option.IGNORE_CASE);
    }
    FileTree tree =
        FileTree.of(set.folder())
            .include(set.includes().toArray(new String[0]))
            .exclude(set.excludes().toArray(new String[0]))
            .with(options.toArray(new FileTree.Option[0]));
    boolean required = node.flag("erroronmissingdir", true);
    finders.add(
        found -> {
          if (required || Files.isDirectory(set.folder())) {
            found.resources().add(new Resource(node, tree, null));
          }
        });
  }

  private void addZipEntry(Node node) {
    node.allow("zipfile archive name", "");
    Path archive = node.path("archive").orElseGet(() -> node.requiredPath("zipfile"));
    String name = node.required("name");
    finders.add(
        found -> {
          try {
            archives.add(FileSystems.newFileSystem(archive));
          } catch (IOException | ProviderNotFoundException | FileSystemNotFoundException e) {
            throw new FilterException(
                List.of(
                    Problem.at(
                        new Location(FileNames.shown(archive), 0, 0),
                        "cannot be read as a zip file: " + Reasons.describe(e))),
                e);
          }
          Path entry = archives.get(archives.size() - 1).getPath(name);
          if (Files.isRegularFile(entry)) {
            found
                .resources()
                .add(
                    new Resource(
                        node, FileTree.of(entry).mapped(unused -> Optional.of(name)), null));
          } else {
            found.missing().accept(FileNames.shown(archive) + " holds no " + name);
          }
        });
  }

  private void file(Node node, Path file, @Nullable String name, Found found) {
    if (!project.exists(file) || Files.isDirectory(file)) {
      found
          .missing()
          .accept(
              FileNames.shown(file)
                  + (Files.isDirectory(file) ? " is a folder: use a fileset" : ": no such file"));
      return;
    }
    FileTree tree = FileTree.of(file);
    found
        .resources()
        .add(
            new Resource(
                node, name == null ? tree : tree.mapped(unused -> Optional.of(name)), null));
  }

  private static void text(Node node, @Nullable String value, String name, Found found) {
    if (value == null) {
      found.missing().accept("no property is named \"" + name + "\"");
    } else {
      found.resources().add(new Resource(node, null, Text.of(value, name)));
    }
  }

  /** Returns the files of all the trees. */
  static List<Path> files(List<Resource> resources, Tasks tasks) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Resource resource : resources) {
      files.addAll(resource.tree() == null ? List.of() : inAntsOrder(tasks.list(resource.tree())));
    }
    return files;
  }

  /** Ant compares whole paths, so {@code ui.js} comes before {@code ui/tabs.js}. */
  private static List<Path> inAntsOrder(List<Path> files) {
    return files.stream().sorted(Comparator.comparing(Path::toString)).toList();
  }

  /** Returns the text of each string and file, in order. */
  static List<Text> texts(List<Resource> resources, Tasks tasks) throws IOException {
    List<Text> texts = new ArrayList<>();
    for (Resource resource : resources) {
      if (resource.text() != null) {
        texts.add(resource.text());
      }
      for (Path file : files(List.of(resource), tasks)) {
        texts.add(tasks.text(file));
      }
    }
    return texts;
  }

  /** Returns all that exists, or fails at a task if anything is missing. */
  List<Resource> require(Node task) throws IOException {
    List<String> missing = new ArrayList<>();
    List<Resource> found = find(missing::add);
    if (!missing.isEmpty()) {
      throw failure(task, String.join("; ", missing));
    }
    return found;
  }

  static FilterException failure(Node task, String problem) {
    return new FilterException(task.problem(problem));
  }

  @Override
  public void close() throws IOException {
    for (FileSystem archive : archives) {
      archive.close();
    }
    archives.clear();
  }
}
