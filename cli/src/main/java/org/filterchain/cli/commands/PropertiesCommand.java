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
import org.filterchain.tasks.Tasks;

/** The {@code properties} subcommand. */
public final class PropertiesCommand {
  private PropertiesCommand() {}

  public static void run(CommandRun run) throws IOException {
    String file = run.arguments.operands(1, 1).get(0);
    Tasks tasks = run.tasks(run.chain());
    Map<String, String> entries =
        file.equals("-")
            ? tasks.loadProperties(run.text(file))
            : tasks.loadProperties(Path.of(file));
    String prefix =
        run.arguments
            .one(Flag.PREFIX)
            .map(text -> text.endsWith(".") ? text : text + ".")
            .orElse("");
    List<String> texts = new ArrayList<>();
    entries.forEach((name, value) -> texts.addAll(List.of(prefix + name, value)));
    boolean json = run.arguments.has(Flag.JSON);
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
              : bare(name).replaceAll("[ =:#!]", "\\\\$0")
                  + "="
                  + bare(value).replaceFirst("^ ", "\\\\ "));
    }
    run.terminal.print(printed.toString());
  }

  /** Has the installed JSON format quote some texts. Each result is one line. */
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

  /** A properties file has the same escapes, and needs none for a quote. */
  private static String bare(String json) {
    return json.substring(1, json.length() - 1).replace("\\\"", "\"");
  }
}
