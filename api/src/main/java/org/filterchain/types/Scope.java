package org.filterchain.types;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.filterchain.names.FileNames;
import org.filterchain.names.Suggestions;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.jspecify.annotations.Nullable;

/** What elements refer to: properties, elements with an id, and the base folder. */
public final class Scope {
  private static final String TO_STRING = "toString:";
  private static final int MAX_DEPTH = 100;
  private static final int MAX_LOOKUPS = 100_000;

  private final Map<String, String> properties;
  private final Map<String, Element> references;
  private final Path base;
  private final boolean mayListFiles;
  private int depth;
  private int lookups;

  /**
   * Creates a scope that is a live view of two maps.
   *
   * @param mayListFiles whether {@code ${toString:id}} works, which can reveal a folder's content
   */
  public Scope(
      Map<String, String> properties,
      Map<String, Element> references,
      Path base,
      boolean mayListFiles) {
    this.mayListFiles = mayListFiles;
    this.properties = properties;
    this.references = references;
    this.base = base;
  }

  /** Returns the JVM's system properties, which Ant's chains can use. */
  public static Map<String, String> systemProperties() {
    return PropertyFiles.toMap(System.getProperties());
  }

  /** Returns the properties. */
  public Map<String, String> properties() {
    return properties;
  }

  /** Returns the folder that relative paths start from. */
  public Path base() {
    return base;
  }

  /** Returns a property's value, or with {@code toString:id} the text of a path. */
  public @Nullable String property(String name) {
    if (!name.startsWith(TO_STRING)
        || !mayListFiles
        || !isPathId(name.substring(TO_STRING.length()))) {
      return properties.get(name);
    }
    Element path = requireNonNull(references.get(name.substring(TO_STRING.length())));
    StringJoiner joined = new StringJoiner(File.pathSeparator);
    for (Path entry : nested(path, () -> PathList.of(node(path)))) {
      if (!FileNames.isText(entry)) {
        throw new ChainException(
            path.location(),
            FileNames.shown(entry) + " is a name that is no valid text: rename or exclude it");
      }
      joined.add(entry.toString());
    }
    return joined.toString();
  }

  boolean isPathId(String id) {
    Element element = references.get(id);
    return element != null && kind(element).equals("path");
  }

  /** Returns a path in the base folder. As in Ant, either slash separates names. */
  public Path resolve(String path) {
    return base.resolve(path.replace('\\', '/')).normalize();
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
