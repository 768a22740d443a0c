package org.filterchain.tasks.git;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.filterchain.tasks.git.GitAttributes.Setting;
import org.filterchain.tasks.git.GitAttributes.State;
import org.jspecify.annotations.Nullable;

/** Determines which files git's attributes declare to be binary. */
public final class GitAttributeMatcher {
  private static final String FILE_NAME = ".gitattributes";
  private static final List<Setting> BINARY_MACRO =
      List.of(new Setting("diff", State.UNSET), new Setting("text", State.UNSET));

  private final GitRepositories repositories;
  private final @Nullable Path outsideTop;

  /** The files that apply in each folder, from the lowest precedence to the highest. */
  private final Map<Path, List<Layer>> folders = new HashMap<>();

  /**
   * One attributes file.
   *
   * @param base the folder that its patterns are relative to
   * @param isTopLevel whether its macros count
   * @param overrides whether it is {@code info/attributes}, which wins over every folder's file
   */
  private record Layer(
      GitAttributes attributes, Path base, boolean isTopLevel, boolean overrides) {}

  GitAttributeMatcher(GitRepositories repositories, @Nullable Path outsideTop) {
    this.repositories = repositories;
    this.outsideTop = outsideTop;
  }

  /**
   * Returns whether a real path has the attribute {@code binary}, or both of the attributes that it
   * stands for, {@code -text -diff}. An explicit {@code text} wins. {@code -text} alone only turns
   * off the conversion of line endings.
   */
  public boolean isBinary(Path file) throws IOException {
    List<Layer> layers = layersOf(requireNonNull(file.getParent()));
    if (layers.isEmpty()) {
      return false;
    }
    Map<String, State> states = new HashMap<>();
    for (int i = layers.size() - 1; i >= 0; i--) {
      List<String> names = GitIgnoreMatcher.bytesOf(layers.get(i).base().relativize(file));
      List<GitAttributes.Line> lines = layers.get(i).attributes().lines();
      for (int line = lines.size() - 1; line >= 0; line--) {
        if (lines.get(line).pattern().lastMatch(names, /* isFolder= */ false).isPresent()) {
          fill(states, lines.get(line).settings(), layers);
        }
      }
    }
    return (states.get("binary") == State.SET && states.get("text") != State.SET)
        || (states.get("text") == State.UNSET && states.get("diff") == State.UNSET);
  }

  /** As in git, settings are visited from the last to the first, and the first visit decides. */
  private static void fill(Map<String, State> states, List<Setting> settings, List<Layer> layers) {
    Deque<Setting> pending = new ArrayDeque<>(settings);
    while (!pending.isEmpty()) {
      Setting setting = pending.removeLast();
      if (states.putIfAbsent(setting.name(), setting.state()) == null
          && setting.state() == State.SET) {
        pending.addAll(macro(setting.name(), layers));
      }
    }
  }

  private static List<Setting> macro(String name, List<Layer> layers) {
    List<Setting> definition = name.equals("binary") ? BINARY_MACRO : List.of();
    for (Layer layer : layers) {
      if (layer.isTopLevel()) {
        definition = layer.attributes().macros().getOrDefault(name, definition);
      }
    }
    return definition;
  }

  private List<Layer> layersOf(Path folder) throws IOException {
    List<Layer> layers = folders.get(folder);
    if (layers == null) {
      layers = readLayers(folder);
      folders.put(folder, layers);
    }
    return layers;
  }

  private List<Layer> readLayers(Path folder) throws IOException {
    GitRepository repository = repositories.repositoryOf(folder);
    Path top = repository != null ? repository.root : outsideTop;
    if (top == null || !folder.startsWith(top)) {
      return List.of();
    }
    boolean isTop = folder.equals(top);
    List<Layer> layers = new ArrayList<>();
    if (!isTop) {
      layers.addAll(layersOf(requireNonNull(folder.getParent())));
    } else if (repository != null) {
      addRepositoryLayers(repository, layers);
    }
    Path file = folder.resolve(FILE_NAME);
    if (Files.isRegularFile(file) && !Files.isSymbolicLink(file)) {
      int index = layers.size() - (int) layers.stream().filter(Layer::overrides).count();
      layers.add(index, new Layer(read(file, repository), folder, isTop, /* overrides= */ false));
    } else if (repository != null
        && repository.mayLeaveOut(
            String.join("/", GitIgnoreMatcher.bytesOf(top.relativize(file))))) {
      repositories.warnOnce(
          file, "a sparse checkout has left it out, so only its content tells a binary file");
    }
    return layers;
  }

  private void addRepositoryLayers(GitRepository repository, List<Layer> layers)
      throws IOException {
    List<Path> files = new ArrayList<>();
    if (!repositories.environment.isTrue("GIT_ATTR_NOSYSTEM")) {
      files.add(repository.root.resolve("/etc/gitattributes"));
    }
    repository.userFile("core.attributesfile", "attributes").ifPresent(files::add);
    Path own = repository.folder.common().resolve("info/attributes");
    files.add(own);
    for (Path file : files) {
      if (Files.isRegularFile(file)) {
        layers.add(
            new Layer(
                read(file, repository), repository.root, /* isTopLevel= */ true, file.equals(own)));
      }
    }
  }

  private static GitAttributes read(Path file, @Nullable GitRepository repository)
      throws IOException {
    return GitAttributes.parse(
        Files.readAllBytes(file), repository != null && repository.ignoresCase());
  }
}
