package org.filterchain.ant.dropin;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.tools.ant.BuildEvent;
import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.ComponentHelper;
import org.apache.tools.ant.Location;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.ProjectHelper;
import org.apache.tools.ant.SubBuildListener;
import org.apache.tools.ant.Task;
import org.apache.tools.ant.UnknownElement;
import org.apache.tools.ant.taskdefs.PreSetDef;
import org.filterchain.ant.guest.QuietListener;
import org.filterchain.ant.guest.Tag;
import org.jspecify.annotations.Nullable;

/** Finds the chains in each task that starts, before Ant has configured it. */
final class TaskWatcher implements QuietListener, SubBuildListener {
  private final Doubts doubts = new Doubts();
  private final Takeover takeover = new Takeover(doubts);

  /** For each chain that stands alone, while Ant makes it as an empty one. */
  private final Map<Task, Withheld> withheld = new ConcurrentHashMap<>();

  /** A chain's stages, and what its id stood for before. */
  private record Withheld(List<UnknownElement> stages, @Nullable Object earlier) {}

  @Override
  public void subBuildStarted(BuildEvent event) {}

  @Override
  public void subBuildFinished(BuildEvent event) {
    takeover.forget();
  }

  @Override
  public void taskStarted(BuildEvent event) {
    if (!(event.getTask() instanceof UnknownElement task)) {
      return;
    }
    substituteIn(task);
    List<UnknownElement> stages = Tag.allChildren(task);
    // A target's own children cannot be exchanged.
    if (isChain(task)
        && !(task instanceof Substitute)
        && !stages.isEmpty()
        && task.getWrapper().getId() != null
        && !task.getWrapper().getAttributeMap().containsKey("refid")) {
      withheld.put(task, new Withheld(List.copyOf(stages), referenceOf(task)));
      stages.clear();
    }
    String type = ProjectHelper.genComponentName(task.getNamespace(), task.getTag());
    if (ComponentHelper.getComponentHelper(task.getProject()).getDefinition(type)
        instanceof PreSetDef.PreSetDefinition preset) {
      tellOfUnseen(preset.getPreSets(), true, task.getProject());
    }
  }

  private static boolean isChain(UnknownElement element) {
    String name = element.getTag().toLowerCase(Locale.ROOT);
    return name.endsWith("filterchain") || name.equals("filtermapper");
  }

  private void substituteIn(UnknownElement parent) {
    doubts.see(parent);
    List<UnknownElement> children = Tag.allChildren(parent);
    for (int i = 0; i < children.size(); i++) {
      UnknownElement child = children.get(i);
      if (isChain(child) && !(child instanceof Substitute)) {
        children.set(i, new Substitute(child, takeover));
      }
      substituteIn(children.get(i));
    }
  }

  /**
   * A preset that is itself a chain lends only its children. An antlib defines its presets without
   * an event, and one that was changed later would count as another definition.
   */
  private void tellOfUnseen(UnknownElement template, boolean isRoot, Project project) {
    doubts.see(template);
    if (isChain(template) && (isRoot || !(template instanceof Substitute))) {
      Takeover.tellOfStaying(template, project, isRoot ? "it is a preset" : "it is in an antlib");
    }
    Tag.allChildren(template).forEach(child -> tellOfUnseen(child, false, project));
  }

  @Override
  public void taskFinished(BuildEvent event) {
    Withheld chain = withheld.remove(event.getTask());
    if (chain != null && event.getTask() instanceof UnknownElement task) {
      chain.stages().forEach(task::addChild);
      Object made = referenceOf(task);
      try {
        // A condition may have kept Ant from making it.
        if (event.getException() == null && made != null && !made.equals(chain.earlier())) {
          takeover.fill(made, task, chain.stages());
        }
      } catch (BuildException e) {
        e.setLocation(
            e.getLocation().equals(Location.UNKNOWN_LOCATION)
                ? task.getLocation()
                : e.getLocation());
        throw e;
      }
    }
  }

  private static @Nullable Object referenceOf(UnknownElement task) {
    return task.getProject().getReferences().get(task.getWrapper().getId());
  }
}
