package org.filterchain.ant.dropin;

import org.apache.tools.ant.RuntimeConfigurable;
import org.apache.tools.ant.UnknownElement;
import org.filterchain.ant.guest.ExpandedElement;

/**
 * A copy of a {@code <filterchain>} element that has the {@link StageReplacer} add its stages,
 * where Ant would add them itself.
 */
final class InterceptedChain extends UnknownElement {
  private final StageReplacer replacer;

  InterceptedChain(UnknownElement original, StageReplacer replacer) {
    super(original.getTag());
    this.replacer = replacer;
    setNamespace(original.getNamespace());
    setQName(original.getQName());
    setTaskName(original.getTaskName());
    setTaskType(original.getTaskType());
    setProject(original.getProject());
    setLocation(original.getLocation());
    setOwningTarget(original.getOwningTarget());
    setRuntimeConfigurableWrapper(original.getWrapper());
    ExpandedElement.allChildren(original).forEach(this::addChild);
  }

  /**
   * Ant calls this each time that the task runs, so the stages see the property values of that
   * moment.
   */
  @Override
  protected void handleChildren(Object parent, RuntimeConfigurable wrapper) {
    replacer.addStages(parent, this, ExpandedElement.allChildren(this));
  }
}
