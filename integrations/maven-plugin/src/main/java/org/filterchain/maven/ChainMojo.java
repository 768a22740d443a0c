package org.filterchain.maven;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.eclipse.aether.RepositorySystem;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.maven.copying.IncrementalBuild;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Value;
import org.filterchain.tasks.Tasks;
import org.filterchain.tasks.build.BuildFile;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;
import org.sonatype.plexus.build.incremental.BuildContext;

/**
 * The base of all goals that filter. It has the parameters for the chain and its values, and
 * reports problems as build failures.
 */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public abstract class ChainMojo extends AbstractMojo {
  /** The chain, in pipe syntax. */
  @Parameter private @Nullable String chain;

  /** The chain, as the nested elements of Ant's filterchain. */
  @Parameter private @Nullable PlexusConfiguration filterchain;

  /** The chain, as a file in pipe syntax or XML, or as FILE#ID of an Ant build file. */
  @Parameter private @Nullable String chainFile;

  /** Filter plugins, as GROUP:ARTIFACT:VERSION. Each is isolated, with its own libraries. */
  @Parameter private List<String> filterPlugins = List.of();

  /** Files of values: properties, .env, JSON, YAML or TOML. They outrank the project's. */
  @Parameter private List<File> valueFiles = List.of();

  /** Further properties, which outrank all others. */
  @Parameter private Map<String, String> properties = Map.of();

  /** Whether a placeholder without a value fails the build, before any file is written. */
  @Parameter(property = "filterchain.strict", defaultValue = "false")
  private boolean strict;

  /** The default for the escape parameter of the chain's filters, such as auto. */
  @Parameter private @Nullable String escape;

  /**
   * Fills only the placeholders whose names start with this prefix; strict ignores the others. The
   * goals for resources take a comma-separated list of prefixes.
   */
  @Parameter(property = "filterchain.only")
  @Nullable String only;

  /** The encoding of files that have no BOM. The default is the project's, or UTF-8. */
  @Parameter(defaultValue = "${project.build.sourceEncoding}")
  private @Nullable String encoding;

  /** The encoding to write. The default is that of each input. */
  @Parameter private @Nullable String outputEncoding;

  /** Whether to do nothing. */
  @Parameter(property = "filterchain.skip", defaultValue = "false")
  private boolean skip;

  @Parameter(defaultValue = "${project}", readonly = true)
  MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true)
  MavenSession session;

  @Inject private BuildContext buildContext;
  @Inject private RepositorySystem repositorySystem;

  ChainMojo() {}

  /** Does the goal's work. */
  abstract void run(Registry.Builder providers)
      throws IOException, MojoExecutionException, MojoFailureException;

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    if (skip) {
      getLog().info("Skipped.");
      return;
    }
    try {
      // This class loader also sees a filter plugin that is a dependency of this plugin.
      Registry.Builder providers = Registry.builder().add(ChainMojo.class.getClassLoader());
      for (String coordinates : filterPlugins) {
        new FilterPlugins(repositorySystem, session, project).add(coordinates, providers);
      }
      run(providers);
    } catch (ChainException e) {
      throw failure(List.of(e.problem()), e);
    } catch (FilterException e) {
      throw failure(e.problems(), e);
    } catch (IOException | IllegalArgumentException e) {
      throw new MojoFailureException(e.getMessage(), e);
    }
  }

  /**
   * Attaches the original exception as suppressed, because Maven prints the message of a cause, and
   * that one has remedies for the Java API.
   */
  private static MojoFailureException failure(List<Problem> problems, Exception original) {
    MojoFailureException failure =
        new MojoFailureException(
            problems.stream().map(MavenMessages::format).collect(Collectors.joining("\n")));
    failure.addSuppressed(original);
    return failure;
  }

  /**
   * Returns a builder without stages that has this goal's options and values. The goal's values
   * outrank {@code baseProperties}.
   */
  final Chain.Builder builder(Registry registry, Map<String, String> baseProperties) {
    Path base = project.getBasedir().toPath();
    Chain.Builder builder =
        Chain.builder(registry)
            .baseDirectory(base)
            .strict(strict)
            .warnings(problem -> getLog().warn(MavenMessages.format(problem)))
            .properties(baseProperties);
    if (encoding != null) {
      builder.valueEncoding(charset(encoding));
    }
    valueFiles.forEach(file -> builder.propertiesFrom(file.toPath()));
    // Maven passes an empty element as null.
    properties.forEach((name, value) -> builder.property(name, requireNonNullElse(value, "")));
    if (escape != null) {
      builder.defaultSetting("escape", escape);
    }
    if (only != null && !only.contains(",")) {
      builder.defaultSetting("only", only);
    }
    return builder;
  }

  /** Appends the chain that the POM configures to a builder's stages, and builds the result. */
  final Chain buildWithConfiguredChain(Chain.Builder builder, boolean required)
      throws MojoExecutionException {
    PlexusConfiguration inline =
        filterchain == null || filterchain.getChildCount() == 0 ? null : filterchain;
    long count = Stream.of(chain, inline, chainFile).filter(Objects::nonNull).count();
    if (count > 1 || (count == 0 && required)) {
      throw new MojoExecutionException("Set exactly one of chain, filterchain and chainFile.");
    }
    if (chainFile != null) {
      return BuildFile.readChain(chainFile, project.getBasedir().toPath(), builder);
    }
    if (inline != null) {
      return builder.add(toElement(inline)).build();
    }
    return builder.addPipe(requireNonNullElse(chain, "")).build();
  }

  private Element toElement(PlexusConfiguration xml) {
    Element element =
        Element.of(xml.getName(), new Location(project.getFile().getName(), 0, 0))
            .withText(xml.getValue(""));
    for (String attribute : xml.getAttributeNames()) {
      // combine.children and combine.self tell Maven how to merge POMs, and are not for a filter.
      if (!attribute.startsWith("combine.")) {
        element = element.with(attribute, Value.template(xml.getAttribute(attribute)));
      }
    }
    return element.withChildren(Arrays.stream(xml.getChildren()).map(this::toElement).toList());
  }

  /**
   * Returns the state of an incremental build in which every result depends on the POM, the chain's
   * files, the value files and {@code otherInputs}.
   */
  final IncrementalBuild incrementalBuild(Chain built, List<String> otherInputs) {
    List<String> names = new ArrayList<>(otherInputs);
    if (chainFile != null) {
      // A # is either part of the file's name, or starts the ID in FILE#ID.
      names.addAll(List.of(chainFile, chainFile.replaceFirst("#[^#]*$", "")));
    }
    List<Path> sharedInputs = new ArrayList<>(built.files());
    sharedInputs.add(project.getFile().toPath());
    names.forEach(name -> sharedInputs.add(project.getBasedir().toPath().resolve(name)));
    valueFiles.forEach(file -> sharedInputs.add(file.toPath()));
    return new IncrementalBuild(buildContext, sharedInputs);
  }

  final Tasks tasks(Chain built) {
    Tasks tasks = Tasks.of(built);
    if (encoding != null) {
      tasks = tasks.withEncoding(charset(encoding));
    }
    if (outputEncoding != null) {
      tasks = tasks.withOutputEncoding(charset(outputEncoding));
    }
    return tasks;
  }

  static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("There is no encoding \"" + name + "\".", e);
    }
  }
}
