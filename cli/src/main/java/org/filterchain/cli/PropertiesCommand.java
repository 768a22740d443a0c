package org.filterchain.cli;

import com.google.common.escape.CharEscaperBuilder;
import com.google.common.escape.Escaper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.StringJoiner;
import org.filterchain.tasks.Tasks;
import org.filterchain.types.PropertyFiles;

/** The {@code properties} subcommand. */
final class PropertiesCommand {
  private static final Escaper JSON = backslashed().addEscape('"', "\\\"").toEscaper();
  private static final Escaper VALUE = backslashed().toEscaper();
  private static final Escaper KEY =
      backslashed()
          .addEscape(' ', "\\ ")
          .addEscape('=', "\\=")
          .addEscape(':', "\\:")
          .addEscape('#', "\\#")
          .addEscape('!', "\\!")
          .toEscaper();

  private PropertiesCommand() {}

  private static CharEscaperBuilder backslashed() {
    CharEscaperBuilder builder = new CharEscaperBuilder();
    for (char c = 0; c < ' '; c++) {
      builder.addEscape(c, "\\u" + HexFormat.of().toHexDigits(c));
    }
    return builder
        .addEscape('\\', "\\\\")
        .addEscape('\n', "\\n")
        .addEscape('\r', "\\r")
        .addEscape('\t', "\\t");
  }

  static void run(Setup setup) throws IOException {
    String file = setup.arguments.operands(1, 1).get(0);
    Tasks tasks = setup.tasks(setup.chain());
    Map<String, String> entries =
        file.equals("-")
            ? tasks.loadProperties(setup.text(file))
            : tasks.loadProperties(Path.of(file));
    String prefix = setup.arguments.one(Flag.PREFIX).map(PropertyFiles::dotted).orElse("");
    boolean json = setup.arguments.has(Flag.JSON);
    StringJoiner printed =
        json
            ? new StringJoiner(",\n", "{\n", "\n}\n").setEmptyValue("{}\n")
            : new StringJoiner("\n", "", "\n").setEmptyValue("");
    entries.forEach(
        (name, value) ->
            printed.add(
                json
                    ? "  \"" + JSON.escape(prefix + name) + "\": \"" + JSON.escape(value) + '"'
                    : KEY.escape(prefix + name)
                        + (value.startsWith(" ") ? "=\\" : "=")
                        + VALUE.escape(value)));
    setup.terminal.print(printed.toString());
  }
}
