package org.filterchain.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.FormatRegistration;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Provider;
import org.filterchain.spi.Registration;
import org.filterchain.spi.StringFilterProvider;
import org.filterchain.spi.TokenizerProvider;

/** The {@code list} and {@code describe} subcommands. */
final class Reference {
  private static final String STRING_FILTER = "string filter";

  private static final String FORMAT = "format";

  private Reference() {}

  /** A provider or a format. */
  private record Item(Declaration declaration, List<String> kinds, String origin, Class<?> type) {
    static Item of(Registration found) {
      return new Item(
          found.declaration(),
          kindsOf(found.provider()),
          origin(found.origin(), found.version()),
          found.provider().getClass());
    }

    static Item of(FormatRegistration found) {
      return new Item(
          found.declaration(),
          List.of(FORMAT),
          origin(found.origin(), found.version()),
          found.format().getClass());
    }

    private static String origin(String jar, Optional<String> version) {
      return jar
          + version.filter(number -> !jar.contains(number)).map(number -> " " + number).orElse("");
    }
  }

  static void list(CommandRun run) throws IOException {
    run.arguments.operands(0, 0);
    List<Item> items = new ArrayList<>(run.registry.providers().stream().map(Item::of).toList());
    if (run.arguments.has(Flag.NAMES)) {
      run.terminal.print(
          items.stream()
              .map(item -> item.declaration().name() + "\n")
              .distinct()
              .collect(Collectors.joining()));
      return;
    }
    run.registry.formats().forEach(found -> items.add(Item.of(found)));
    int nameWidth =
        items.stream().mapToInt(item -> item.declaration().name().length()).max().orElse(1);
    int originWidth = items.stream().mapToInt(item -> item.origin().length()).max().orElse(1);
    String row = "  %-" + nameWidth + "s  %-" + originWidth + "s  %s\n";
    StringJoiner groups = new StringJoiner("\n");
    for (String kind : List.of("filter", "tokenizer", STRING_FILTER, FORMAT)) {
      StringBuilder group =
          new StringBuilder(
              kind.substring(0, 1).toUpperCase(Locale.ROOT) + kind.substring(1) + "s:\n");
      for (Item item : items) {
        if (item.kinds().contains(kind)) {
          group.append(
              String.format(
                  row, item.declaration().name(), item.origin(), item.declaration().summary()));
        }
      }
      groups.add(group);
    }
    run.terminal.print(groups.toString());
    run.registry.problems().forEach(run.terminal.err()::println);
  }

  /** A provider and a format may have one name, and then both are shown. */
  static void describe(CommandRun run) throws IOException {
    String name = run.arguments.operands(1, 1).get(0);
    List<Item> items = new ArrayList<>(run.registry.formats().stream().map(Item::of).toList());
    items.removeIf(
        item ->
            !item.declaration().name().equalsIgnoreCase(name)
                && !item.type().getName().equals(name));
    if (items.isEmpty()
        || run.registry.providers().stream()
            .anyMatch(found -> found.declaration().name().equalsIgnoreCase(name))) {
      items.add(0, Item.of(run.registry.get(name)));
    }
    run.terminal.print(
        items.stream().map(Reference::description).collect(Collectors.joining("\n")));
  }

  private static String description(Item item) {
    Declaration declaration = item.declaration();
    List<String> kinds = item.kinds();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "kind",
        String.join(" and ", kinds)
            + (declaration.has(Declaration.Feature.HOLDS_INPUT) ? "; holds its input" : ""));
    facts.put("from", item.origin());
    facts.put("class", item.type().getName());
    if (!declaration.aliases().isEmpty()) {
      facts.put("also", String.join(", ", declaration.aliases()));
    }
    StringBuilder text =
        new StringBuilder(
            declaration.name() + ": " + declaration.summary() + "\n" + Help.table(facts));
    Map<String, String> parameters = parameters(declaration, "");
    if (kinds.contains(STRING_FILTER)) {
      parameters.put(
          "byline=true|false",
          "Directly in a chain: whether a token is a line, or the whole input. Default: true.");
    }
    if (declaration.has(Declaration.Feature.CLASS_PATH)) {
      parameters.put(
          "classpath=PATH", "Where to find classes. Also as classpathref=ID, or nested.");
    }
    section(text, "Parameters", Help.table(parameters));
    section(text, "Nested", Help.table(nested(declaration)));
    declaration.examples().forEach(example -> section(text, "Example", example(example)));
    return text.toString();
  }

  private static void section(StringBuilder text, String title, String body) {
    if (!body.isEmpty()) {
      text.append('\n').append(title).append(":\n").append(body);
    }
  }

  private static Map<String, String> parameters(Declaration declaration, String indent) {
    Map<String, String> rows = new LinkedHashMap<>();
    for (Parameter<?> parameter : declaration.parameters()) {
      String form =
          switch (parameter.type()) {
            case CHOICE -> String.join("|", parameter.choices());
            case FLAG -> "true|false";
            case ESCAPED_TEXT -> "TEXT";
            case FORMAT -> "none|auto|FORMAT";
            default -> parameter.type().name();
          };
      rows.put(
          indent + parameter.name() + "=" + form,
          parameter.summary()
              + (parameter.type() == Parameter.Type.ESCAPED_TEXT
                  ? " Takes \\n, \\r, \\t, \\f and \\\\."
                  : "")
              + (parameter.isRequired() ? " Required." : "")
              + (parameter.isPositional() ? " Positional." : "")
              + parameter
                  .defaultValue()
                  .filter(text -> !text.isEmpty())
                  .map(text -> " Default: " + visible(text) + ".")
                  .orElse(""));
    }
    return rows;
  }

  private static Map<String, String> nested(Declaration declaration) {
    Map<String, String> rows = new LinkedHashMap<>();
    for (Declaration child : declaration.nested()) {
      boolean single = child.parameters().size() == 1;
      String bare = single && child.parameters().get(0).isPositional() ? ", or a bare value" : "";
      rows.put(
          child.name(),
          child.summary() + (single ? " In short: " + child.name() + "=VALUE" + bare + "." : ""));
      rows.putAll(parameters(child, child.name() + " "));
    }
    if (declaration.has(Declaration.Feature.TOKEN_PARTS)) {
      rows.put("any tokenizer", "At most one.");
      rows.put("any string filter", "Any number, which apply in order.");
    }
    if (declaration.has(Declaration.Feature.PROPERTY_SETS)) {
      rows.put("propertyset", "The properties to use, as in Ant.");
    }
    return rows;
  }

  private static String example(Example example) {
    Map<String, String> rows = new LinkedHashMap<>();
    example.properties().forEach((name, value) -> rows.put("-D" + name, visible(value)));
    example.files().forEach((name, content) -> rows.put(name, visible(content)));
    rows.put("input", visible(example.input()));
    rows.put("output", visible(example.output()));
    return "  " + example.chain() + "\n" + Help.table(rows).indent(2);
  }

  /** Shows white space by its symbols, so that a backslash can stay itself. */
  static String visible(String text) {
    return text.replace("\r", "␍")
        .replace("\n", "␊")
        .replace("\t", "␉")
        .replaceAll("^ |(?<= ) | (?= )| $", "·");
  }

  private static List<String> kindsOf(Provider provider) {
    List<String> kinds = new ArrayList<>();
    if (provider instanceof FilterProvider) {
      kinds.add("filter");
    }
    if (provider instanceof TokenizerProvider) {
      kinds.add("tokenizer");
    }
    if (provider instanceof StringFilterProvider) {
      kinds.add(STRING_FILTER);
    }
    return kinds;
  }
}
