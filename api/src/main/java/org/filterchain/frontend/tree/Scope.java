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

/**
 * The environment in which elements are interpreted: the properties, the elements that have an id,
 * the base folder and the trust.
 */
public final class Scope {

  private static final int MAX_DEPTH = 100;
  private static final int MAX_STEPS = 100_000;

  private final Map<String, String> properties;
  private final @Nullable Function<String, @Nullable String> lookup;
  private final Map<String, Element> references;
  private final Path base;
  private final Trust trust;
  private final Function<Node, String> pathToString;
  private final Set<Path> namedPaths = new LinkedHashSet<>();
  private int listings;
  private int depth;
  private int steps;

  /**
   * Creates a scope. The two maps are not copied, so later changes to them are visible.
   *
   * @param lookup supplies properties that are not in the map; may be null
   * @param references the elements that have an id, by id
   * @param pathToString converts a path or a fileset to a string, for {@code ${toString:id}}
   */
  public Scope(
      Map<String, String> properties,
      @Nullable Function<String, @Nullable String> lookup,
      Map<String, Element> references,
      Path base,
      Trust trust,
      Function<Node, String> pathToString) {
    this.pathToString = pathToString;
    this.properties = properties;
    this.lookup = lookup;
    this.references = references;
    this.base = base;
    this.trust = trust;
  }

  /** Returns the trust that applies to elements in this scope. */
  public Trust trust() {
    return trust;
  }

  /** Returns the function that supplies properties which are not in {@link #properties}. */
  public Optional<Function<String, @Nullable String>> lookup() {
    return Optional.ofNullable(lookup);
  }

  /** Returns every path that {@link #resolve} has returned so far. */
  public Set<Path> namedPaths() {
    return namedPaths;
  }

  /**
   * Returns how often {@code ${toString:id}} has been expanded. Such a value can depend on the
   * content of folders, so callers compare this count to detect results that may go stale.
   */
  public int folderListingCount() {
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
    if (!path.is("fileset") && !dataType(path).equals("path")) {
      throw UnsupportedFeature.at(
          path.location(), "the text of a " + path.name(), ", only that of a path or a fileset.");
    }
    return nested(path, () -> pathToString.apply(node(path)));
  }

  /** Returns whether a property's name asks for the text of an element with an id. */
  public static boolean namesReference(String name) {
    return name.startsWith("toString:") || name.startsWith("ant.refid:");
  }

  /** Returns whether an id is that of a path. */
  public boolean isPathId(String id) {
    Element element = references.get(id);
    return element != null && dataType(element).equals("path");
  }

  /** Resolves a path against the base folder. As in Ant, both kinds of slash are separators. */
  public Path resolve(String path) {
    Path resolved = base.resolve(path.replace('\\', '/')).normalize();
    recordPath(resolved);
    return resolved;
  }

  /** Records a file or a folder that the chain depends on. */
  public void recordPath(Path path) {
    namedPaths.add(path);
  }

  /** Registers each element of a tree that has an id, so that a {@code refid} can refer to it. */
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
    if (!dataType(target.element()).equals(dataType(element))) {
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

  /**
   * Runs a recursive step into an element. Limits on the depth and on the total number of steps
   * stop references that are circular or that multiply exponentially.
   */
  public <T> T nested(Element element, Supplier<T> step) {
    steps = depth == 0 ? 0 : steps + 1;
    if (depth >= MAX_DEPTH || steps > MAX_STEPS) {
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

  /** Returns the data type of an element. A {@code refid} must refer to one of the same type. */
  private static String dataType(Element element) {
    String name = element.name().toLowerCase(Locale.ROOT);
    if (name.equals("classpath")) {
      return "path";
    }
    return name.endsWith("mapper") ? "mapper" : name;
  }
}
