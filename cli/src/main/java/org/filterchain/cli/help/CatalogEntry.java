package org.filterchain.cli.help;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.filterchain.Registry;
import org.filterchain.loading.units.PluginJars;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Format;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Registration;
import org.filterchain.spi.StringFilterProvider;
import org.filterchain.spi.TokenizerProvider;

/** A provider or a format, as the command shows it. */
public record CatalogEntry(
    Declaration declaration,
    List<Kind> kinds,
    String origin,
    Optional<String> className,
    Object service) {
  /** What an entry can be used as. */
  public enum Kind {
    FILTER,
    TOKENIZER,
    STRING_FILTER,
    FORMAT;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  static List<CatalogEntry> providers(Registry registry) {
    return registry.providers().stream().map(CatalogEntry::of).toList();
  }

  static List<CatalogEntry> formats(Registry registry) {
    return registry.formats().stream()
        .map(
            found ->
                new CatalogEntry(
                    found.declaration(),
                    List.of(Kind.FORMAT),
                    origin(found.origin(), found.version()),
                    Optional.of(found.format().getClass().getName()),
                    found.format()))
        .toList();
  }

  public static List<CatalogEntry> all(Registry registry) {
    return Stream.concat(providers(registry).stream(), formats(registry).stream()).toList();
  }

  static CatalogEntry of(Registration found) {
    List<Kind> kinds = new ArrayList<>();
    if (found.provider() instanceof FilterProvider) {
      kinds.add(Kind.FILTER);
    }
    if (found.provider() instanceof TokenizerProvider) {
      kinds.add(Kind.TOKENIZER);
    }
    if (found.provider() instanceof StringFilterProvider) {
      kinds.add(Kind.STRING_FILTER);
    }
    return new CatalogEntry(
        found.declaration(),
        kinds,
        origin(found.origin(), found.version()),
        found.className(),
        found.provider());
  }

  private static String origin(String jar, Optional<String> version) {
    return jar
        + version.filter(number -> !jar.contains(number)).map(number -> " " + number).orElse("");
  }

  public String name() {
    return declaration.name();
  }

  public boolean is(Kind kind) {
    return kinds.contains(kind);
  }

  public boolean escapes() {
    return service instanceof Format format && format.escapes();
  }

  boolean isBuiltIn() {
    return className.filter(PluginJars::isBuiltIn).isPresent();
  }

  public boolean hasName(String word) {
    return name().equalsIgnoreCase(word)
        || className.equals(Optional.of(word))
        || declaration.aliases().stream().anyMatch(word::equals);
  }

  /** Returns whether this shadows a built-in of the same name, which yields its name to plugins. */
  boolean shadows(CatalogEntry other) {
    return name().equals(other.name())
        && is(Kind.FORMAT) == other.is(Kind.FORMAT)
        && other.declaration.has(Declaration.Feature.YIELDS_NAME)
        && !declaration.has(Declaration.Feature.YIELDS_NAME);
  }

  /** Returns the parameters that it declares, and those that the engine gives it. */
  public List<Parameter<?>> parameters() {
    List<Parameter<?>> all = new ArrayList<>(declaration.parameters());
    if (is(Kind.STRING_FILTER)) {
      all.add(
          Parameter.flag(
                  "byline", "Directly in a chain: whether a token is a line, or the whole input.")
              .orElse(String.valueOf(!is(Kind.FILTER))));
    }
    if (declaration.has(Declaration.Feature.CLASS_PATH)) {
      all.add(
          Parameter.text(
              "classpath", "Where to find classes. Also as classpathref=ID, or nested."));
    }
    return all;
  }

  /** Describes the children that it accepts because of a feature, and not by a declaration. */
  Map<String, String> otherNested() {
    Map<String, String> rows = new LinkedHashMap<>();
    if (declaration.has(Declaration.Feature.TOKEN_PARTS)) {
      if (is(Kind.FILTER)) {
        rows.put("any tokenizer", "At most one.");
      }
      rows.put("any string filter", "Any number, which apply in order.");
    }
    if (declaration.has(Declaration.Feature.NESTED_CHAIN)) {
      rows.put("any filter", "Any number, which make a chain.");
    }
    if (declaration.has(Declaration.Feature.PROPERTY_SETS)) {
      rows.put("propertyset", "The properties to use, as in Ant.");
    }
    return rows;
  }
}
