package org.filterchain.ant.dropin;

import java.util.List;
import org.apache.tools.ant.RuntimeConfigurable;
import org.apache.tools.ant.UnknownElement;

/** Has Ant configure some of an element's children, just as it would all of them. */
final class Carrier extends UnknownElement {
  Carrier(UnknownElement parent, List<UnknownElement> children) {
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

  void addTo(Object made) {
    handleChildren(made, getWrapper());
  }
}
