package org.filterchain.ant.hosting;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.ProjectComponent;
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
      Element element = Element.of(nameOf(source), placeOf(source));
      for (Map.Entry<String, Object> attribute :
          new TreeMap<>(source.getWrapper().getAttributeMap()).entrySet()) {
        element = element.with(attribute.getKey(), expanded(attribute.getValue(), project));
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

  /**
   * Returns a text that is equal for chains whose {@link #stagesOf stages} are, wherever they
   * stand.
   */
  public static String fingerprint(UnknownElement chain, Project project) {
    StringBuilder text = new StringBuilder();
    describe(childrenOf(chain), project, text);
    return text.toString();
  }

  private static void describe(List<UnknownElement> sources, Project project, StringBuilder text) {
    for (UnknownElement source : sources) {
      text.append(nameOf(source)).append('\0').append(source.getWrapper().getText());
      for (Map.Entry<String, Object> attribute : source.getWrapper().getAttributeMap().entrySet()) {
        text.append('\0')
            .append(attribute.getKey())
            .append('=')
            .append(expanded(attribute.getValue(), project));
      }
      describe(childrenOf(source), project, text.append('\1'));
      text.append('\2');
    }
  }

  private static String nameOf(UnknownElement element) {
    return isCore(element) ? element.getTag() : element.getQName();
  }

  private static String expanded(Object attribute, Project project) {
    String text = attribute.toString();
    return text.indexOf('$') < 0 ? text : project.replaceProperties(text);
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
        .filter(
            element ->
                made instanceof ProjectComponent chain
                    && chain.getLocation().equals(element.getLocation()))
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
