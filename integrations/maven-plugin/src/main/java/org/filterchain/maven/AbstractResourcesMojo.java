package org.filterchain.maven;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.inject.Inject;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.Parameter;
import org.codehaus.plexus.util.AbstractScanner;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.maven.copying.OverwritePolicy;
import org.filterchain.maven.copying.ResourceCopy;
import org.filterchain.maven.lifecycle.InheritedSettings;
import org.filterchain.maven.lifecycle.ResourcesExecution;
import org.filterchain.maven.placeholders.DelimiterScanner;
import org.filterchain.maven.placeholders.ExpressionResolver;
import org.filterchain.maven.placeholders.MavenPlaceholders;
import org.filterchain.tasks.Tasks;
import org.jspecify.annotations.Nullable;

/**
 * The base of the goals that replace those of maven-resources-plugin. A parameter that the POM
 * leaves unset here is inherited from the replaced execution. {@link InheritedSettings} sets the
 * fields by name, so they must keep the names of that plugin's parameters.
 */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public abstract class AbstractResourcesMojo extends ChainMojo {
  private static final List<String> IMAGE_EXTENSIONS = List.of("jpg", "jpeg", "gif", "bmp", "png");

  /**
   * Additional placeholder delimiters. Each is a start and an end with an asterisk between them, or
   * one string that is used at both ends.
   */
  @Parameter private @Nullable List<String> delimiters;

  /**
   * Whether the default delimiters (a dollar sign with braces, and the at sign) apply too. The
   * default is true.
   */
  @Parameter private @Nullable Boolean useDefaultDelimiters;

  /**
   * What keeps a placeholder from being filled when it is written in front of it, such as a
   * backslash.
   */
  @Parameter private @Nullable String escapeString;

  /**
   * Whether the backslashes of a value that holds a Windows path are doubled. The default is true.
   */
  @Parameter private @Nullable Boolean escapeWindowsPaths;

  /**
   * Whether Maven's default excludes apply, which cover version control files and editor backups.
   * The default is true.
   */
  @Parameter private @Nullable Boolean addDefaultExcludes;

  /** Whether a file that is not filtered replaces a newer one. The default is false. */
  @Parameter private @Nullable Boolean overwrite;

  /** The extensions of further files that are never filtered. */
  @Parameter private @Nullable List<String> nonFilteredFileExtensions;

  /** The encoding of the properties files that are filtered. */
  @Parameter private @Nullable String propertiesEncoding;

  /** Whether placeholders in the names of files are filled. The default is false. */
  @Parameter private @Nullable Boolean fileNameFiltering;

  /** When a file replaces another: content, timestamp, timestamp+content, always or never. */
  @Parameter private @Nullable String changeDetection;

  /** Whether empty folders are copied. The default is false. */
  @Parameter private @Nullable Boolean includeEmptyDirs;

  /** Additional value files, which are read after the POM's filters. */
  @Parameter private @Nullable List<String> filters;

  /** Whether the POM's filters are read. The default is true. */
  @Parameter private @Nullable Boolean useBuildFilters;

  /** The resources to copy, instead of the POM's. */
  @Parameter private @Nullable List<Resource> resources;

  /**
   * The execution of maven-resources-plugin whose settings apply, as GOAL@ID. The extension sets
   * it.
   */
  @Parameter private @Nullable String replaces;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true)
  private MojoExecution execution;

  @Inject private BuildPluginManager plugins;

  // These are not parameters of our goals. They come only from the replaced execution.
  private List<String> defaultExcludes = List.of(AbstractScanner.DEFAULTEXCLUDES);
  private @Nullable List<String> buildFilters;
  private @Nullable String resourceEncoding;

  AbstractResourcesMojo() {}

  /**
   * Returns the name of the field that inherits the parameter {@code skip} of the replaced
   * execution.
   */
  abstract String skipFieldName();

  /** Returns the resources to copy if the parameter {@code resources} is not set. */
  abstract List<Resource> defaultResources() throws MojoExecutionException;

  /** Returns the output folder, or nothing if the goal is skipped. */
  abstract Optional<File> outputUnlessSkipped() throws MojoExecutionException;

  @Override
  final void run(Registry.Builder providers) throws IOException, MojoExecutionException {
    Optional<ResourcesExecution> replaced =
        ResourcesExecution.named(
            requireNonNullElse(replaces, ResourcesExecution.nameOfDefault(execution.getGoal())),
            project);
    if (replaced.isPresent()) {
      for (String feature : replaced.get().unsupportedFeatures()) {
        getLog()
            .warn(
                "The result may differ from maven-resources-plugin's, because of " + feature + ".");
      }
      InheritedSettings inherited =
          new InheritedSettings(replaced.get(), execution, session, project, plugins);
      inherited.applyTo(this, Map.of("skip", skipFieldName(), "encoding", "resourceEncoding"));
      defaultExcludes = inherited.defaultExcludes();
    }
    Optional<File> output = outputUnlessSkipped();
    if (output.isEmpty()) {
      getLog().info("Skipped.");
      return;
    }
    boolean comparesContent = replaced.filter(found -> found.isAtLeast("3.4.0")).isPresent();
    copy(
        resources != null ? resources : defaultResources(),
        output.get().toPath(),
        OverwritePolicy.of(changeDetection, requireNonNullElse(overwrite, false), comparesContent),
        providers);
  }

  private void copy(
      List<Resource> selected,
      Path output,
      OverwritePolicy overwritePolicy,
      Registry.Builder providers)
      throws IOException, MojoExecutionException {
    List<String> filterFiles = new ArrayList<>();
    if (requireNonNullElse(useBuildFilters, true)) {
      filterFiles.addAll(requireNonNullElse(buildFilters, project.getBuild().getFilters()));
    }
    filterFiles.addAll(requireNonNullElse(filters, List.of()));
    DelimiterScanner scanner = delimiterScanner();
    ExpressionResolver expressions = new ExpressionResolver(project, session, execution, scanner);
    MavenPlaceholders placeholders =
        new MavenPlaceholders(
            scanner,
            expressions,
            requireNonNullElse(escapeWindowsPaths, true),
            List.of(requireNonNullElse(only, "").strip().split("\\s*,\\s*")));
    try (Registry registry = providers.add(placeholders).build()) {
      for (String file : filterFiles) {
        expressions.addFilterFile(
            builder(registry, Map.of()), project.getBasedir().toPath().resolve(file));
      }
      Chain.Builder builder =
          builder(registry, expressions.properties()).propertyLookup(expressions::modelValue);
      Chain fileNameChain = builder.copy().addPipe(MavenPlaceholders.NAME + " escape=none").build();
      Chain contentChain =
          buildWithConfiguredChain(builder.addPipe(MavenPlaceholders.NAME), /* required= */ false);
      Tasks filtering = withEncodingIfSet(resourceEncoding, tasks(contentChain));
      ResourceCopy copy =
          new ResourceCopy(
              Tasks.of(builder(registry, Map.of()).build()),
              filtering,
              withEncodingIfSet(propertiesEncoding, filtering),
              rules(overwritePolicy, fileNameChain),
              incrementalBuild(contentChain, filterFiles));
      getLog()
          .info(
              copy.run(selected, project.getBasedir().toPath(), output, contentChain.isStrict())
                  .toString());
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  private static Tasks withEncodingIfSet(@Nullable String encoding, Tasks tasks) {
    return encoding == null || encoding.isEmpty() ? tasks : tasks.withEncoding(charset(encoding));
  }

  private DelimiterScanner delimiterScanner() {
    List<String> forms = new ArrayList<>();
    if (requireNonNullElse(useDefaultDelimiters, true)
        || delimiters == null
        || delimiters.isEmpty()) {
      forms.addAll(List.of("${*}", "@"));
    }
    // Maven evaluates ${*} in a POM as an expression, and so passes null for it.
    for (String form : requireNonNullElse(delimiters, List.<String>of())) {
      forms.add(requireNonNullElse(form, "${*}"));
    }
    return new DelimiterScanner(forms, requireNonNullElse(escapeString, ""));
  }

  private ResourceCopy.Rules rules(OverwritePolicy overwritePolicy, Chain fileNameChain) {
    List<String> unfiltered = new ArrayList<>(IMAGE_EXTENSIONS);
    unfiltered.addAll(requireNonNullElse(nonFilteredFileExtensions, List.of()));
    return new ResourceCopy.Rules(
        requireNonNullElse(addDefaultExcludes, true) ? defaultExcludes : List.of(),
        unfiltered,
        overwritePolicy,
        requireNonNullElse(includeEmptyDirs, false),
        requireNonNullElse(fileNameFiltering, false) ? fileNameChain::apply : name -> name);
  }
}
