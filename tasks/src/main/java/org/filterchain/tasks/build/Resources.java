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
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Tasks;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/**
 * The resources (files and strings) that are nested in a task. Their elements are checked when the
 * task is prepared, and the files are looked up when it runs.
 */
final class Resources implements Closeable {
  /** The names of the supported resource elements, separated by spaces. */
  static final String NAMES =
      "fileset filelist file string propertyresource zipentry path resources";

  /** A tree of files, or else some text. */
  record Resource(Node node, @Nullable FileTree tree, @Nullable Text text) {}

  private interface Finder {
    void find(Results results) throws IOException;
  }

  /** Collects the resources that exist, and a message for each one that is missing. */
  private record Results(List<Resource> resources, Consumer<String> missing) {}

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
    finders.add(0, results -> findFile(task, file, null, results));
  }

  /** As {@link #addFirst}, for a task that handles a folder itself. */
  void addFirstUnlessFolder(Node task, Path file) {
    finders.add(
        0,
        results -> {
          if (!Files.isDirectory(file)) {
            findFile(task, file, null, results);
          }
        });
  }

  /**
   * Returns the resources that exist now, and passes {@code missing} a message for each other one.
   */
  List<Resource> find(Consumer<String> missing) throws IOException {
    Results results = new Results(new ArrayList<>(), missing);
    for (Finder finder : finders) {
      finder.find(results);
    }
    return results.resources();
  }

  private Node add(Node node) {
    switch (node.name()) {
      case "fileset" -> addFileSet(FileSet.of(node));
      case "filelist" -> {
        Path folder = node.path("dir").orElse(node.scope().base());
        for (String name : PathList.namesInFileList(node)) {
          finders.add(results -> findFile(node, folder.resolve(name), name, results));
        }
      }
      case "file" -> {
        String name =
            node.allow("file name basedir", "").text("name").orElseGet(() -> node.required("file"));
        Path file = node.path("basedir").orElse(node.scope().base()).resolve(name);
        finders.add(results -> findFile(node, file, node.has("basedir") ? name : null, results));
      }
      case "string" -> {
        node.allow("value name", Node.TEXT);
        String value = node.text("value").orElseGet(() -> node.expandedText());
        finders.add(
            results ->
                addText(
                    node,
                    value,
                    node.text("name").orElse(node.element().location().toString()),
                    results));
      }
      case "propertyresource" -> {
        String name = node.allow("name", "").required("name");
        finders.add(results -> addText(node, node.scope().property(name), name, results));
      }
      case "zipentry" -> addZipEntry(node);
      case "path" -> {
        // The path is evaluated now to report mistakes early, and again in the run, when more of
        // its files may exist.
        PathList.of(node);
        finders.add(
            results -> PathList.of(node).forEach(file -> findFile(node, file, null, results)));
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
        results -> {
          if (required || Files.isDirectory(set.folder())) {
            results.resources().add(new Resource(node, tree, null));
          }
        });
  }

  private void addZipEntry(Node node) {
    node.allow("zipfile archive name", "");
    Path archive = node.path("archive").orElseGet(() -> node.requiredPath("zipfile"));
    String name = node.required("name");
    finders.add(
        results -> {
          try {
            archives.add(FileSystems.newFileSystem(archive));
          } catch (IOException | ProviderNotFoundException | FileSystemNotFoundException e) {
            throw new FilterException(
                List.of(
                    Problem.at(
                        new Location(FileNames.forMessage(archive), 0, 0),
                        "cannot be read as a zip file: " + FailureMessages.describe(e))),
                e);
          }
          Path entry = archives.get(archives.size() - 1).getPath(name);
          if (Files.isRegularFile(entry)) {
            results
                .resources()
                .add(
                    new Resource(
                        node, FileTree.of(entry).mapped(unused -> Optional.of(name)), null));
          } else {
            results.missing().accept(FileNames.forMessage(archive) + " holds no " + name);
          }
        });
  }

  private void findFile(Node node, Path file, @Nullable String name, Results results) {
    if (!project.exists(file) || Files.isDirectory(file)) {
      results
          .missing()
          .accept(
              FileNames.forMessage(file)
                  + (Files.isDirectory(file) ? " is a folder: use a fileset" : ": no such file"));
      return;
    }
    FileTree tree = FileTree.of(file);
    results
        .resources()
        .add(
            new Resource(
                node, name == null ? tree : tree.mapped(unused -> Optional.of(name)), null));
  }

  private static void addText(Node node, @Nullable String value, String name, Results results) {
    if (value == null) {
      results.missing().accept("no property is named \"" + name + "\"");
    } else {
      results.resources().add(new Resource(node, null, Text.of(value, name)));
    }
  }

  /** Returns the files of all the trees. */
  static List<Path> files(List<Resource> resources, Tasks tasks) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Resource resource : resources) {
      if (resource.tree() != null) {
        files.addAll(inAntsOrder(tasks.list(resource.tree())));
      }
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

  /** Returns all the resources, or fails with the task's location if any is missing. */
  List<Resource> require(Node task) throws IOException {
    List<String> missing = new ArrayList<>();
    List<Resource> results = find(missing::add);
    if (!missing.isEmpty()) {
      throw failure(task, String.join("; ", missing));
    }
    return results;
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
