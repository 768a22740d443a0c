package org.filterchain.maven;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.Parameter;
import org.codehaus.plexus.util.AbstractScanner;
import org.filterchain.Chain;
import org.filterchain.Registry;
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

  /**
   * Whether a file that is not filtered replaces that of an earlier resource. The default is false.
   */
  @Parameter private @Nullable Boolean overwrite;

  /** The extensions of further files that are never filtered. */
  @Parameter private @Nullable List<String> nonFilteredFileExtensions;

  /** The encoding of the properties files that are filtered. */
  @Parameter private @Nullable String propertiesEncoding;

  /** Whether placeholders in the names of files are filled. The default is false. */
  @Parameter private @Nullable Boolean fileNameFiltering;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true)
  private MojoExecution execution;

  StandInMojo() {}

  final void copy(List<Resource> resources, Path output, Registry.Builder providers)
      throws IOException, MojoExecutionException {
    ReplacedSettings replaced = ReplacedSettings.of(project, execution.getGoal());
    replaced
        .unknown()
        .forEach(
            name ->
                getLog()
                    .warn(
                        "The setting " + name + " of maven-resources-plugin has no effect here."));
    Delimiters syntax = syntax(replaced);
    Expressions expressions = new Expressions(project, session, execution, syntax);
    Placeholders placeholders =
        new Placeholders(
            syntax, expressions, replaced.flag("escapeWindowsPaths", escapeWindowsPaths, true));
    try (Registry registry = providers.add(placeholders).build()) {
      for (String file : project.getBuild().getFilters()) {
        expressions.addFilter(
            builder(registry, Map.of()), project.getBasedir().toPath().resolve(file));
      }
      Chain.Builder builder =
          builder(registry, expressions.listed()).propertyLookup(expressions::valueOf);
      Chain names = builder.copy().addPipe(Placeholders.NAME + " escape=none").build();
      Chain whole = withChain(builder.addPipe(Placeholders.NAME), false);
      Tasks filtering = tasks(whole);
      filtering =
          replaced
              .text("encoding", null)
              .map(ChainMojo::charset)
              .map(filtering::withEncoding)
              .orElse(filtering);
      ResourceCopy copy =
          new ResourceCopy(
              Tasks.of(builder(registry, Map.of()).build()),
              filtering,
              replaced
                  .text("propertiesEncoding", propertiesEncoding)
                  .map(ChainMojo::charset)
                  .map(filtering::withEncoding)
                  .orElse(filtering),
              rules(replaced, names),
              increment(whole, project.getBuild().getFilters()));
      getLog()
          .info(
              copy.run(resources, project.getBasedir().toPath(), output, whole.isStrict())
                  .toString());
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  private Delimiters syntax(ReplacedSettings replaced) {
    List<String> forms = new ArrayList<>();
    if (replaced.flag("useDefaultDelimiters", useDefaultDelimiters, true)) {
      forms.addAll(List.of("${*}", "@"));
    }
    // Maven takes ${*} in a POM for an expression, and passes null for it.
    for (String form : replaced.list("delimiters", delimiters)) {
      forms.add(requireNonNullElse(form, "${*}"));
    }
    return new Delimiters(forms, replaced.text("escapeString", escapeString).orElse(""));
  }

  private ResourceCopy.Rules rules(ReplacedSettings replaced, Chain names) {
    List<String> unfiltered = new ArrayList<>(IMAGES);
    unfiltered.addAll(replaced.list("nonFilteredFileExtensions", nonFilteredFileExtensions));
    return new ResourceCopy.Rules(
        replaced.flag("addDefaultExcludes", addDefaultExcludes, true)
            ? List.of(AbstractScanner.DEFAULTEXCLUDES)
            : List.of(),
        unfiltered,
        replaced.flag("overwrite", overwrite, false),
        replaced.flag("fileNameFiltering", fileNameFiltering, false) ? names::apply : name -> name);
  }
}
