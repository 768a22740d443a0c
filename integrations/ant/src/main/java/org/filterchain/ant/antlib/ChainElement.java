package org.filterchain.ant.antlib;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.DynamicElement;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.ProjectComponent;
import org.apache.tools.ant.Target;
import org.apache.tools.ant.Task;
import org.apache.tools.ant.UnknownElement;
import org.apache.tools.ant.filters.ChainableReader;
import org.filterchain.ant.guest.Engine;
import org.filterchain.ant.guest.EngineLoader;
import org.filterchain.ant.guest.Tag;
import org.jspecify.annotations.Nullable;

/** Any chain as one filter of an Ant {@code <filterchain>}, with the project's properties. */
public final class ChainElement extends ProjectComponent
    implements ChainableReader, DynamicElement {
  private final List<NestedElement> nested = new ArrayList<>();

  private String pipe = "";
  private @Nullable File file;
  private String pluginPath = "";
  private @Nullable String refid;
  private boolean strict;
  private Engine.@Nullable Stages stages;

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
    NestedElement element = new NestedElement(name, getLocation());
    nested.add(element);
    return element;
  }

  @Override
  public Reader chain(Reader in) {
    try {
      return stages().open(in, getProject());
    } catch (BuildException | IOException e) {
      throw new BuildException(e.getMessage(), e, getLocation());
    }
  }

  private synchronized Engine.Stages stages() {
    if (stages == null) {
      List<Tag> last = nested.stream().map(NestedElement::toTag).toList();
      stages =
          EngineLoader.engine()
              .asked(
                  new Engine.Recipe(this::referenced, file, pipe, last, null, pluginPath, strict));
    }
    return stages;
  }

  /** Of several chains with the id, takes the one that Ant has made last, or else the first. */
  private List<Tag> referenced(Project project) {
    if (refid == null) {
      return List.of();
    }
    List<UnknownElement> found = new ArrayList<>();
    for (Target target : project.getTargets().values()) {
      for (Task task : target.getTasks()) {
        if (task instanceof UnknownElement element) {
          collect(element, refid, found);
        }
      }
    }
    Object made = project.getReferences().containsKey(refid) ? project.getReference(refid) : null;
    return found.stream()
        .filter(
            element ->
                made instanceof ProjectComponent chain
                    && chain.getLocation().equals(element.getLocation()))
        .findFirst()
        .or(() -> found.stream().findFirst())
        .map(chain -> Tag.childrenOf(chain, project))
        .orElseThrow(() -> new BuildException("no filterchain has the id \"" + refid + "\""));
  }

  private static void collect(UnknownElement element, String id, List<UnknownElement> found) {
    if (Tag.nameOf(element).equals("filterchain")
        && id.equals(element.getWrapper().getAttributeMap().get("id"))) {
      found.add(element);
    }
    Tag.allChildren(element).forEach(child -> collect(child, id, found));
  }
}
