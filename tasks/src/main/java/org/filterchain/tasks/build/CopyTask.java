package org.filterchain.tasks.build;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.frontend.literals.Literals;
import org.filterchain.frontend.tree.Node;
import org.filterchain.frontend.types.Mappers;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.Problem;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Tasks;
import org.filterchain.text.FilterException;

/** The {@code copy} and {@code move} tasks. */
final class CopyTask implements TaskAction {
  private static final long DEFAULT_GRANULARITY_MILLIS = 1000;

  private final Node node;
  private final ProjectState project;
  private final boolean moving;
  private final boolean failOnError;
  private final boolean quiet;
  private final boolean emptyFolders;
  private final Resources resources;
  private final Optional<Path> file;
  private final Path destination;
  private final Optional<Function<String, Optional<String>>> mapper;
  private final Chain chain;
  private final boolean keepsTimes;
  private final Optional<Duration> keepsNewer;

  CopyTask(Node node, ProjectState project) {
    this.node =
        node.allow(
            "file tofile todir overwrite force flatten includeemptydirs failonerror quiet verbose"
                + " encoding outputencoding preservelastmodified granularity filtering",
            "filterchain filterset filtermapper " + Resources.NAMES + " " + Mappers.NAMES);
    this.project = project;
    this.moving = node.name().equals("move");
    this.failOnError = node.flag("failonerror", true);
    this.quiet = node.flag("quiet", false);
    this.emptyFolders = node.flag("includeemptydirs", true);
    this.resources = new Resources(node, project);
    this.file = node.path("file");
    if (node.has("tofile") == node.has("todir")) {
      throw node.error("set either tofile or todir");
    }
    if (file.isEmpty() && resources.isEmpty()) {
      throw node.error("there is no source: set file, or nest a fileset");
    }
    this.destination = node.requiredPath(node.has("tofile") ? "tofile" : "todir");
    this.mapper = mapper(node, project);
    this.chain = project.chainOf(node);
    this.keepsTimes = node.flag("preservelastmodified", false);
    long granularity =
        node.parse("granularity", Literals::number).orElse(DEFAULT_GRANULARITY_MILLIS);
    this.keepsNewer =
        Optional.of(Duration.ofMillis(granularity))
            .filter(unused -> !node.flag("overwrite", moving));
    if (moving) {
      file.ifPresent(path -> resources.addFirstUnlessFolder(node, path));
    } else {
      file.ifPresent(path -> resources.addFirst(node, path));
    }
  }

  private static Optional<Function<String, Optional<String>>> mapper(
      Node node, ProjectState project) {
    List<Node> mappers = node.children().stream().filter(Mappers::isMapper).toList();
    if (mappers.size() > 1) {
      throw mappers.get(1).error("a task takes one mapper");
    }
    return mappers.stream()
        .findFirst()
        .map(mapper -> mapping(mapper, project))
        .or(() -> node.flag("flatten", false) ? Optional.of(Mappers::flatten) : Optional.empty());
  }

  private static Function<String, Optional<String>> mapping(Node mapper, ProjectState project) {
    if (mapper.name().equals("mapper")
        && mapper.element().children().size() == 1
        && mapper.children().get(0).name().equals("filtermapper")) {
      return mapping(mapper.children().get(0), project);
    }
    if (!mapper.name().equals("filtermapper")) {
      return Mappers.of(mapper);
    }
    mapper.allowAnyChildren("", /* takesText= */ false);
    Chain names = project.chain(mapper.element().children());
    return name -> Optional.of(names.apply(name)).filter(mapped -> !mapped.isEmpty());
  }

  private Tasks tasks() {
    Tasks base = project.tasks(node).withChain(chain);
    Tasks timed = keepsTimes ? base.with(Tasks.Option.KEEP_TIMES) : base;
    return keepsNewer.map(timed::keepingNewer).orElse(timed);
  }

  @Override
  public void run() throws IOException {
    try (resources) {
      List<Resources.Resource> found =
          failOnError
              ? resources.require(node)
              : resources.find(message -> warn(node.problem(message)));
      if (moving && file.filter(Files::isDirectory).isPresent()) {
        moveFolder(file.get(), found);
      } else if (node.has("tofile")) {
        toFile(found);
      } else {
        toFolder(found);
      }
    } catch (FilterException e) {
      if (failOnError) {
        throw e;
      }
      for (Problem problem : e.problems()) {
        Problem here =
            problem.location().equals(node.element().location())
                ? problem
                : node.problem(problem.location() + ": " + problem.description());
        warn(problem.remedy().map(here::with).orElse(here));
      }
    }
  }

  /**
   * Moves the folder that the {@code file} attribute names, and then the nested resources, as Ant
   * does.
   */
  private void moveFolder(Path folder, List<Resources.Resource> others) throws IOException {
    if (node.has("tofile") && !others.isEmpty()) {
      throw Resources.failure(node, "tofile needs one source: use todir");
    }
    tasks()
        .move(
            List.of(FileTree.of(folder).with(FileTree.Option.NO_DEFAULT_EXCLUDES)),
            node.has("tofile")
                ? destination
                : destination.resolve(requireNonNull(folder.getFileName())));
    if (!others.isEmpty()) {
      toFolder(others);
    }
  }

  private void warn(Problem problem) {
    if (!quiet) {
      project.warn(problem);
    }
  }

  private void toFile(List<Resources.Resource> found) throws IOException {
    List<Path> files = Resources.files(found, tasks());
    List<Text> texts = strings(found);
    int count = files.size() + texts.size();
    if (count > 1 || (count == 0 && failOnError)) {
      throw Resources.failure(
          node, "tofile needs one source, but there are " + count + ": use todir, or concat");
    }
    for (Path source : files) {
      if (moving) {
        tasks().moveFile(source, destination);
      } else {
        tasks().copyFile(source, destination);
      }
    }
    for (Text text : texts) {
      write(text, destination);
    }
  }

  private void toFolder(List<Resources.Resource> found) throws IOException {
    List<FileTree> trees = new ArrayList<>();
    for (Resources.Resource resource : found) {
      FileTree tree = resource.tree();
      if (tree != null) {
        // Ant does not apply the mapper to the source that the "file" attribute names.
        if (!resource.node().equals(node)) {
          tree = mapper.map(tree::mapped).orElse(tree);
        }
        trees.add(emptyFolders ? tree : tree.with(FileTree.Option.NO_EMPTY_FOLDERS));
      } else if (!resource.node().has("name")) {
        throw Resources.failure(node, "a string has no file name: use tofile");
      }
    }
    if (moving) {
      tasks().move(trees, destination);
    } else {
      tasks().copy(trees, destination);
    }
    for (Text text : strings(found)) {
      Optional<Path> path =
          mapper
              .orElse(Optional::of)
              .apply(text.name())
              .map(name -> destination.resolve(name).normalize());
      if (path.isPresent()) {
        if (!path.get().startsWith(destination)) {
          throw Resources.failure(
              node,
              "the name of " + text.name() + " is outside " + FileNames.forMessage(destination));
        }
        write(text, path.get());
      }
    }
  }

  private static List<Text> strings(List<Resources.Resource> found) {
    return found.stream().flatMap(resource -> Stream.ofNullable(resource.text())).toList();
  }

  private void write(Text text, Path path) throws IOException {
    Text filtered = chain.apply(text.destinedFor(path.toString()));
    tasks().write(node.charset("encoding").map(filtered::encodedAs).orElse(filtered), path);
  }
}
