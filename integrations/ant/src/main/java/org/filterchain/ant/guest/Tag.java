package org.filterchain.ant.guest;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.tools.ant.Location;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.ProjectHelper;
import org.apache.tools.ant.UnknownElement;

/** An element of a build file, with its properties expanded and its conditions applied. */
public record Tag(
    String name,
    Location location,
    Map<String, String> attributes,
    String text,
    List<Tag> children) {
  /** Returns an element as Ant would see it now. */
  public static Tag of(UnknownElement element, Project project) {
    Map<String, String> attributes = new TreeMap<>();
    for (Map.Entry<String, Object> attribute : element.getWrapper().getAttributeMap().entrySet()) {
      // These are the conditions.
      if (!attribute.getKey().startsWith("ant:")) {
        String text = attribute.getValue().toString();
        attributes.put(
            attribute.getKey().toLowerCase(Locale.ROOT),
            text.indexOf('$') < 0 ? text : project.replaceProperties(text));
      }
    }
    return new Tag(
        nameOf(element),
        element.getLocation(),
        attributes,
        element.getWrapper().getText().toString(),
        childrenOf(element, project));
  }

  /** Returns an element's children as Ant would see them now. */
  public static List<Tag> childrenOf(UnknownElement element, Project project) {
    List<Tag> children = new ArrayList<>();
    for (UnknownElement child : enabledChildren(element)) {
      children.add(of(child, project));
    }
    return children;
  }

  /** Returns the children that no {@code if:set} or the like switches off. */
  public static List<UnknownElement> enabledChildren(UnknownElement element) {
    List<UnknownElement> children = new ArrayList<>(allChildren(element));
    children.removeIf(child -> !child.getWrapper().isEnabled(child));
    return children;
  }

  /** Returns the children, in a list that is the element's own unless there are none. */
  public static List<UnknownElement> allChildren(UnknownElement element) {
    return requireNonNullElse(element.getChildren(), List.of());
  }

  /** Returns the name of one of Ant's own elements in lower case, and any other with its prefix. */
  public static String nameOf(UnknownElement element) {
    String space = requireNonNullElse(element.getNamespace(), "");
    return space.isEmpty() || space.equals(ProjectHelper.ANT_CORE_URI)
        ? element.getTag().toLowerCase(Locale.ROOT)
        : requireNonNullElse(element.getQName(), element.getTag());
  }

  /** Appends a text that is equal for equal elements, wherever they stand. */
  public void fingerprint(StringBuilder to) {
    to.append(name).append('\0').append(text);
    attributes.forEach(
        (key, value) ->
            to.append('\0').append(key).append(value.length()).append('=').append(value));
    children.forEach(child -> child.fingerprint(to.append('\1')));
    to.append('\2');
  }
}
