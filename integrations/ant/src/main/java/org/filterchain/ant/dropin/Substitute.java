package org.filterchain.ant.dropin;

import java.util.Optional;
import org.apache.tools.ant.RuntimeConfigurable;
import org.apache.tools.ant.UnknownElement;
import org.apache.tools.ant.filters.ChainableReader;
import org.apache.tools.ant.types.FilterChain;
import org.filterchain.ant.hosting.AntElements;

/**
 * Stands for a {@code filterchain} element, and gives Ant's chain one filter for all of its own.
 */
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
    AntElements.childrenOf(original).forEach(this::addChild);
  }

  /** Ant calls this each time that the task runs, so the properties are those of that moment. */
  @Override
  protected void handleChildren(Object parent, RuntimeConfigurable wrapper) {
    Optional<? extends ChainableReader> filter =
        parent instanceof FilterChain ? takeover.filterFor(this, getProject()) : Optional.empty();
    if (filter.isPresent()) {
      ((FilterChain) parent).add(filter.get());
    } else {
      super.handleChildren(parent, wrapper);
    }
  }
}
