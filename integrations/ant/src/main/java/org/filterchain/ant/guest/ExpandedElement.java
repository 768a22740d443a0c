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

/**
 * A snapshot of an element of a build file. Properties in its attributes are expanded, and children
 * that a condition such as {@code if:set} disables are left out.
 */
public record ExpandedElement(
    String name,
    Location location,
    Map<String, String> attributes,
    String text,
    List<ExpandedElement> children) {
  /** Takes a snapshot of an element, with the project's current properties. */
  public static ExpandedElement of(UnknownElement element, Project project) {
    Map<String, String> attributes = new TreeMap<>();
    for (Map.Entry<String, Object> attribute : element.getWrapper().getAttributeMap().entrySet()) {
      // Conditions such as if:set are in the namespaces ant:if and ant:unless.
      if (!attribute.getKey().startsWith("ant:")) {
        String text = attribute.getValue().toString();
        attributes.put(
            attribute.getKey().toLowerCase(Locale.ROOT),
            text.indexOf('$') < 0 ? text : project.replaceProperties(text));
      }
    }
    return new ExpandedElement(
        nameOf(element),
        element.getLocation(),
        attributes,
        element.getWrapper().getText().toString(),
        childrenOf(element, project));
  }

  /** Takes a snapshot of each enabled child of an element. */
  public static List<ExpandedElement> childrenOf(UnknownElement element, Project project) {
    List<ExpandedElement> children = new ArrayList<>();
    for (UnknownElement child : enabledChildren(element)) {
      children.add(of(child, project));
    }
    return children;
  }

  /** Returns the children that are not disabled by a condition such as {@code if:set}. */
  public static List<UnknownElement> enabledChildren(UnknownElement element) {
    List<UnknownElement> children = new ArrayList<>(allChildren(element));
    children.removeIf(child -> !child.getWrapper().isEnabled(child));
    return children;
  }

  /**
   * Returns the element's own list of children, so a change to the list changes the element. If Ant
   * has no such list, the result is empty and immutable.
   */
  public static List<UnknownElement> allChildren(UnknownElement element) {
    return requireNonNullElse(element.getChildren(), List.of());
  }

  /** Returns the name of one of Ant's own elements in lower case, and any other with its prefix. */
  public static String nameOf(UnknownElement element) {
    String namespace = requireNonNullElse(element.getNamespace(), "");
    return namespace.isEmpty() || namespace.equals(ProjectHelper.ANT_CORE_URI)
        ? element.getTag().toLowerCase(Locale.ROOT)
        : requireNonNullElse(element.getQName(), element.getTag());
  }

  /** Appends a cache key, which is the same for elements that differ only in their locations. */
  public void appendFingerprint(StringBuilder to) {
    to.append(name).append('\0').append(text);
    attributes.forEach(
        (key, value) ->
            to.append('\0').append(key).append(value.length()).append('=').append(value));
    children.forEach(child -> child.appendFingerprint(to.append('\1')));
    to.append('\2');
  }
}
