package org.filterchain.ant.dropin;

import org.apache.tools.ant.RuntimeConfigurable;
import org.apache.tools.ant.UnknownElement;
import org.filterchain.ant.guest.Tag;

/** Stands for a chain's element, and differs only in who adds the stages. */
final class Substitute extends UnknownElement {
  private final Takeover takeover;

  Substitute(UnknownElement original, Takeover takeover) {
    super(original.getTag());
    this.takeover = takeover;
    setNamespace(original.getNamespace());
    setQName(original.getQName());
    setTaskName(original.getTaskName());
    setTaskType(original.getTaskType());
    setProject(original.getProject());
    setLocation(original.getLocation());
    setOwningTarget(original.getOwningTarget());
    setRuntimeConfigurableWrapper(original.getWrapper());
    Tag.allChildren(original).forEach(this::addChild);
  }

  /** Ant calls this each time that the task runs, so the properties are those of that moment. */
  @Override
  protected void handleChildren(Object parent, RuntimeConfigurable wrapper) {
    takeover.fill(parent, this, Tag.allChildren(this));
  }
}
