package org.filterchain.cli;

import java.util.LinkedHashMap;
import java.util.Map;

/** The text of {@code --help}. */
final class Help {
  private static final int WIDTH = 100;

  private static final String CHAINS =
      """
      CHAIN is filters with | between them, in one argument; -f FILE stands for it. Bare values fill
      positional parameters, parentheses hold nested elements, and quotes hold anything literally:
        headfilter 10 | linecontains blee
        tokenfilter delimoutput=, (stringtokenizer | replaceregex '(a|b)' '[\\1]' flags=g)
        replacetokens (token key=DATE value=today)
      """;

  private Help() {}

  static String overview() {
    Map<String, String> rows = new LinkedHashMap<>();
    for (Subcommand command : Subcommand.values()) {
      rows.put(command.word() + " " + command.operands, command.summary);
    }
    return "Usage: filterchain COMMAND [OPTION...] ARGUMENT...\n\n"
        + "Unix pipes for text, with Apache Ant's filter chains.\n\nCommands:\n"
        + table(rows)
        + "\n"
        + CHAINS
        + "\n"
        + "Exit status: 0 done; 1 --check found a difference; 2 a wrong command, chain or build"
        + " file;\n"
        + "3 a failure while filtering.\n\n"
        + "`filterchain COMMAND --help` shows the options, and `filterchain --version` the"
        + " version.\n";
  }

  static String of(Subcommand command) {
    Map<String, String> rows = new LinkedHashMap<>();
    for (Flag flag : Flag.values()) {
      if (command.takes(flag)) {
        rows.put(flag.synopsis(), flag.description);
      }
    }
    return ("Usage: filterchain " + command.word() + " [OPTION...] " + command.operands).strip()
        + "\n\n"
        + command.summary
        + "\n\n"
        + (command.takesChain() ? CHAINS + "\n" : "")
        + "Options:\n"
        + table(rows)
        + "\nExample:\n  filterchain "
        + command.example
        + "\n";
  }

  /** Returns two columns, the second wrapped. */
  static String table(Map<String, String> rows) {
    int indent = rows.keySet().stream().mapToInt(String::length).max().orElse(0) + 3;
    StringBuilder table = new StringBuilder();
    rows.forEach(
        (term, text) -> {
          StringBuilder line =
              new StringBuilder("  " + term + " ".repeat(indent - 2 - term.length()));
          for (String word : text.split(" ", -1)) {
            if (line.length() > indent && line.length() + 1 + word.length() > WIDTH) {
              table.append(line).append('\n');
              line = new StringBuilder(" ".repeat(indent));
            }
            line.append(' ').append(word);
          }
          table.append(line.toString().stripTrailing()).append('\n');
        });
    return table.toString();
  }
}
