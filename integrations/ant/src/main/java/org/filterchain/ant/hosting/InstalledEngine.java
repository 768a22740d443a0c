package org.filterchain.ant.hosting;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.tools.ant.BuildEvent;
import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.PropertyHelper;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.ant.guest.Engine;
import org.filterchain.ant.guest.ExpandedElement;
import org.filterchain.ant.guest.NoOpBuildListener;
import org.filterchain.installation.Installation;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Registration;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Location;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Engine} that {@code EngineLoader} loads. It has the providers of the distribution that
 * it was loaded from.
 */
public final class InstalledEngine implements Engine {
  /**
   * The only system properties that an untrusted chain can see. A build may override them, so the
   * project's values are always passed in.
   */
  private static final List<String> SEPARATOR_PROPERTIES =
      List.of("line.separator", "file.separator", "path.separator");

  private static final Duration NO_TIMEOUT = Duration.ofDays(365);

  private final @Nullable Path home;
  private final Registry builtInRegistry = Registry.installed();

  /** The built-in providers and the installed plugins, which are loaded when first needed. */
  private @Nullable Registry installedRegistry;

  /** Creates the engine. {@code home} is the distribution's folder, or null if there is none. */
  public InstalledEngine(@Nullable Path home) {
    this.home = home;
  }

  @Override
  public Stages replacing(List<ExpandedElement> stages) {
    return new ProjectChain(
        project -> SEPARATOR_PROPERTIES,
        Project.MSG_VERBOSE,
        project ->
            // An untrusted chain reads no files, and gets even system properties from the project.
            Chain.builder(builtInRegistry)
                .untrusted(true)
                .maxBuffer(Long.MAX_VALUE)
                .regexTimeout(NO_TIMEOUT)
                .add(toElements(stages)));
  }

  @Override
  public Stages requested(ChainSpec spec) {
    // A <local> property shadows the project's, and only the PropertyHelper lists it.
    return new ProjectChain(
        project -> PropertyHelper.getPropertyHelper(project).getPropertyNames(),
        Project.MSG_WARN,
        new BuilderFactory(spec));
  }

  /**
   * Creates a fresh builder whenever a chain is rebuilt. It loads the chain's own plugin path once,
   * and closes it when the Ant build ends.
   */
  private final class BuilderFactory
      implements Function<Project, Chain.Builder>, NoOpBuildListener {
    private final ChainSpec spec;
    private @Nullable Registry pluginPathRegistry;

    BuilderFactory(ChainSpec spec) {
      this.spec = spec;
    }

    @Override
    public Chain.Builder apply(Project project) {
      Chain.Builder builder =
          Chain.builder(
                  spec.pluginPath().isEmpty() ? installedRegistry() : pluginPathRegistry(project))
              .baseDirectory(
                  requireNonNullElse(spec.baseDirectory(), project.getBaseDir()).toPath())
              .strict(spec.strict())
              .add(toElements(spec.leadingStages().apply(project)));
      if (spec.file() != null) {
        builder.addFile(spec.file().toPath());
      }
      return builder.addPipe(spec.pipe()).add(toElements(spec.trailingStages()));
    }

    private Registry pluginPathRegistry(Project project) {
      if (pluginPathRegistry == null) {
        Registry.Builder providers = providers(/* installedPlugins= */ false);
        for (String entry :
            org.apache.tools.ant.types.Path.translatePath(project, spec.pluginPath())) {
          providers.addPlugins(Path.of(entry));
        }
        pluginPathRegistry = providers.build();
        project.addBuildListener(this);
      }
      return pluginPathRegistry;
    }

    @Override
    public void buildFinished(BuildEvent event) {
      requireNonNull(pluginPathRegistry).close();
    }
  }

  @Override
  public boolean knows(String name, ExpandedElement stage) {
    for (Registration registration : installedRegistry().providers()) {
      Declaration declaration = registration.declaration();
      if (declaration.name().equalsIgnoreCase(name)
          || (declaration.name().equals(stage.name())
              && declaration.parameters().stream()
                  .anyMatch(parameter -> parameter.name().equalsIgnoreCase(name)))) {
        return true;
      }
    }
    // The name may be that of a broken plugin, which only our message would tell.
    return !installedRegistry().problems().isEmpty()
        || stage.children().stream().anyMatch(child -> knows(name, child));
  }

  private synchronized Registry installedRegistry() {
    if (installedRegistry == null) {
      installedRegistry = providers(/* installedPlugins= */ true).build();
    }
    return installedRegistry;
  }

  private Registry.Builder providers(boolean installedPlugins) {
    try {
      return installedPlugins
          ? Installation.withPlugins(home, System.getenv())
          : Installation.modules(home);
    } catch (IOException e) {
      throw new BuildException(e);
    }
  }

  private static Element[] toElements(List<ExpandedElement> snapshots) {
    List<Element> elements = new ArrayList<>();
    for (ExpandedElement snapshot : snapshots) {
      Element element =
          Element.of(
              snapshot.name(),
              new Location(
                  String.valueOf(snapshot.location().getFileName()),
                  snapshot.location().getLineNumber(),
                  0));
      for (Map.Entry<String, String> attribute : snapshot.attributes().entrySet()) {
        element = element.with(attribute.getKey(), attribute.getValue());
      }
      elements.add(
          element.withText(snapshot.text()).withChildren(List.of(toElements(snapshot.children()))));
    }
    return elements.toArray(new Element[0]);
  }
}
