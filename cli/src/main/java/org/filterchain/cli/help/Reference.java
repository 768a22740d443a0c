package org.filterchain.cli.help;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.filterchain.Registry;
import org.filterchain.cli.terminal.Page;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Parameter;

/** The reference of the installed providers and formats, made from their declarations. */
public final class Reference {
  private Reference() {}

  /** Returns the names of the providers, one on each line. */
  public static String names(Registry registry) {
    return CatalogEntry.providers(registry).stream()
        .map(entry -> entry.name() + "\n")
        .distinct()
        .collect(Collectors.joining());
  }

  /** Returns a table of each kind of provider, and one of the formats. */
  public static String list(Registry registry, int columns) {
    List<CatalogEntry> entries = CatalogEntry.all(registry);
    Page page = new Page(columns);
    for (CatalogEntry.Kind kind : CatalogEntry.Kind.values()) {
      Map<String, String> rows = new LinkedHashMap<>();
      for (CatalogEntry entry : entries) {
        if (entry.is(kind) && entries.stream().noneMatch(other -> other.shadows(entry))) {
          String origin = entry.isBuiltIn() ? "" : entry.origin() + "\n";
          String hidden =
              entries.stream()
                  .filter(entry::shadows)
                  .map(
                      other ->
                          " It takes the place of the built-in "
                              + other.className().orElseThrow()
                              + ".")
                  .collect(Collectors.joining());
          rows.merge(
              entry.name(),
              origin + entry.declaration().summary() + hidden,
              (one, namesake) -> one + "\n" + namesake);
        }
      }
      page.section(kind.name().charAt(0) + kind.toString().substring(1) + "s").table(2, rows);
    }
    page.gap()
        .paragraph("A plugin is listed with its jar. `filterchain describe NAME` tells more.");
    return page.toString();
  }

  /**
   * Returns the summary, by name, of each provider and format that only the second registry has.
   */
  public static Map<String, String> added(Registry before, Registry after) {
    Set<String> known = new HashSet<>();
    CatalogEntry.all(before).forEach(entry -> entry.className().ifPresent(known::add));
    Map<String, String> rows = new LinkedHashMap<>();
    for (CatalogEntry entry : CatalogEntry.all(after)) {
      if (entry.className().filter(known::contains).isEmpty()) {
        rows.put(
            entry.name() + (entry.is(CatalogEntry.Kind.FORMAT) ? " (format)" : ""),
            entry.declaration().summary());
      }
    }
    return rows;
  }

  /** Returns the page for a name. If a provider and a format both have it, both are shown. */
  public static String describe(Registry registry, String name, int columns) {
    List<CatalogEntry> entries = new ArrayList<>(CatalogEntry.formats(registry));
    entries.removeIf(entry -> !entry.hasName(name));
    if (entries.isEmpty()
        || CatalogEntry.providers(registry).stream().anyMatch(entry -> entry.hasName(name))) {
      entries.add(0, CatalogEntry.of(registry.get(name)));
    }
    Page page = new Page(columns);
    entries.forEach(entry -> describe(entry, page));
    return page.toString();
  }

  private static void describe(CatalogEntry entry, Page page) {
    Declaration declaration = entry.declaration();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "kind",
        entry.kinds().stream().map(CatalogEntry.Kind::toString).collect(Collectors.joining(" and "))
            + (declaration.has(Declaration.Feature.HOLDS_INPUT) ? "; holds its input" : ""));
    facts.put("from", entry.origin());
    entry.className().ifPresent(name -> facts.put("class", name));
    if (!declaration.aliases().isEmpty()) {
      facts.put("also", String.join(", ", declaration.aliases()));
    }
    page.gap().paragraph(declaration.name() + ": " + declaration.summary()).table(2, facts);
    if (!entry.parameters().isEmpty()) {
      page.section("Parameters").table(2, rows(entry.parameters(), ""));
    }
    Map<String, String> nested = new LinkedHashMap<>();
    for (Declaration child : declaration.nested()) {
      nested.put(child.name(), child.summary() + shortForm(child));
      nested.putAll(rows(child.parameters(), child.name() + " "));
    }
    nested.putAll(entry.otherNested());
    if (!nested.isEmpty()) {
      page.section("Nested").table(2, nested);
    }
    for (Example example : declaration.examples()) {
      page.section("Example").chain(example.chain()).table(4, rows(example));
    }
  }

  private static Map<String, String> rows(List<Parameter<?>> parameters, String owner) {
    Map<String, String> rows = new LinkedHashMap<>();
    for (Parameter<?> parameter : parameters) {
      rows.put(
          owner + parameter.name() + "=" + form(parameter),
          meaning(parameter)
              + (parameter.isRequired() ? " Required." : "")
              + defaultOf(parameter).map(text -> " Default: " + text + ".").orElse(""));
    }
    return rows;
  }

  private static Map<String, String> rows(Example example) {
    Map<String, String> rows = new LinkedHashMap<>();
    example.properties().forEach((name, value) -> rows.put("-D" + name, Page.visible(value)));
    example.files().forEach((name, content) -> rows.put(name, Page.visible(content)));
    example.path().ifPresent(path -> rows.put("path", path));
    rows.put("input", Page.visible(example.input()));
    rows.put("output", Page.visible(example.output()));
    return rows;
  }

  static String form(Parameter<?> parameter) {
    return switch (parameter.type()) {
      case CHOICE -> String.join("|", parameter.choices());
      case FLAG -> "true|false";
      case ESCAPED_TEXT -> "TEXT";
      case FORMAT -> "none|auto|FORMAT";
      default -> parameter.type().name();
    };
  }

  static String meaning(Parameter<?> parameter) {
    return parameter.summary()
        + (parameter.type() == Parameter.Type.ESCAPED_TEXT
            ? " Takes \\n, \\r, \\t, \\f and \\\\."
            : "")
        + (parameter.isPositional() ? " Positional." : "");
  }

  static Optional<String> defaultOf(Parameter<?> parameter) {
    return parameter.defaultValue().filter(text -> !text.isEmpty()).map(Page::visible);
  }

  /** Returns a sentence on how else a nested element can be written, if it can. */
  static String shortForm(Declaration child) {
    if (child.parameters().size() != 1) {
      return "";
    }
    return " In short: "
        + child.name()
        + "=VALUE"
        + (child.parameters().get(0).isPositional() ? ", or a bare value." : ".");
  }
}
