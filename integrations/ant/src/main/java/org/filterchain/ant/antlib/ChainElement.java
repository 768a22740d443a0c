package org.filterchain.ant.antlib;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.tools.ant.BuildEvent;
import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.DynamicElement;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.ProjectComponent;
import org.apache.tools.ant.PropertyHelper;
import org.apache.tools.ant.filters.ChainableReader;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.ant.hosting.AntElements;
import org.filterchain.ant.hosting.HostedReader;
import org.filterchain.ant.hosting.QuietListener;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Location;
import org.jspecify.annotations.Nullable;

/** Any chain as one filter of an Ant {@code <filterchain>}, with the project's properties. */
public final class ChainElement extends ProjectComponent
    implements ChainableReader, DynamicElement {
  private final List<NestedElement> nested = new ArrayList<>();
  private final Set<String> lookedUp = ConcurrentHashMap.newKeySet();
  private String pipe = "";
  private @Nullable File file;
  private String pluginPath = "";
  private @Nullable String refid;
  private boolean strict;
  private @Nullable Registry registry;
  private @Nullable Chain built;
  private Map<String, String> builtWith = Map.of();

  /** Sets stages in pipe syntax, which go after those of the file. */
  public void setPipe(String value) {
    pipe = value;
  }

  /** Sets a chain's file, in either syntax, whose stages go next. */
  public void setFile(File value) {
    file = value;
  }

  /** Sets the id of one of the build's chains, whose stages go first. */
  public void setRefid(String value) {
    refid = value;
  }

  /** Sets the jars and folders to load plugins from. */
  public void setPluginPath(String value) {
    pluginPath = value;
  }

  /** Makes each placeholder without a value an error. */
  public void setStrict(boolean value) {
    strict = value;
  }

  /** Takes a stage in XML. These go last. */
  @Override
  public Object createDynamicElement(String name) {
    NestedElement element =
        new NestedElement(
            name,
            new Location(
                String.valueOf(getLocation().getFileName()), getLocation().getLineNumber(), 0));
    nested.add(element);
    return element;
  }

  @Override
  public Reader chain(Reader in) {
    try {
      return new HostedReader(current().openReader(in));
    } catch (ChainException e) {
      throw new BuildException(HostedReader.message(e.problem()), e, getLocation());
    } catch (IOException e) {
      throw new BuildException(e.getMessage(), e, getLocation());
    }
  }

  /** A chain with an id serves many tasks, and properties may be set between them. */
  private synchronized Chain current() {
    Map<String, String> properties = new HashMap<>();
    // A local property hides the project's, and is listed only by its helper.
    Set<String> names =
        new HashSet<>(PropertyHelper.getPropertyHelper(getProject()).getPropertyNames());
    names.addAll(lookedUp);
    for (String name : names) {
      Optional.ofNullable(getProject().getProperty(name))
          .ifPresent(value -> properties.put(name, value));
    }
    if (built == null || !properties.equals(builtWith)) {
      Chain.Builder builder =
          Chain.builder(registry())
              .baseDirectory(getProject().getBaseDir().toPath())
              .properties(properties)
              .propertyLookup(this::lookUp)
              .warnings(problem -> log(HostedReader.message(problem), Project.MSG_WARN))
              .strict(strict);
      if (refid != null) {
        builder.add(
            AntElements.stagesOf(
                AntElements.chainWithId(refid, getProject())
                    .orElseThrow(
                        () ->
                            new BuildException(
                                "no filterchain has the id \"" + refid + "\"", getLocation())),
                getProject()));
      }
      if (file != null) {
        builder.addFile(file.toPath());
      }
      builder.addPipe(pipe);
      nested.forEach(element -> builder.add(element.toElement()));
      built = HostedReader.checked(builder.build());
      builtWith = properties;
    }
    return built;
  }

  /** Finds such as {@code toString:id}. The name is noted, since its value may change. */
  private @Nullable String lookUp(String name) {
    String value = getProject().getProperty(name);
    if (value != null) {
      lookedUp.add(name);
    }
    return value;
  }

  private Registry registry() {
    if (registry == null) {
      Registry.Builder providers = Registry.builder().add(ChainElement.class.getClassLoader());
      for (String entry : org.apache.tools.ant.types.Path.translatePath(getProject(), pluginPath)) {
        providers.addPlugins(Path.of(entry));
      }
      registry = providers.build();
      getProject().addBuildListener(new Closer(registry));
    }
    return registry;
  }

  /** Releases the plugins when the build ends. */
  private record Closer(Registry registry) implements QuietListener {
    @Override
    public void buildFinished(BuildEvent event) {
      registry.close();
    }
  }
}
