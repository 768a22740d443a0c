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
import org.filterchain.ant.guest.QuietListener;
import org.filterchain.ant.guest.Tag;
import org.filterchain.installation.Installation;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Registration;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Location;
import org.jspecify.annotations.Nullable;

/** The engine inside Ant, with the providers of the distribution that it came from. */
public final class InstalledEngine implements Engine {
  /** An untrusted chain sees these of the JVM's properties, and a build may override them. */
  private static final List<String> SEPARATORS =
      List.of("line.separator", "file.separator", "path.separator");

  private final @Nullable Path home;
  private final Registry builtIn = Registry.installed();
  private @Nullable Registry withPlugins;

  /** Creates the engine of a distribution's folder, or of none. */
  public InstalledEngine(@Nullable Path home) {
    this.home = home;
  }

  @Override
  public Stages inAntsPlace(List<Tag> stages) {
    return new ProjectChain(
        project -> SEPARATORS,
        Project.MSG_VERBOSE,
        project ->
            // Untrusted, it reads no file, and asks the project for the JVM's properties too.
            Chain.builder(builtIn)
                .untrusted(true)
                .maxBuffer(Long.MAX_VALUE)
                .regexTimeout(Duration.ofDays(365))
                .add(elements(stages)));
  }

  @Override
  public Stages asked(Recipe recipe) {
    // A local property hides the project's, and is listed only by its helper.
    return new ProjectChain(
        project -> PropertyHelper.getPropertyHelper(project).getPropertyNames(),
        Project.MSG_WARN,
        new Cook(recipe));
  }

  /** Makes a recipe's builders, and keeps the plugins that it names until the build ends. */
  private final class Cook implements Function<Project, Chain.Builder>, QuietListener {
    private final Recipe recipe;
    private @Nullable Registry own;

    Cook(Recipe recipe) {
      this.recipe = recipe;
    }

    @Override
    public Chain.Builder apply(Project project) {
      Chain.Builder builder =
          Chain.builder(recipe.pluginPath().isEmpty() ? withPlugins() : own(project))
              .baseDirectory(requireNonNullElse(recipe.base(), project.getBaseDir()).toPath())
              .strict(recipe.strict())
              .add(elements(recipe.first().apply(project)));
      if (recipe.file() != null) {
        builder.addFile(recipe.file().toPath());
      }
      return builder.addPipe(recipe.pipe()).add(elements(recipe.last()));
    }

    private Registry own(Project project) {
      if (own == null) {
        Registry.Builder providers = providers(false);
        for (String entry :
            org.apache.tools.ant.types.Path.translatePath(project, recipe.pluginPath())) {
          providers.addPlugins(Path.of(entry));
        }
        own = providers.build();
        project.addBuildListener(this);
      }
      return own;
    }

    @Override
    public void buildFinished(BuildEvent event) {
      requireNonNull(own).close();
    }
  }

  @Override
  public boolean knows(String word, Tag stage) {
    for (Registration known : withPlugins().providers()) {
      Declaration declaration = known.declaration();
      if (declaration.name().equalsIgnoreCase(word)
          || (declaration.name().equals(stage.name())
              && declaration.parameters().stream()
                  .anyMatch(one -> one.name().equalsIgnoreCase(word)))) {
        return true;
      }
    }
    return stage.children().stream().anyMatch(child -> knows(word, child));
  }

  private synchronized Registry withPlugins() {
    withPlugins = withPlugins != null ? withPlugins : providers(true).build();
    return withPlugins;
  }

  private Registry.Builder providers(boolean plugins) {
    try {
      return plugins ? Installation.withPlugins(home, System.getenv()) : Installation.modules(home);
    } catch (IOException e) {
      throw new BuildException(e);
    }
  }

  private static Element[] elements(List<Tag> tags) {
    List<Element> elements = new ArrayList<>();
    for (Tag tag : tags) {
      Element element =
          Element.of(
              tag.name(),
              new Location(
                  String.valueOf(tag.location().getFileName()), tag.location().getLineNumber(), 0));
      for (Map.Entry<String, String> attribute : tag.attributes().entrySet()) {
        element = element.with(attribute.getKey(), attribute.getValue());
      }
      elements.add(element.withText(tag.text()).withChildren(List.of(elements(tag.children()))));
    }
    return elements.toArray(new Element[0]);
  }
}
