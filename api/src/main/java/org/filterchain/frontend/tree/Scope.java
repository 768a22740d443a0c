package org.filterchain.frontend.tree;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.filterchain.frontend.trust.Trust;
import org.filterchain.messages.Suggestions;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.jspecify.annotations.Nullable;

/** What elements refer to: properties, elements with an id, and the base folder. */
public final class Scope {

  private static final int MAX_DEPTH = 100;
  private static final int MAX_LOOKUPS = 100_000;

  private final Map<String, String> properties;
  private final @Nullable Function<String, @Nullable String> lookup;
  private final Map<String, Element> references;
  private final Path base;
  private final Trust trust;
  private final Function<Node, String> texts;
  private final Set<Path> namedPaths = new LinkedHashSet<>();
  private int listings;
  private int depth;
  private int lookups;

  /**
   * Creates a scope that is a live view of two maps.
   *
   * @param lookup knows the properties that the map lacks
   * @param texts gives the text of a path or a fileset
   */
  public Scope(
      Map<String, String> properties,
      @Nullable Function<String, @Nullable String> lookup,
      Map<String, Element> references,
      Path base,
      Trust trust,
      Function<Node, String> texts) {
    this.texts = texts;
    this.properties = properties;
    this.lookup = lookup;
    this.references = references;
    this.base = base;
    this.trust = trust;
  }

  /** Returns what elements may do here. */
  public Trust trust() {
    return trust;
  }

  /** Returns the function that knows the properties which cannot be listed. */
  public Optional<Function<String, @Nullable String>> lookup() {
    return Optional.ofNullable(lookup);
  }

  /** Returns each path that has been resolved. */
  public Set<Path> namedPaths() {
    return namedPaths;
  }

  /** Returns how many values so far have rested on what folders hold. */
  public int listings() {
    return listings;
  }

  /** Returns the properties. */
  public Map<String, String> properties() {
    return properties;
  }

  /** Returns the folder that relative paths start from. */
  public Path base() {
    return base;
  }

  /** Returns a property's value, or with {@code toString:id} the text of a path or a fileset. */
  public @Nullable String property(String name) {
    Element path =
        trust.mayListFiles() && namesReference(name)
            ? references.get(name.substring(name.indexOf(':') + 1))
            : null;
    if (path == null) {
      String value = properties.get(name);
      return value != null || lookup == null ? value : lookup.apply(name);
    }
    listings++;
    if (!path.is("fileset") && !kind(path).equals("path")) {
      throw Unsupported.at(
          path.location(), "the text of a " + path.name(), ", only that of a path or a fileset.");
    }
    return nested(path, () -> texts.apply(node(path)));
  }

  /** Returns whether a property's name asks for the text of an element with an id. */
  public static boolean namesReference(String name) {
    return name.startsWith("toString:") || name.startsWith("ant.refid:");
  }

  /** Returns whether an id is that of a path. */
  public boolean isPathId(String id) {
    Element element = references.get(id);
    return element != null && kind(element).equals("path");
  }

  /** Returns a path in the base folder. As in Ant, either slash separates names. */
  public Path resolve(String path) {
    Path resolved = base.resolve(path.replace('\\', '/')).normalize();
    namedPaths.add(resolved);
    return resolved;
  }

  /** Notes each element of a tree that has an id. */
  public void register(Element tree) {
    Optional<String> id = tree.attribute("id");
    if (id.isPresent()) {
      references.put(id.get(), tree);
    }
    for (Element child : tree.children()) {
      register(child);
    }
  }

  /** Returns an element with its properties expanded, and its {@code refid} followed. */
  public Node node(Element element) {
    Element resolved = element.resolve(this::property);
    if (!resolved.attributes().containsKey("refid")) {
      return new Node(resolved, this);
    }
    Node reference = new Node(resolved, this).allow("refid", "");
    Node target = referenced(reference, "refid");
    if (!kind(target.element()).equals(kind(element))) {
      throw reference.error("refid", "that is the id of a " + target.element().name());
    }
    return target;
  }

  /** Returns the element whose id an attribute holds. */
  public Node referenced(Node from, String attribute) {
    String id = from.required(attribute);
    Element target = references.get(id);
    if (target == null) {
      throw from.error(
          attribute, "no element has that id." + Suggestions.didYouMean(id, references.keySet()));
    }
    return nested(from.element(), () -> node(target));
  }

  /** Runs a step into an element, and stops references that circle or multiply without end. */
  public <T> T nested(Element element, Supplier<T> step) {
    lookups = depth == 0 ? 0 : lookups + 1;
    if (depth >= MAX_DEPTH || lookups > MAX_LOOKUPS) {
      throw new ChainException(
          element.location(),
          element.name() + " refers to itself, or to too much: check each refid");
    }
    depth++;
    try {
      return step.get();
    } finally {
      depth--;
    }
  }

  private static String kind(Element element) {
    String name = element.name().toLowerCase(Locale.ROOT);
    return name.equals("classpath") ? "path" : name.endsWith("mapper") ? "mapper" : name;
  }
}
