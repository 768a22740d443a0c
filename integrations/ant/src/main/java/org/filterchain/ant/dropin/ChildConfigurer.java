package org.filterchain.ant.dropin;

import java.util.List;
import org.apache.tools.ant.RuntimeConfigurable;
import org.apache.tools.ant.UnknownElement;

/**
 * Has Ant create and configure a chosen subset of an element's children. Ant's {@code
 * handleChildren} is protected and always handles all children, so this is a temporary parent that
 * has only the chosen ones.
 */
final class ChildConfigurer extends UnknownElement {
  ChildConfigurer(UnknownElement parent, List<UnknownElement> children) {
    super(parent.getTag());
    setNamespace(parent.getNamespace());
    setProject(parent.getProject());
    setLocation(parent.getLocation());
    setRuntimeConfigurableWrapper(
        new RuntimeConfigurable(this, parent.getWrapper().getElementTag()));
    for (UnknownElement child : children) {
      addChild(child);
      getWrapper().addChild(child.getWrapper());
    }
  }

  /** Creates the children and adds them to the object that Ant created for the real parent. */
  void addTo(Object parentObject) {
    handleChildren(parentObject, getWrapper());
  }
}
