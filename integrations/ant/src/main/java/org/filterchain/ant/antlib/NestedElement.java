package org.filterchain.ant.antlib;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tools.ant.DynamicConfigurator;
import org.apache.tools.ant.Location;
import org.filterchain.ant.guest.ExpandedElement;

/**
 * Records an element of any name inside {@code <fc:chain>}. Ant has already expanded the properties
 * in the attributes that it passes in.
 */
public final class NestedElement implements DynamicConfigurator {
  private final String name;
  private final Location location;
  private final Map<String, String> attributes = new LinkedHashMap<>();
  private final StringBuilder text = new StringBuilder();
  private final List<NestedElement> children = new ArrayList<>();

  NestedElement(String name, Location location) {
    this.name = name;
    this.location = location;
  }

  @Override
  public void setDynamicAttribute(String attribute, String value) {
    attributes.put(attribute, value);
  }

  @Override
  public Object createDynamicElement(String childName) {
    NestedElement child = new NestedElement(childName, location);
    children.add(child);
    return child;
  }

  /** Appends text from between the tags. Ant calls this by reflection. */
  public void addText(String more) {
    text.append(more);
  }

  ExpandedElement toExpandedElement() {
    return new ExpandedElement(
        name,
        location,
        attributes,
        text.toString(),
        children.stream().map(NestedElement::toExpandedElement).toList());
  }
}
