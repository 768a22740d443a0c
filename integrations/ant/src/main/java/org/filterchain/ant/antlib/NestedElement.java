package org.filterchain.ant.antlib;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tools.ant.DynamicConfigurator;
import org.apache.tools.ant.Location;
import org.filterchain.ant.guest.Tag;

/** Collects an element as Ant hands it over, with its properties expanded already. */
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

  /** Takes the text between the tags. */
  public void addText(String more) {
    text.append(more);
  }

  Tag toTag() {
    return new Tag(
        name,
        location,
        attributes,
        text.toString(),
        children.stream().map(NestedElement::toTag).toList());
  }
}
