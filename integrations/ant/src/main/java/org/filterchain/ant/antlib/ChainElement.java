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
import org.filterchain.ant.guest.ExpandedElement;
import org.jspecify.annotations.Nullable;

/**
 * The element {@code <fc:chain>}: one filter of an Ant {@code <filterchain>} that runs a whole
 * chain of ours, with the project's properties. Its stages come from {@code refid}, {@code file},
 * {@code pipe} and the nested elements, in that order.
 */
public final class ChainElement extends ProjectComponent
    implements ChainableReader, DynamicElement {
  private final List<NestedElement> nested = new ArrayList<>();

  private String pipe = "";
  private @Nullable File file;
  private String pluginPath = "";
  private @Nullable String refid;
  private boolean strict;
  private Engine.@Nullable Stages stages;

  /** Sets stages in pipe syntax, which run after those of the file. */
  public void setPipe(String value) {
    pipe = value;
  }

  /** Sets a chain file, in pipe syntax or XML. Its stages run after those of the {@code refid}. */
  public void setFile(File value) {
    file = value;
  }

  /** Sets the id of one of the build's chains, whose stages run first. */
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

  /** Adds a nested element as a stage. These stages run last. */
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
      List<ExpandedElement> nestedStages =
          nested.stream().map(NestedElement::toExpandedElement).toList();
      stages =
          EngineLoader.engine()
              .requested(
                  new Engine.ChainSpec(
                      this::referencedStages, file, pipe, nestedStages, null, pluginPath, strict));
    }
    return stages;
  }

  /**
   * Returns the stages of the chain that {@code refid} names. If several chains have that id, it
   * takes the one that Ant created last, or the first if Ant has created none yet.
   */
  private List<ExpandedElement> referencedStages(Project project) {
    if (refid == null) {
      return List.of();
    }
    List<UnknownElement> found = new ArrayList<>();
    for (Target target : project.getTargets().values()) {
      for (Task task : target.getTasks()) {
        if (task instanceof UnknownElement element) {
          collectChainsWithId(element, refid, found);
        }
      }
    }
    Object current =
        project.getReferences().containsKey(refid) ? project.getReference(refid) : null;
    return found.stream()
        .filter(
            element ->
                current instanceof ProjectComponent chain
                    && chain.getLocation().equals(element.getLocation()))
        .findFirst()
        .or(() -> found.stream().findFirst())
        .map(chain -> ExpandedElement.childrenOf(chain, project))
        .orElseThrow(() -> new BuildException("no filterchain has the id \"" + refid + "\""));
  }

  private static void collectChainsWithId(
      UnknownElement element, String id, List<UnknownElement> found) {
    if (ExpandedElement.nameOf(element).equals("filterchain")
        && id.equals(element.getWrapper().getAttributeMap().get("id"))) {
      found.add(element);
    }
    ExpandedElement.allChildren(element).forEach(child -> collectChainsWithId(child, id, found));
  }
}
