package org.filterchain.ant.antlib;

import java.util.ArrayList;
import java.util.List;
import org.apache.tools.ant.DynamicConfigurator;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Location;

/** Collects an element as Ant hands it over, with its properties expanded already. */
public final class NestedElement implements DynamicConfigurator {
  private final List<NestedElement> children = new ArrayList<>();
  private Element element;

  NestedElement(String name, Location location) {
    element = Element.of(name, location);
  }

  @Override
  public void setDynamicAttribute(String name, String value) {
    element = element.with(name, value);
  }

  @Override
  public Object createDynamicElement(String name) {
    NestedElement child = new NestedElement(name, element.location());
    children.add(child);
    return child;
  }

  /** Takes the text between the tags. */
  public void addText(String text) {
    element = element.withText(element.text() + text);
  }

  Element toElement() {
    return element.withChildren(children.stream().map(NestedElement::toElement).toList());
  }
}
