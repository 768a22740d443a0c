package org.filterchain.gradle;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.syntax.ChainException;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Tasks;
import org.filterchain.text.FilterException;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.Project;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.ProjectLayout;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.MapProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFile;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.Nested;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.SkipWhenEmpty;
import org.gradle.api.tasks.TaskAction;
import org.gradle.work.InputChanges;

/**
 * Renders a folder through a chain. Everything that the result depends on is a declared input.
 *
 * @since 0.2.0
 */
@CacheableTask
public abstract class Render extends DefaultTask {
  /**
   * The values as a script sets them, which can be any objects. The configuration cache stores only
   * {@link #stringValues}, so this is null in a task that was loaded from it.
   */
  private final transient MapProperty<String, Object> values;

  private final MapProperty<String, String> stringValues;

  private final Provider<Map<String, String>> projectCoordinates;
  private final FileCollection sources;
  private final FileCollection orphans;
  private final Provider<List<FilterPlugin>> resolvedPlugins;

  /** Creates the task. */
  @SuppressWarnings("this-escape") // Gradle's generated getters work during construction.
  public Render() {
    Project project = getProject();
    values = project.getObjects().mapProperty(String.class, Object.class);
    projectCoordinates =
        project.provider(
            () ->
                toStrings(
                    Map.of(
                        "project.name",
                        project.getName(),
                        "project.group",
                        project.getGroup(),
                        "project.version",
                        project.getVersion())));
    sources =
        getSourceDirectory()
            .getAsFileTree()
            .matching(
                patterns -> patterns.include(getIncludes().get()).exclude(getExcludes().get()));
    orphans =
        project.fileTree(getOutputDirectory().getLocationOnly()).filter(file -> sources.isEmpty());
    stringValues =
        project
            .getObjects()
            .mapProperty(String.class, String.class)
            .value(values.map(Render::toStrings));
    getInputs().property("values", stringValues);
    // Gradle asks several times, and each plugin is to be resolved once.
    Map<String, FilterPlugin> known = new ConcurrentHashMap<>();
    resolvedPlugins =
        project.provider(
            () ->
                getFilterPlugins().get().stream()
                    .map(
                        name ->
                            known.computeIfAbsent(name, unknown -> new FilterPlugin(project, name)))
                    // The configuration cache cannot restore them in an immutable list.
                    .collect(Collectors.toCollection(ArrayList::new)));
  }

  /** Returns the folder to render. The task is skipped if it is missing or empty. */
  @Internal
  public abstract DirectoryProperty getSourceDirectory();

  /**
   * Returns the Ant-style patterns of the files to include. The default is all.
   *
   * @since 0.3.0
   */
  @Input
  public abstract ListProperty<String> getIncludes();

  /**
   * Returns the Ant-style patterns of the files to exclude.
   *
   * @since 0.3.0
   */
  @Input
  public abstract ListProperty<String> getExcludes();

  /**
   * Adds patterns of files to include.
   *
   * @since 0.3.0
   */
  public void include(String... patterns) {
    getIncludes().addAll(patterns);
  }

  /**
   * Adds patterns of files to exclude.
   *
   * @since 0.3.0
   */
  public void exclude(String... patterns) {
    getExcludes().addAll(patterns);
  }

  /**
   * Returns the files that are rendered.
   *
   * @since 0.3.0
   */
  @SkipWhenEmpty
  @InputFiles
  @PathSensitive(PathSensitivity.RELATIVE)
  protected FileCollection getSources() {
    return sources;
  }

  /**
   * Returns the results that remain once all sources have been deleted. As an input, they keep the
   * task from being skipped, so that it can remove them. Gradle removes them itself only if the
   * base plugin is applied.
   *
   * @since 0.3.0
   */
  @SkipWhenEmpty
  @IgnoreEmptyDirectories
  @InputFiles
  @PathSensitive(PathSensitivity.RELATIVE)
  protected FileCollection getOrphans() {
    return orphans;
  }

  /** Returns the folder to write the results to. */
  @OutputDirectory
  public abstract DirectoryProperty getOutputDirectory();

  /** Returns the stages in pipe syntax, which run after those of the chain file. */
  @Input
  @Optional
  public abstract Property<String> getChain();

  /** Returns a file that holds a chain. */
  @InputFile
  @Optional
  @PathSensitive(PathSensitivity.NONE)
  public abstract RegularFileProperty getChainFile();

  /**
   * Returns the values, which outrank those of the value files. Each is converted with {@code
   * toString}.
   */
  @Internal
  @SuppressWarnings("unchecked") // A script may put in any object.
  public MapProperty<String, String> getValues() {
    return values == null
        ? stringValues
        : (MapProperty<String, String>) (MapProperty<String, ?>) values;
  }

  /**
   * Sets the values. If one is a provider of a task's output, this task depends on that task.
   *
   * @since 0.3.0
   */
  public void setValues(Map<?, ?> map) {
    values.empty();
    map.forEach(
        (name, value) -> {
          if (value instanceof Provider<?> provider) {
            values.put(name.toString(), provider);
          } else {
            values.put(name.toString(), value);
          }
        });
  }

  private static Map<String, String> toStrings(Map<?, ?> map) {
    Map<String, String> all = new TreeMap<>();
    map.forEach(
        (name, value) ->
            all.put(
                name.toString(),
                String.valueOf(value instanceof Provider<?> provider ? provider.get() : value)));
    return all;
  }

  /**
   * Returns whether {@code project.name}, {@code project.group} and {@code project.version} are
   * available as values. They have the lowest precedence.
   *
   * @since 0.3.0
   */
  @Internal
  public abstract Property<Boolean> getProjectValues();

  /**
   * Returns the project's name, group and version if {@link #getProjectValues} is set, so that they
   * are inputs only then.
   *
   * @since 0.3.0
   */
  @Input
  protected Map<String, String> getValuesOfProject() {
    return getProjectValues().getOrElse(false) ? projectCoordinates.get() : Map.of();
  }

  /**
   * Returns the default for the {@code escape} parameter of the chain's filters, such as {@code
   * auto}.
   *
   * @since 0.3.0
   */
  @Input
  @Optional
  public abstract Property<String> getEscape();

  /** Returns the value files. A later file outranks an earlier one. */
  @InputFiles
  @PathSensitive(PathSensitivity.NAME_ONLY)
  public abstract ConfigurableFileCollection getValueFiles();

  /**
   * Returns the name and the checksum of each value file, in order. The order affects the result,
   * but Gradle ignores it in a file input.
   *
   * @since 0.3.0
   */
  @Input
  protected List<String> getOrderOfValueFiles() throws IOException, NoSuchAlgorithmException {
    List<String> order = new ArrayList<>();
    for (File file : getValueFiles()) {
      byte[] content = file.isFile() ? Files.readAllBytes(file.toPath()) : new byte[0];
      order.add(
          file.getName()
              + " "
              + HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content)));
    }
    return order;
  }

  /** Returns the jars and folders of filter plugins. */
  @Classpath
  public abstract ConfigurableFileCollection getPluginPath();

  /**
   * Returns the coordinates of filter plugins. Each is resolved from the project's repositories,
   * and gets its own libraries.
   *
   * @since 0.4.0
   */
  @Input
  public abstract ListProperty<String> getFilterPlugins();

  @Nested
  List<FilterPlugin> getResolvedPlugins() {
    return resolvedPlugins.get();
  }

  /** Returns whether a placeholder without a value is an error. */
  @Input
  @Optional
  public abstract Property<Boolean> getStrict();

  /** Returns the encoding of files that have no BOM. */
  @Input
  @Optional
  public abstract Property<String> getEncoding();

  /** Returns the project's layout, which Gradle injects. */
  @Inject
  @SuppressWarnings("JavaxInjectOnAbstractMethod") // Gradle implements it.
  protected abstract ProjectLayout getLayout();

  /**
   * Renders the folder, after removing the result of each deleted source. If any other input has
   * changed, Gradle itself has removed the earlier results.
   */
  @TaskAction
  protected void update(InputChanges changes) throws IOException {
    Path output = getOutputDirectory().get().getAsFile().toPath();
    Path source = getSourceDirectory().get().getAsFile().toPath();
    StaleResults.remove(changes.getFileChanges(getSources()), source, output);
    if (!sources.isEmpty()) {
      render();
    }
  }

  /** Renders the folder. */
  public void render() throws IOException {
    if (!getChain().isPresent() && !getChainFile().isPresent()) {
      throw new GradleException("There is no chain: set chain or chainFile.");
    }
    Registry.Builder providers = Registry.builder().add(Render.class.getClassLoader());
    getPluginPath().forEach(file -> providers.addPlugins(file.toPath()));
    getResolvedPlugins().forEach(plugin -> plugin.addTo(providers));
    try (Registry registry = providers.build()) {
      Chain chain = buildChain(registry);
      requireInputs(chain.files());
      Tasks tasks = Tasks.of(chain);
      if (getEncoding().isPresent()) {
        tasks = tasks.withEncoding(Charset.forName(getEncoding().get()));
      }
      tasks.copy(
          FileTree.of(getSourceDirectory().get().getAsFile().toPath())
              .include(getIncludes().get().toArray(new String[0]))
              .exclude(getExcludes().get().toArray(new String[0])),
          getOutputDirectory().get().getAsFile().toPath());
    } catch (ChainException e) {
      throw new GradleException(GradleMessages.of(e.problem()), e);
    } catch (FilterException e) {
      throw new GradleException(
          e.problems().stream().map(GradleMessages::of).collect(Collectors.joining("\n")), e);
    }
  }

  /** A file may also lie in a folder that is an input, since Gradle notices any change there. */
  private void requireInputs(List<Path> files) {
    if (files.isEmpty()) {
      return;
    }
    Set<File> inputs = getInputs().getFiles().getFiles();
    for (Path file : files) {
      if (Stream.iterate(file.toFile(), Objects::nonNull, File::getParentFile)
          .noneMatch(inputs::contains)) {
        throw new GradleException(
            "The chain reads " + file + ": name it in inputs.files, so that a change is noticed.");
      }
    }
  }

  private Chain buildChain(Registry registry) {
    Chain.Builder builder =
        Chain.builder(registry)
            .baseDirectory(getLayout().getProjectDirectory().getAsFile().toPath())
            .strict(getStrict().getOrElse(false))
            .warnings(problem -> getLogger().warn(GradleMessages.of(problem)));
    if (getEncoding().isPresent()) {
      builder.valueEncoding(Charset.forName(getEncoding().get()));
    }
    if (getEscape().isPresent()) {
      builder.defaultSetting("escape", getEscape().get());
    }
    builder.properties(getValuesOfProject());
    getValueFiles().forEach(file -> builder.propertiesFrom(file.toPath()));
    if (getChainFile().isPresent()) {
      builder.addFile(getChainFile().get().getAsFile().toPath());
    }
    return builder.properties(stringValues.get()).addPipe(getChain().getOrElse("")).build();
  }
}
