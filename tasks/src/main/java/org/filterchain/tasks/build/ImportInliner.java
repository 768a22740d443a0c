package org.filterchain.tasks.build;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.filterchain.frontend.tree.Scope;
import org.filterchain.syntax.Element;

/** Inlines the files that a build file imports, as far as extracting a chain needs them. */
final class ImportInliner {
  private final Scope scope;
  private final Set<Path> seen = new HashSet<>();
  private final Set<String> targetNames = new HashSet<>();

  private ImportInliner(Scope scope) {
    this.scope = scope;
  }

  /**
   * Returns the project with each {@code import} replaced by the imported content. An import stays
   * as it is if its file is missing, or if the file's name depends on a property that the build
   * sets.
   */
  static Element inlined(Element root, Path file, Scope scope) {
    return Element.of(root.name(), root.location())
        .withChildren(new ImportInliner(scope).contentOf(root, file));
  }

  /** As in Ant, a file's own target overrides an imported one of the same name. */
  private List<Element> contentOf(Element project, Path file) {
    seen.add(file);
    List<Element> own = new ArrayList<>(project.children());
    own.removeIf(
        child -> child.is("target") && !targetNames.add(child.attribute("name").orElse("")));
    List<Element> content = new ArrayList<>();
    for (Element child : own) {
      Optional<Path> imported =
          child.is("import")
              ? child
                  .resolve(scope::property)
                  .attribute("file")
                  .map(name -> file.resolveSibling(name).normalize())
                  .filter(Files::isRegularFile)
              : Optional.empty();
      if (imported.isEmpty()) {
        content.add(child);
      } else if (!seen.contains(imported.get())) {
        content.addAll(contentOf(Element.readXml(imported.get()), imported.get()));
      }
    }
    return content;
  }
}
