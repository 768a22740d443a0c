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
import org.filterchain.maven.copying.Overwriting;
import org.filterchain.maven.copying.ResourceCopy;
import org.filterchain.maven.lifecycle.Adoption;
import org.filterchain.maven.lifecycle.Replaced;
import org.filterchain.maven.placeholders.Delimiters;
import org.filterchain.maven.placeholders.Expressions;
import org.filterchain.maven.placeholders.Placeholders;
import org.filterchain.tasks.Tasks;
import org.jspecify.annotations.Nullable;

/** A goal that stands in for one of maven-resources-plugin, and takes that one's settings too. */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public abstract class StandInMojo extends ChainMojo {
  private static final List<String> IMAGES = List.of("jpg", "jpeg", "gif", "bmp", "png");

  /** Further forms of a placeholder: two delimiters with a star between, or one for both ends. */
  @Parameter private @Nullable List<String> delimiters;

  /**
   * Whether the dollar with braces, and the at sign, delimit placeholders too. The default is true.
   */
  @Parameter private @Nullable Boolean useDefaultDelimiters;

  /** What keeps the placeholder after it from being filled. */
  @Parameter private @Nullable String escapeString;

  /**
   * Whether the backslashes of a value that holds a Windows path are doubled. The default is true.
   */
  @Parameter private @Nullable Boolean escapeWindowsPaths;

  /** Whether version control's files and editors' leftovers are left out. The default is true. */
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

  /** Further files of values, after the POM's filters. */
  @Parameter private @Nullable List<String> filters;

  /** Whether the POM's filters are read. The default is true. */
  @Parameter private @Nullable Boolean useBuildFilters;

  /** The resources to copy, in the place of the POM's. */
  @Parameter private @Nullable List<Resource> resources;

  /**
   * The execution of maven-resources-plugin whose settings apply, as GOAL@ID. The extension sets
   * it.
   */
  @Parameter private @Nullable String replaces;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true)
  private MojoExecution execution;

  @Inject private BuildPluginManager plugins;

  // Only the replaced goal sets these.
  private List<String> defaultExcludes = List.of(AbstractScanner.DEFAULTEXCLUDES);
  private @Nullable List<String> buildFilters;
  private @Nullable String resourceEncoding;

  StandInMojo() {}

  /** Returns the name of the field that says whether to skip the goal. */
  abstract String skipField();

  /** Returns the POM's resources for this goal. */
  abstract List<Resource> ownResources() throws MojoExecutionException;

  /** Returns the folder of the results; nothing, if the goal is skipped. */
  abstract Optional<File> output() throws MojoExecutionException;

  @Override
  final void run(Registry.Builder providers) throws IOException, MojoExecutionException {
    Optional<Replaced> replaced =
        Replaced.named(
            requireNonNullElse(replaces, Replaced.nameOfDefault(execution.getGoal())), project);
    if (replaced.isPresent()) {
      replaced
          .get()
          .beyondUs()
          .forEach(
              what ->
                  getLog()
                      .warn(
                          "The result may differ from maven-resources-plugin's, because of "
                              + what
                              + "."));
      Adoption adoption = new Adoption(replaced.get(), execution, session, project, plugins);
      adoption.configure(this, Map.of("skip", skipField(), "encoding", "resourceEncoding"));
      defaultExcludes = adoption.defaultExcludes();
    }
    Optional<File> output = output();
    if (output.isEmpty()) {
      getLog().info("Skipped.");
      return;
    }
    boolean byContent = replaced.filter(found -> found.isAtLeast("3.4.0")).isPresent();
    copy(
        resources != null ? resources : ownResources(),
        output.get().toPath(),
        Overwriting.of(changeDetection, requireNonNullElse(overwrite, false), byContent),
        providers);
  }

  private void copy(
      List<Resource> chosen, Path output, Overwriting overwriting, Registry.Builder providers)
      throws IOException, MojoExecutionException {
    List<String> files = new ArrayList<>();
    if (requireNonNullElse(useBuildFilters, true)) {
      files.addAll(requireNonNullElse(buildFilters, project.getBuild().getFilters()));
    }
    files.addAll(requireNonNullElse(filters, List.of()));
    Delimiters syntax = syntax();
    Expressions expressions = new Expressions(project, session, execution, syntax);
    Placeholders placeholders =
        new Placeholders(
            syntax,
            expressions,
            requireNonNullElse(escapeWindowsPaths, true),
            List.of(requireNonNullElse(only, "").strip().split("\\s*,\\s*")));
    try (Registry registry = providers.add(placeholders).build()) {
      for (String file : files) {
        expressions.addFilter(
            builder(registry, Map.of()), project.getBasedir().toPath().resolve(file));
      }
      Chain.Builder builder =
          builder(registry, expressions.listed()).propertyLookup(expressions::valueOf);
      Chain names = builder.copy().addPipe(Placeholders.NAME + " escape=none").build();
      Chain whole = withChain(builder.addPipe(Placeholders.NAME), false);
      Tasks filtering = in(resourceEncoding, tasks(whole));
      ResourceCopy copy =
          new ResourceCopy(
              Tasks.of(builder(registry, Map.of()).build()),
              filtering,
              in(propertiesEncoding, filtering),
              rules(overwriting, names),
              increment(whole, files));
      getLog()
          .info(
              copy.run(chosen, project.getBasedir().toPath(), output, whole.isStrict()).toString());
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  private static Tasks in(@Nullable String encoding, Tasks tasks) {
    return encoding == null || encoding.isEmpty() ? tasks : tasks.withEncoding(charset(encoding));
  }

  private Delimiters syntax() {
    List<String> forms = new ArrayList<>();
    if (requireNonNullElse(useDefaultDelimiters, true)
        || delimiters == null
        || delimiters.isEmpty()) {
      forms.addAll(List.of("${*}", "@"));
    }
    // Maven takes ${*} in a POM for an expression, and passes null for it.
    for (String form : requireNonNullElse(delimiters, List.<String>of())) {
      forms.add(requireNonNullElse(form, "${*}"));
    }
    return new Delimiters(forms, requireNonNullElse(escapeString, ""));
  }

  private ResourceCopy.Rules rules(Overwriting overwriting, Chain names) {
    List<String> unfiltered = new ArrayList<>(IMAGES);
    unfiltered.addAll(requireNonNullElse(nonFilteredFileExtensions, List.of()));
    return new ResourceCopy.Rules(
        requireNonNullElse(addDefaultExcludes, true) ? defaultExcludes : List.of(),
        unfiltered,
        overwriting,
        requireNonNullElse(includeEmptyDirs, false),
        requireNonNullElse(fileNameFiltering, false) ? names::apply : name -> name);
  }
}
