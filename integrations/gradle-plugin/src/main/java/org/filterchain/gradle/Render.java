package org.filterchain.gradle;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import javax.inject.Inject;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Problem;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Tasks;
import org.filterchain.text.FilterException;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.ProjectLayout;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.MapProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputDirectory;
import org.gradle.api.tasks.InputFile;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.TaskAction;
import org.gradle.work.ChangeType;
import org.gradle.work.FileChange;
import org.gradle.work.Incremental;
import org.gradle.work.InputChanges;

/** Renders a folder through a chain. All that the result rests on is a declared input. */
@CacheableTask
public abstract class Render extends DefaultTask {
  /** Creates the task. */
  public Render() {}

  /** Returns the folder to render. */
  @Incremental
  @InputDirectory
  @PathSensitive(PathSensitivity.RELATIVE)
  public abstract DirectoryProperty getSourceDirectory();

  /** Returns the folder of the results. */
  @OutputDirectory
  public abstract DirectoryProperty getOutputDirectory();

  /** Returns the stages in pipe syntax, which go after those of the chain's file. */
  @Input
  @Optional
  public abstract Property<String> getChain();

  /** Returns a file that holds a chain. */
  @InputFile
  @Optional
  @PathSensitive(PathSensitivity.NONE)
  public abstract RegularFileProperty getChainFile();

  /** Returns the values, which outrank those of the files. */
  @Input
  public abstract MapProperty<String, String> getValues();

  /** Returns the files of values, of which the later wins. */
  @InputFiles
  @PathSensitive(PathSensitivity.NAME_ONLY)
  public abstract ConfigurableFileCollection getValueFiles();

  /** Returns the jars and folders of filter plugins. */
  @Classpath
  public abstract ConfigurableFileCollection getPluginPath();

  /** Returns whether a placeholder without a value is an error. */
  @Input
  @Optional
  public abstract Property<Boolean> getStrict();

  /** Returns the encoding of files that have no byte-order mark. */
  @Input
  @Optional
  public abstract Property<String> getEncoding();

  /** Returns the project's folders. */
  @Inject
  @SuppressWarnings("JavaxInjectOnAbstractMethod") // Gradle implements it.
  protected abstract ProjectLayout getLayout();

  /**
   * Renders the folder, after removing the result of each source that has gone. If any other input
   * has changed, Gradle itself has removed the earlier results.
   */
  @TaskAction
  protected void update(InputChanges changes) throws IOException {
    for (FileChange change : changes.getFileChanges(getSourceDirectory())) {
      Path result =
          getOutputDirectory().get().getAsFile().toPath().resolve(change.getNormalizedPath());
      if (change.getChangeType() == ChangeType.REMOVED && Files.isRegularFile(result)) {
        Files.delete(result);
      }
    }
    render();
  }

  /** Renders the folder. */
  public void render() throws IOException {
    if (!getChain().isPresent() && !getChainFile().isPresent()) {
      throw new GradleException("There is no chain: set chain or chainFile.");
    }
    Registry.Builder providers = Registry.builder().add(Render.class.getClassLoader());
    getPluginPath().forEach(file -> providers.addPlugins(file.toPath()));
    try (Registry registry = providers.build()) {
      Chain chain = build(registry);
      for (Path file : chain.files()) {
        if (!getInputs().getFiles().contains(file.toFile())) {
          throw new GradleException(
              "The chain reads "
                  + file
                  + ": name it in inputs.files, so that a change is noticed.");
        }
      }
      Tasks tasks =
          getEncoding().isPresent()
              ? Tasks.of(chain).withEncoding(Charset.forName(getEncoding().get()))
              : Tasks.of(chain);
      tasks.copy(
          FileTree.of(getSourceDirectory().get().getAsFile().toPath()),
          getOutputDirectory().get().getAsFile().toPath());
    } catch (ChainException e) {
      throw new GradleException(message(e.problem()), e);
    } catch (FilterException e) {
      throw new GradleException(
          e.problems().stream().map(Render::message).collect(Collectors.joining("\n")), e);
    }
  }

  private Chain build(Registry registry) {
    Chain.Builder builder =
        Chain.builder(registry)
            .baseDirectory(getLayout().getProjectDirectory().getAsFile().toPath())
            .strict(getStrict().getOrElse(false))
            .warnings(problem -> getLogger().warn(message(problem)));
    if (getEncoding().isPresent()) {
      builder.valueEncoding(Charset.forName(getEncoding().get()));
    }
    getValueFiles().forEach(file -> builder.propertiesFrom(file.toPath()));
    if (getChainFile().isPresent()) {
      builder.addFile(getChainFile().get().getAsFile().toPath());
    }
    return builder.properties(getValues().get()).addPipe(getChain().getOrElse("")).build();
  }

  private static String message(Problem problem) {
    return problem.message(
        remedy ->
            switch (remedy) {
              case NAME_ENCODING, NAME_VALUE_ENCODING, CONFIRM_BINARY -> "set the task's encoding";
              case DEFINE_PROPERTY -> "add it to the task's values";
              case LIST_INSTALLED -> "a plugin's jar must be in the task's pluginPath";
              case USE_CHAIN_FILE -> "put it in a file, and name that as chainFile";
              case RAISE_BUFFER, RAISE_HEAP -> "raise -Xmx in org.gradle.jvmargs";
              default -> remedy.words();
            });
  }
}
