package org.filterchain.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.filterchain.Chain;
import org.filterchain.cli.options.Flag;
import org.filterchain.cli.options.FlagGroup;
import org.filterchain.cli.options.Flags;
import org.filterchain.cli.options.Usage;
import org.filterchain.cli.options.ValueType;
import org.filterchain.cli.run.CommandRun;
import org.filterchain.tasks.Tasks;

/** {@code properties}: filters a properties file, and prints its entries in a normal form. */
final class PropertiesCommand implements Subcommand {
  private static final Flag JSON = Flag.of("json", "Print a JSON object.");
  private static final Flag PREFIX =
      Flag.of("prefix", "TEXT", ValueType.TEXT, "Put this and a dot before each name.");

  @Override
  public Usage usage() {
    return Usage.of("properties", "Filter a properties file, and print its entries.")
        .withChainAnd("FILE")
        .withExample("--json 'linecontains db.' app.properties")
        .withOptions(
            FlagGroup.main(
                JSON,
                PREFIX,
                Flags.FILE,
                Flags.ENCODING.describedAs(
                    "Read this encoding, unless a byte-order mark (BOM) names another. Default:"
                        + " UTF-8, or ISO-8859-1 for a file that is not valid UTF-8.")),
            Flags.VALUE_OPTIONS,
            Flags.LIMIT_OPTIONS);
  }

  @Override
  public void execute(CommandRun run) throws IOException {
    String file = run.arguments().operands().get(0);
    Tasks tasks = run.tasks(run.chain());
    Map<String, String> entries =
        file.equals("-")
            ? tasks.loadProperties(run.text(file))
            : tasks.loadProperties(Path.of(file));
    String prefix =
        run.arguments().one(PREFIX).map(text -> text.endsWith(".") ? text : text + ".").orElse("");
    List<String> texts = new ArrayList<>();
    entries.forEach((name, value) -> texts.addAll(List.of(prefix + name, value)));
    boolean json = run.arguments().has(JSON);
    StringJoiner printed =
        json
            ? new StringJoiner(",\n", "{\n", "\n}\n").setEmptyValue("{}\n")
            : new StringJoiner("\n", "", "\n").setEmptyValue("");
    for (Iterator<String> strings = asJsonStrings(texts).iterator(); strings.hasNext(); ) {
      String name = strings.next();
      String value = strings.next();
      printed.add(
          json
              ? "  " + name + ": " + value
              : unquoted(name).replaceAll("[ =:#!]", "\\\\$0")
                  + "="
                  + unquoted(value).replaceFirst("^ ", "\\\\ "));
    }
    run.terminal().print(printed.toString());
  }

  /**
   * Quotes some texts by rendering them with the installed JSON format. Each result is one line.
   */
  private static List<String> asJsonStrings(List<String> texts) {
    String template =
        IntStream.range(0, texts.size())
            .mapToObj(i -> "\"${" + i + "}\"\n")
            .collect(Collectors.joining());
    Chain quoting =
        Chain.builder()
            .propertyLookup(index -> texts.get(Integer.parseInt(index)))
            .addPipe("expandproperties escape=json")
            .build();
    return quoting.apply(template).lines().toList();
  }

  /** Converts a JSON string for a properties file, which has the same escapes but for the quote. */
  private static String unquoted(String json) {
    return json.substring(1, json.length() - 1).replace("\\\"", "\"");
  }
}
