package org.filterchain.frontend.types;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.filterchain.frontend.globs.GlobSelection;
import org.filterchain.frontend.tree.Node;

/** A {@code fileset} element: a folder, and what is selected in it. */
public record FileSet(Node node, Path folder, List<String> includes, List<String> excludes) {
  /** Returns what the patterns select. */
  public GlobSelection selection() {
    return new GlobSelection(
        includes, excludes, node.flag("defaultexcludes", true), node.flag("casesensitive", true));
  }

  /** Reads the element. */
  public static FileSet of(Node node) {
    node.allow(
        "dir file includes excludes defaultexcludes casesensitive followsymlinks erroronmissingdir",
        "include exclude patternset");
    List<String> includes = new ArrayList<>();
    List<String> excludes = new ArrayList<>();
    collect(node, includes, excludes);
    Optional<Path> file = node.path("file");
    file.ifPresent(path -> includes.add(String.valueOf(path.getFileName())));
    return new FileSet(
        node,
        file.map(path -> path.toAbsolutePath().getParent())
            .orElseGet(() -> node.requiredPath("dir")),
        includes,
        excludes);
  }

  private static Node collect(Node node, List<String> includes, List<String> excludes) {
    includes.addAll(splitList(node.text("includes").orElse("")));
    excludes.addAll(splitList(node.text("excludes").orElse("")));
    for (Node child : node.children()) {
      if (child.name().equals("patternset")) {
        child.allow("includes excludes", "include exclude patternset");
        node.scope().nested(child.element(), () -> collect(child, includes, excludes));
      } else {
        String pattern = child.allow("name if unless", "").required("name");
        // An include that if or unless disables must still count as an include, or everything would
        // be selected. So it becomes a pattern that matches no name.
        boolean include = child.name().equals("include");
        (include ? includes : excludes).add(child.applies() ? pattern : "\0");
      }
    }
    return node;
  }

  /** Splits a list at commas and white space. */
  public static List<String> splitList(String text) {
    return Arrays.stream(text.split("[,\\s]+")).filter(item -> !item.isEmpty()).toList();
  }
}
