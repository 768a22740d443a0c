package org.filterchain.maven;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Value;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Tasks;
import org.filterchain.tasks.build.BuildFile;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/** The parameters that both goals share. */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public abstract class TreeMojo extends AbstractMojo {
  /** The chain, in pipe syntax. */
  @Parameter private @Nullable String chain;

  /** The chain, as the nested elements of Ant's filterchain. */
  @Parameter private @Nullable PlexusConfiguration filterchain;

  /** The chain, as a filterchain file or as FILE#ID of an Ant build file. */
  @Parameter private @Nullable String chainFile;

  /** The folder to filter. */
  @Parameter(defaultValue = "${project.basedir}/src/main/filtered")
  private File sourceDirectory;

  /** The folder of the results. */
  @Parameter(defaultValue = "${project.build.outputDirectory}")
  private File outputDirectory;

  /** Patterns of the files to take. The default is all. */
  @Parameter private List<String> includes = List.of();

  /** Patterns of the files to leave out. */
  @Parameter private List<String> excludes = List.of();

  /** Files of values: properties, .env, JSON, YAML or TOML. They outrank the project's. */
  @Parameter private List<File> valueFiles = List.of();

  /** Further properties, which outrank all others. */
  @Parameter private Map<String, String> properties = Map.of();

  /** Whether a placeholder without a value fails the build, before any file is written. */
  @Parameter(property = "filterchain.strict", defaultValue = "false")
  private boolean strict;

  /** The escape for each filter of the chain that takes one and sets none, such as auto. */
  @Parameter private @Nullable String escape;

  /** The encoding of files that have no byte-order mark. The default is the project's, or UTF-8. */
  @Parameter(defaultValue = "${project.build.sourceEncoding}")
  private @Nullable String encoding;

  /** The encoding to write. The default is that of each input. */
  @Parameter private @Nullable String outputEncoding;

  /** Whether to do nothing. */
  @Parameter(property = "filterchain.skip", defaultValue = "false")
  private boolean skip;

  @Parameter(defaultValue = "${project}", readonly = true)
  private MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true)
  private MavenSession session;

  TreeMojo() {}

  /** Does the goal's work. */
  abstract void run(Tasks tasks, FileTree source, Path target)
      throws IOException, MojoFailureException;

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    if (skip) {
      getLog().info("Skipped.");
      return;
    }
    // A filter plugin is a dependency of this plugin, so this loader sees it.
    try (Registry registry = Registry.builder().add(TreeMojo.class.getClassLoader()).build()) {
      FileTree source =
          FileTree.of(sourceDirectory.toPath())
              .include(includes.toArray(new String[0]))
              .exclude(excludes.toArray(new String[0]))
              .with(FileTree.Option.ANT_PATTERNS);
      run(tasks(chain(registry)), source, outputDirectory.toPath());
    } catch (ChainException e) {
      throw new MojoFailureException(Remedies.message(e.problem()), e);
    } catch (FilterException e) {
      throw new MojoFailureException(
          e.problems().stream().map(Remedies::message).collect(Collectors.joining("\n")), e);
    } catch (IOException | IllegalArgumentException e) {
      throw new MojoFailureException(e.getMessage(), e);
    }
  }

  private Chain chain(Registry registry) throws MojoExecutionException {
    PlexusConfiguration inline =
        filterchain == null || filterchain.getChildCount() == 0 ? null : filterchain;
    if (Stream.of(chain, inline, chainFile).filter(Objects::nonNull).count() != 1) {
      throw new MojoExecutionException("Set exactly one of chain, filterchain and chainFile.");
    }
    Path base = project.getBasedir().toPath();
    Chain.Builder builder =
        Chain.builder(registry)
            .baseDirectory(base)
            .strict(strict)
            .warnings(problem -> getLog().warn(Remedies.message(problem)))
            .properties(ProjectProperties.of(project, session));
    if (encoding != null) {
      builder.valueEncoding(charset(encoding));
    }
    valueFiles.forEach(file -> builder.propertiesFrom(file.toPath()));
    // Maven passes an empty element as null.
    properties.forEach((name, value) -> builder.property(name, requireNonNullElse(value, "")));
    if (escape != null) {
      builder.defaultSetting("escape", escape);
    }
    if (chainFile != null) {
      return BuildFile.readChain(chainFile, base, builder);
    }
    return (inline != null ? builder.add(element(inline)) : builder.addPipe(requireNonNull(chain)))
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

  private Tasks tasks(Chain built) {
    Tasks tasks = Tasks.of(built);
    tasks = encoding == null ? tasks : tasks.withEncoding(charset(encoding));
    return outputEncoding == null ? tasks : tasks.withOutputEncoding(charset(outputEncoding));
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("There is no encoding \"" + name + "\".", e);
    }
  }
}
