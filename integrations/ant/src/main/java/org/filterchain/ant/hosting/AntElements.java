package org.filterchain.ant.hosting;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.ProjectHelper;
import org.apache.tools.ant.Target;
import org.apache.tools.ant.Task;
import org.apache.tools.ant.UnknownElement;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Location;

/** Reads the elements that Ant has parsed. */
public final class AntElements {
  private AntElements() {}

  /** Returns whether an element is one of Ant's own, with a name. */
  public static boolean is(UnknownElement element, String name) {
    return element.getTag().equalsIgnoreCase(name) && isCore(element);
  }

  private static boolean isCore(UnknownElement element) {
    return element.getNamespace().isEmpty()
        || element.getNamespace().equals(ProjectHelper.ANT_CORE_URI);
  }

  /** Returns an element's children. */
  public static List<UnknownElement> childrenOf(UnknownElement element) {
    return requireNonNullElse(element.getChildren(), List.of());
  }

  /** Returns a {@code filterchain} of an element's children, with their properties expanded now. */
  public static Element stagesOf(UnknownElement chain, Project project) {
    return Element.of("filterchain", placeOf(chain))
        .withChildren(converted(childrenOf(chain), project));
  }

  private static List<Element> converted(List<UnknownElement> sources, Project project) {
    List<Element> elements = new ArrayList<>();
    for (UnknownElement source : sources) {
      Element element =
          Element.of(isCore(source) ? source.getTag() : source.getQName(), placeOf(source));
      for (Map.Entry<String, Object> attribute :
          new TreeMap<>(source.getWrapper().getAttributeMap()).entrySet()) {
        element =
            element.with(
                attribute.getKey(), project.replaceProperties(attribute.getValue().toString()));
      }
      elements.add(
          element
              .withText(source.getWrapper().getText().toString())
              .withChildren(converted(childrenOf(source), project)));
    }
    return elements;
  }

  private static Location placeOf(UnknownElement element) {
    return new Location(
        String.valueOf(element.getLocation().getFileName()),
        element.getLocation().getLineNumber(),
        0);
  }

  /** Returns a text that is equal for elements that are, wherever they stand. */
  public static String fingerprint(Element element) {
    StringBuilder text = new StringBuilder(element.name()).append('\0').append(element.text());
    element
        .attributes()
        .forEach((name, value) -> text.append('\0').append(name).append('=').append(value.text()));
    element.children().forEach(child -> text.append('\1').append(fingerprint(child)));
    return text.append('\2').toString();
  }

  /** Returns the element that has made the chain with an id, or else the first that has that id. */
  public static Optional<UnknownElement> chainWithId(String id, Project project) {
    List<UnknownElement> found = new ArrayList<>();
    for (Target target : project.getTargets().values()) {
      for (Task task : target.getTasks()) {
        if (task instanceof UnknownElement element) {
          collect(element, id, found);
        }
      }
    }
    Object made = project.getReferences().containsKey(id) ? project.getReference(id) : null;
    return found.stream()
        .filter(element -> made != null && made.equals(element.getRealThing()))
        .findFirst()
        .or(() -> found.stream().findFirst());
  }

  private static void collect(UnknownElement element, String id, List<UnknownElement> found) {
    if (is(element, "filterchain") && id.equals(element.getWrapper().getAttributeMap().get("id"))) {
      found.add(element);
    }
    childrenOf(element).forEach(child -> collect(child, id, found));
  }
}
