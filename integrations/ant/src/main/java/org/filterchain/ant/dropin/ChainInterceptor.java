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
import org.filterchain.ant.guest.ExpandedElement;
import org.filterchain.ant.guest.NoOpBuildListener;
import org.jspecify.annotations.Nullable;

/**
 * A build listener that finds the chains in each starting task, before Ant configures the task, and
 * routes their stages to the {@link StageReplacer}.
 *
 * <p>A nested chain is swapped for an {@link InterceptedChain}. A standalone {@code <filterchain
 * id="...">} is itself the task, and a target's tasks cannot be swapped. Its stages are therefore
 * withheld while Ant creates it as an empty chain, and are added when the task finishes.
 */
final class ChainInterceptor implements NoOpBuildListener, SubBuildListener {
  private final FallbackReasons fallbackReasons = new FallbackReasons();
  private final StageReplacer replacer = new StageReplacer(fallbackReasons);

  /** The standalone chains that Ant is creating at the moment. */
  private final Map<Task, WithheldStages> withheld = new ConcurrentHashMap<>();

  /**
   * The stages of a standalone chain, and the object that its id referred to before the task
   * started.
   */
  private record WithheldStages(List<UnknownElement> stages, @Nullable Object previousReference) {}

  @Override
  public void subBuildStarted(BuildEvent event) {}

  @Override
  public void subBuildFinished(BuildEvent event) {
    replacer.clearCache();
  }

  @Override
  public void taskStarted(BuildEvent event) {
    if (!(event.getTask() instanceof UnknownElement task)) {
      return;
    }
    interceptChainsIn(task);
    List<UnknownElement> stages = ExpandedElement.allChildren(task);
    if (isChain(task)
        && !(task instanceof InterceptedChain)
        && !stages.isEmpty()
        && task.getWrapper().getId() != null
        && !task.getWrapper().getAttributeMap().containsKey("refid")) {
      withheld.put(task, new WithheldStages(List.copyOf(stages), referenceOf(task)));
      stages.clear();
    }
    String type = ProjectHelper.genComponentName(task.getNamespace(), task.getTag());
    if (ComponentHelper.getComponentHelper(task.getProject()).getDefinition(type)
        instanceof PreSetDef.PreSetDefinition preset) {
      logUnreachableChains(preset.getPreSets(), /* isRoot= */ true, task.getProject());
    }
  }

  private static boolean isChain(UnknownElement element) {
    String name = element.getTag().toLowerCase(Locale.ROOT);
    return name.endsWith("filterchain") || name.equals("filtermapper");
  }

  private void interceptChainsIn(UnknownElement parent) {
    fallbackReasons.observe(parent);
    List<UnknownElement> children = ExpandedElement.allChildren(parent);
    for (int i = 0; i < children.size(); i++) {
      UnknownElement child = children.get(i);
      if (isChain(child) && !(child instanceof InterceptedChain)) {
        children.set(i, new InterceptedChain(child, replacer));
      }
      interceptChainsIn(children.get(i));
    }
  }

  /**
   * Logs the chains in a {@code <presetdef>} that cannot be intercepted. If the preset is itself a
   * chain, Ant copies only its children to where it is used. If an antlib defined the preset, there
   * was no task event at the time, and changing it now would make Ant see a different definition.
   */
  private void logUnreachableChains(UnknownElement template, boolean isRoot, Project project) {
    fallbackReasons.observe(template);
    if (isChain(template) && (isRoot || !(template instanceof InterceptedChain))) {
      StageReplacer.logFallback(
          template, project, isRoot ? "it is a preset" : "it is in an antlib");
    }
    ExpandedElement.allChildren(template)
        .forEach(child -> logUnreachableChains(child, /* isRoot= */ false, project));
  }

  @Override
  public void taskFinished(BuildEvent event) {
    WithheldStages chain = withheld.remove(event.getTask());
    if (chain != null && event.getTask() instanceof UnknownElement task) {
      chain.stages().forEach(task::addChild);
      Object created = referenceOf(task);
      try {
        // If a condition such as if:set disabled the chain, the id still has its previous object.
        if (event.getException() == null
            && created != null
            && !created.equals(chain.previousReference())) {
          replacer.addStages(created, task, chain.stages());
        }
      } catch (BuildException e) {
        if (e.getLocation().equals(Location.UNKNOWN_LOCATION)) {
          e.setLocation(task.getLocation());
        }
        throw e;
      }
    }
  }

  private static @Nullable Object referenceOf(UnknownElement task) {
    return task.getProject().getReferences().get(task.getWrapper().getId());
  }
}
