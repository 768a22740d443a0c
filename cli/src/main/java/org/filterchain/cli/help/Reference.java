package org.filterchain.cli.help;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.filterchain.cli.commands.CommandRun;
import org.filterchain.cli.options.Flag;
import org.filterchain.cli.terminal.Page;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Parameter;

/** The {@code list} and {@code describe} subcommands. */
public final class Reference {
  private Reference() {}

  public static void list(CommandRun run) throws IOException {
    run.arguments.operands(0, 0);
    if (run.arguments.has(Flag.NAMES)) {
      run.terminal.print(
          Item.providers(run.registry).stream()
              .map(item -> item.name() + "\n")
              .distinct()
              .collect(Collectors.joining()));
      return;
    }
    List<Item> items = Item.all(run.registry);
    Page page = new Page(run.terminal.columns());
    for (Item.Kind kind : Item.Kind.values()) {
      Map<String, String> rows = new LinkedHashMap<>();
      for (Item item : items) {
        if (item.is(kind) && items.stream().noneMatch(other -> other.hides(item))) {
          String origin = item.isBuiltIn() ? "" : item.origin() + "\n";
          String hidden =
              items.stream()
                  .filter(item::hides)
                  .map(other -> " It takes the place of the built-in " + other.className() + ".")
                  .collect(Collectors.joining());
          rows.merge(
              item.name(),
              origin + item.declaration().summary() + hidden,
              (one, rival) -> one + "\n" + rival);
        }
      }
      page.section(kind.name().charAt(0) + kind.toString().substring(1) + "s").table(2, rows);
    }
    page.gap()
        .paragraph("A plugin is listed with its jar. `filterchain describe NAME` tells more.");
    run.terminal.print(page.toString());
    run.registry.problems().forEach(run.terminal.err()::println);
  }

  /** A provider and a format may have one name, and then both are shown. */
  public static void describe(CommandRun run) throws IOException {
    String name = run.arguments.operands(1, 1).get(0);
    List<Item> items = new ArrayList<>(Item.formats(run.registry));
    items.removeIf(item -> !item.answersTo(name));
    if (items.isEmpty()
        || Item.providers(run.registry).stream().anyMatch(item -> item.answersTo(name))) {
      items.add(0, Item.of(run.registry.get(name)));
    }
    Page page = new Page(run.terminal.columns());
    items.forEach(item -> describe(item, page));
    run.terminal.print(page.toString());
  }

  private static void describe(Item item, Page page) {
    Declaration declaration = item.declaration();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "kind",
        item.kinds().stream().map(Item.Kind::toString).collect(Collectors.joining(" and "))
            + (declaration.has(Declaration.Feature.HOLDS_INPUT) ? "; holds its input" : ""));
    facts.put("from", item.origin());
    facts.put("class", item.className());
    if (!declaration.aliases().isEmpty()) {
      facts.put("also", String.join(", ", declaration.aliases()));
    }
    page.gap().paragraph(declaration.name() + ": " + declaration.summary()).table(2, facts);
    if (!item.parameters().isEmpty()) {
      page.section("Parameters").table(2, rows(item.parameters(), ""));
    }
    Map<String, String> nested = new LinkedHashMap<>();
    for (Declaration child : declaration.nested()) {
      nested.put(child.name(), child.summary() + shortForm(child));
      nested.putAll(rows(child.parameters(), child.name() + " "));
    }
    nested.putAll(item.otherNested());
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
