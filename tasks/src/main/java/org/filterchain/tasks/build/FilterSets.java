package org.filterchain.tasks.build;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.filterchain.frontend.literals.Literals;
import org.filterchain.frontend.tree.Node;
import org.filterchain.frontend.types.PropertySets;
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.Element;

/** Translates Ant's {@code filterset} and {@code filter} into {@code replacetokens} stages. */
final class FilterSets {
  private static final List<String> ON_MISSING = List.of("fail", "warn", "ignore");

  private FilterSets() {}

  /**
   * Prepares the {@code filter} task, whose tokens apply to each copy that sets {@code filtering}.
   */
  static TaskAction prepareGlobal(Node node, ProjectState project) {
    node.allow("token value filtersfile", "");
    if (node.has("filtersfile") == node.has("token")) {
      throw node.error("set either token and value, or filtersfile");
    }
    Map<String, String> single =
        node.has("token") ? Map.of(node.required("token"), node.required("value")) : Map.of();
    return () ->
        project.addGlobalTokens(
            node.has("token") ? single : read(node, "filtersfile", "fail", project));
  }

  /** Returns the stages for a task's tokens. In Ant they come after its chains. */
  static List<Element> stagesOf(Node task, ProjectState project) {
    List<Element> stages = new ArrayList<>();
    if (task.flag("filtering", false)) {
      stages.add(stage(task, project.globalTokens()).with("recursive", true));
    }
    for (Node set : task.children()) {
      if (set.name().equals("filterset")) {
        stages.add(
            stage(set, tokens(set, project))
                .with("begintoken", set.text("begintoken").orElse("@"))
                .with("endtoken", set.text("endtoken").orElse("@"))
                .with("recursive", set.flag("recurse", true)));
      }
    }
    return stages.stream().filter(stage -> !stage.children().isEmpty()).toList();
  }

  private static Element stage(Node owner, Map<String, String> tokens) {
    List<Element> children = new ArrayList<>();
    tokens.forEach(
        (key, value) ->
            children.add(
                Element.of("token", owner.element().location())
                    .with("key", key)
                    .with("value", value)));
    return Element.of("replacetokens", owner.element().location()).withChildren(children);
  }

  /** Returns a set's tokens. As in Ant, those from files are added last, and so take precedence. */
  private static Map<String, String> tokens(Node set, ProjectState project) {
    set.allow(
        "begintoken endtoken filtersfile recurse onmissingfiltersfile",
        "filter filtersfile filterset propertyset");
    String onMissing =
        set.parse("onmissingfiltersfile", text -> ON_MISSING.get(Literals.choice(text, ON_MISSING)))
            .orElse("fail");
    Map<String, String> tokens = new LinkedHashMap<>();
    Map<String, String> fromFiles =
        new LinkedHashMap<>(
            set.has("filtersfile") ? read(set, "filtersfile", onMissing, project) : Map.of());
    for (Node child : set.children()) {
      switch (child.name()) {
        case "filter" ->
            tokens.put(child.allow("token value", "").required("token"), child.required("value"));
        case "filtersfile" ->
            fromFiles.putAll(read(child.allow("file", ""), "file", onMissing, project));
        case "propertyset" -> tokens.putAll(PropertySets.of(child));
        default -> tokens.putAll(set.scope().nested(set.element(), () -> tokens(child, project)));
      }
    }
    tokens.putAll(fromFiles);
    return tokens;
  }

  private static Map<String, String> read(
      Node node, String attribute, String onMissing, ProjectState project) {
    Path file = node.requiredPath(attribute);
    project.chainFiles.add(file);
    try {
      if (project.exists(file)) {
        return project.readProperties(file);
      }
      if (onMissing.equals("fail")) {
        throw new NoSuchFileException(file.toString());
      }
    } catch (IOException e) {
      throw node.error(
          attribute,
          node.element().attributes().get(attribute),
          "the file cannot be read: " + FailureMessages.describe(e),
          e);
    }
    if (onMissing.equals("warn")) {
      project.warn(node.problem(FileNames.forMessage(file) + ": no such file"));
    }
    return Map.of();
  }
}
