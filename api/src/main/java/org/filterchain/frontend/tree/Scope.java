package org.filterchain.frontend.tree;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.filterchain.frontend.trust.Trust;
import org.filterchain.messages.Suggestions;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Value;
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
  private final Set<Path> namedPaths;

  /**
   * The scope of the chain that the user wrote. It is this one, unless this was {@link #called}.
   */
  private final Scope outermost;

  private final RecipeArguments arguments = new RecipeArguments();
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
    this(properties, lookup, references, base, trust, pathToString, null);
  }

  private Scope(
      Map<String, String> properties,
      @Nullable Function<String, @Nullable String> lookup,
      Map<String, Element> references,
      Path base,
      Trust trust,
      Function<Node, String> pathToString,
      @Nullable Scope outermost) {
    this.outermost = requireNonNullElse(outermost, this);
    this.namedPaths = outermost == null ? new LinkedHashSet<>() : outermost.namedPaths;
    this.pathToString = pathToString;
    this.properties = properties;
    this.lookup = lookup;
    this.references = references;
    this.base = base;
    this.trust = trust;
  }

  /**
   * Returns the scope of the stages that an element of this scope is composed of. It has the same
   * properties, but its own ids and arguments.
   */
  public Scope called(Path folder, Trust calleeTrust) {
    return new Scope(
        properties, lookup, new HashMap<>(), folder, calleeTrust, pathToString, outermost);
  }

  /** Sets a recipe's parameter. It works in attributes alone, where it hides a property. */
  public void setArgument(String name, Value value, Scope writtenIn) {
    arguments.set(
        name, writtenIn.original(value), writtenIn.trustOf(value), writtenIn.ownerOf(value));
  }

  /** Returns a value as its author wrote it, even if that was the caller of this recipe. */
  public Value original(Value value) {
    return arguments.original(value);
  }

  /** Returns the names that attributes can use, except for those of the lookup function. */
  public Set<String> names() {
    Set<String> names = new HashSet<>(properties.keySet());
    names.addAll(arguments.names());
    return names;
  }

  /**
   * Returns the trust that applies to an expanded value. A recipe is trusted, but what an untrusted
   * chain has put into one of its values is not.
   */
  public Trust trustOf(Value value) {
    return trust == outermost.trust || arguments.vouchFor(value) ? trust : Trust.NONE;
  }

  /** Returns the least trust that applies to any value in an element or below it. */
  Trust trustOf(Element element) {
    boolean isTainted =
        trust != outermost.trust
            && (Stream.concat(element.values().stream(), element.attributes().values().stream())
                    .anyMatch(value -> trustOf(value) != trust)
                || element.children().stream().anyMatch(child -> trustOf(child) != trust));
    return isTainted ? Trust.NONE : trust;
  }

  /** A path that starts with a parameter is the caller's, and so is relative to the caller. */
  private Scope ownerOf(Value value) {
    return arguments.ownerOfStart(value).orElse(this);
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
    String argument = arguments.textOf(name);
    if (argument != null) {
      return argument;
    }
    Element path =
        trust.mayListFiles() && namesReference(name)
            ? references.get(name.substring(name.indexOf(':') + 1))
            : null;
    if (path == null) {
      String value = properties.get(name);
      if (value == null && lookup != null) {
        value = lookup.apply(name);
      }
      // A setting has no other way to hold a line break, so this works without system properties.
      return value == null && name.equals("line.separator") ? System.lineSeparator() : value;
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
    String slashed = path.replace('\\', '/');
    // A recipe's folder may be in a jar, but an absolute path is not.
    Path outer = outermost.base.getFileSystem().getPath(slashed);
    Path resolved = (outer.isAbsolute() ? outer : base.resolve(slashed)).normalize();
    recordPath(resolved);
    return resolved;
  }

  /** Resolves the file that an expanded value names. */
  public Path resolve(Value value) {
    Path given = value.path().orElse(null);
    if (given != null && !equals(outermost) && namedPaths.contains(given)) {
      // A provider passes on a file that was resolved for it.
      return given;
    }
    if (given == null
        || given.getFileSystem().equals(outermost.base.getFileSystem())
        || (given.getFileSystem().equals(FileSystems.getDefault()) && !given.isAbsolute())) {
      return ownerOf(value).resolve(value.text());
    }
    recordPath(given);
    return given;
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
