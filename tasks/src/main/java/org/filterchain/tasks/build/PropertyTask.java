package org.filterchain.tasks.build;

import java.nio.file.Path;
import java.util.Map;
import org.filterchain.frontend.tree.Node;
import org.filterchain.tasks.process.Invocation;

/** The {@code property} task. The first value that a name is given wins. */
final class PropertyTask {
  private PropertyTask() {}

  static TaskAction prepare(Node node, ProjectState project) {
    node.allow(
        "name value location relative basedir refid file prefix prefixvalues environment",
        Node.TEXT);
    if (node.has("name")) {
      String value = project.countAgainstLimit(node, value(node));
      return () -> project.set(node.required("name"), value);
    }
    if (node.has("file") == node.has("environment")) {
      throw node.error("set one of name, file and environment");
    }
    node.trust().checkReading(node.element());
    if (node.has("environment")) {
      String prefix = ProjectState.withTrailingDot(node.required("environment"));
      return () ->
          Invocation.environment().forEach((name, value) -> project.set(prefix + name, value));
    }
    Path file = node.requiredPath("file");
    boolean prefixValues = node.flag("prefixvalues", false);
    // A missing file is not an error, because builds use that to read optional local overrides.
    return () ->
        new PropertyFileExpander(node, project, prefixValues)
            .add(project.exists(file) ? project.readProperties(file) : Map.of());
  }

  private static String value(Node node) {
    if (node.has("location")) {
      Path path = node.requiredPath("location");
      return (node.flag("relative", false)
              ? node.path("basedir").orElse(node.scope().base()).relativize(path)
              : path)
          .toString();
    }
    if (node.has("refid")) {
      node.scope().referenced(node, "refid");
      String path = node.scope().property("toString:" + node.required("refid"));
      if (path == null) {
        throw node.error("refid", "only a path can be made a property");
      }
      return path;
    }
    if (!node.has("value") && node.element().text().isEmpty()) {
      throw node.error("set value or location");
    }
    return node.text("value").orElseGet(() -> node.expandedText());
  }
}
