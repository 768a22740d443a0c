package org.filterchain;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.filterchain.frontend.binding.Binder;
import org.filterchain.frontend.tree.Scope;
import org.filterchain.frontend.trust.Trust;
import org.filterchain.frontend.types.PathList;
import org.filterchain.syntax.Element;
import org.jspecify.annotations.Nullable;

/** The stages and definitions that a {@link Chain.Builder} has collected, in order. */
final class ChainElements {
  /** An element; {@code base} is the folder of its file, if it came from one. */
  private record Part(Element element, @Nullable Path base, boolean isStage) {}

  private final List<Part> parts = new ArrayList<>();

  void addStage(Element stage, @Nullable Path base) {
    parts.add(new Part(requireNonNull(stage), base, /* isStage= */ true));
  }

  void addDefinition(Element definition) {
    parts.add(new Part(requireNonNull(definition), null, /* isStage= */ false));
  }

  void addAll(ChainElements other) {
    parts.addAll(other.parts);
  }

  /** Gives each element the scope of its base folder. All scopes share the properties and ids. */
  List<Binder.ScopedElement> withScopes(
      Map<String, String> properties,
      @Nullable Function<String, @Nullable String> lookup,
      Path defaultBase,
      Trust trust) {
    Map<String, Element> references = new HashMap<>();
    Map<Path, Scope> scopes = new HashMap<>();
    List<Binder.ScopedElement> scoped = new ArrayList<>();
    for (Part part : parts) {
      Scope scope =
          scopes.computeIfAbsent(
              requireNonNullElse(part.base(), defaultBase),
              base -> new Scope(properties, lookup, references, base, trust, PathList::textOf));
      scoped.add(new Binder.ScopedElement(part.element(), scope, part.isStage()));
    }
    return scoped;
  }

  /** Returns the files and folders that elements have named while they were bound. */
  static List<Path> namedPaths(List<Binder.ScopedElement> bound) {
    return bound.stream()
        .map(Binder.ScopedElement::scope)
        .distinct()
        .flatMap(scope -> scope.namedPaths().stream())
        // A file in a recipe's jar is a part of that plugin, and the jar has been closed.
        .filter(path -> path.getFileSystem().isOpen())
        .toList();
  }
}
