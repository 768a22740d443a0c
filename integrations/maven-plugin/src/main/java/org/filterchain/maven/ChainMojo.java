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
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.maven.copying.Increment;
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

/** What all goals that filter share: the chain, its values, and how problems are told. */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public abstract class ChainMojo extends AbstractMojo {
  /** The chain, in pipe syntax. */
  @Parameter private @Nullable String chain;

  /** The chain, as the nested elements of Ant's filterchain. */
  @Parameter private @Nullable PlexusConfiguration filterchain;

  /** The chain, as a file in pipe syntax or XML, or as FILE#ID of an Ant build file. */
  @Parameter private @Nullable String chainFile;

  /** Files of values: properties, .env, JSON, YAML or TOML. They outrank the project's. */
  @Parameter private List<File> valueFiles = List.of();

  /** Further properties, which outrank all others. */
  @Parameter private Map<String, String> properties = Map.of();

  /** Whether a placeholder without a value fails the build, before any file is written. */
  @Parameter(property = "filterchain.strict", defaultValue = "false")
  private boolean strict;

  /** The escape for each filter of the chain that takes one and sets none, such as auto. */
  @Parameter private @Nullable String escape;

  /**
   * Fills only the placeholders whose names start with this; strict passes the others. The goals
   * for resources take several starts, with commas between.
   */
  @Parameter(property = "filterchain.only")
  @Nullable String only;

  /** The encoding of files that have no byte-order mark. The default is the project's, or UTF-8. */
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
      // A filter plugin is a dependency of this plugin, so this loader sees it.
      run(Registry.builder().add(ChainMojo.class.getClassLoader()));
    } catch (ChainException e) {
      throw failure(List.of(e.problem()), e);
    } catch (FilterException e) {
      throw failure(e.problems(), e);
    } catch (IOException | IllegalArgumentException e) {
      throw new MojoFailureException(e.getMessage(), e);
    }
  }

  /** Maven would print a cause's message too, whose remedies are worded for Java. */
  private static MojoFailureException failure(List<Problem> problems, Exception origin) {
    MojoFailureException failure =
        new MojoFailureException(
            problems.stream().map(Remedies::message).collect(Collectors.joining("\n")));
    failure.addSuppressed(origin);
    return failure;
  }

  /** Returns a builder with the options and the values, and no stages. */
  final Chain.Builder builder(Registry registry, Map<String, String> known) {
    Path base = project.getBasedir().toPath();
    Chain.Builder builder =
        Chain.builder(registry)
            .baseDirectory(base)
            .strict(strict)
            .warnings(problem -> getLog().warn(Remedies.message(problem)))
            .properties(known);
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

  /** Returns a builder's stages, and after them the chain that the POM sets. */
  final Chain withChain(Chain.Builder builder, boolean required) throws MojoExecutionException {
    PlexusConfiguration inline =
        filterchain == null || filterchain.getChildCount() == 0 ? null : filterchain;
    long count = Stream.of(chain, inline, chainFile).filter(Objects::nonNull).count();
    if (count > 1 || (count == 0 && required)) {
      throw new MojoExecutionException("Set exactly one of chain, filterchain and chainFile.");
    }
    if (chainFile != null) {
      return BuildFile.readChain(chainFile, project.getBasedir().toPath(), builder);
    }
    return (inline != null
            ? builder.add(element(inline))
            : builder.addPipe(requireNonNullElse(chain, "")))
        .build();
  }

  private Element element(PlexusConfiguration xml) {
    Element element =
        Element.of(xml.getName(), new Location(project.getFile().getName(), 0, 0))
            .withText(xml.getValue(""));
    for (String attribute : xml.getAttributeNames()) {
      if (!attribute.startsWith("combine.")) {
        element = element.with(attribute, Value.template(xml.getAttribute(attribute)));
      }
    }
    return element.withChildren(Arrays.stream(xml.getChildren()).map(this::element).toList());
  }

  /** Returns what has changed for results that rest on a chain, its values and some more files. */
  final Increment increment(Chain built, List<String> more) {
    List<String> names = new ArrayList<>(more);
    if (chainFile != null) {
      names.addAll(List.of(chainFile, chainFile.replaceFirst("#[^#]*$", "")));
    }
    List<Path> shared = new ArrayList<>(built.files());
    shared.add(project.getFile().toPath());
    names.forEach(name -> shared.add(project.getBasedir().toPath().resolve(name)));
    valueFiles.forEach(file -> shared.add(file.toPath()));
    return new Increment(buildContext, shared);
  }

  final Tasks tasks(Chain built) {
    Tasks tasks = Tasks.of(built);
    tasks = encoding == null ? tasks : tasks.withEncoding(charset(encoding));
    return outputEncoding == null ? tasks : tasks.withOutputEncoding(charset(outputEncoding));
  }

  static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("There is no encoding \"" + name + "\".", e);
    }
  }
}
