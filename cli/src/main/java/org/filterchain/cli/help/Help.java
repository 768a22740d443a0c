package org.filterchain.cli.help;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.filterchain.cli.options.ExitStatus;
import org.filterchain.cli.options.Subcommand;
import org.filterchain.cli.terminal.Page;

/** The text of {@code --help}. The man page is made from the same parts. */
public final class Help {
  static final String PURPOSE = "Unix pipes for text, with Apache Ant's filter chains";

  static final String CHAINS =
      "CHAIN is filters with | between them, in one argument; -f FILE stands for it. Bare values"
          + " fill positional parameters, parentheses hold nested elements, and quotes hold"
          + " anything literally:";

  static final List<String> SAMPLE_CHAINS =
      List.of(
          "headfilter 10 | linecontains blee",
          "replaceregex '(a|b)' '[\\1]' flags=g",
          "tokenfilter delimoutput=, (stringtokenizer | trim)",
          "replacetokens (token key=DATE value=today)");

  private Help() {}

  public static String overview(int columns) {
    Map<String, String> rows = new LinkedHashMap<>();
    for (Subcommand command : Subcommand.values()) {
      rows.put((command.word() + " " + command.operands).strip(), command.summary);
    }
    Page page = new Page(columns).paragraph("Usage: filterchain COMMAND [OPTION...] ARGUMENT...");
    page.gap().paragraph(PURPOSE + ".").section("Commands").table(2, rows);
    return chains(page)
        .section("Exit status")
        .table(2, exitStatuses())
        .gap()
        .paragraph(
            "`filterchain COMMAND --help` shows the options, and `filterchain --version` the"
                + " version.")
        .toString();
  }

  public static String of(Subcommand command, int columns) {
    Map<String, String> rows = new LinkedHashMap<>();
    command.flags().forEach(flag -> rows.put(flag.synopsis(), flag.description));
    Page page =
        new Page(columns)
            .paragraph("Usage: filterchain " + command.word() + " [OPTION...] " + command.operands);
    page.gap().paragraph(command.summary);
    return (command.takesChain() ? chains(page) : page)
        .section("Options")
        .table(2, rows)
        .section("Example")
        .command("filterchain " + command.example)
        .toString();
  }

  private static Page chains(Page page) {
    page.gap().paragraph(CHAINS);
    SAMPLE_CHAINS.forEach(page::chain);
    return page;
  }

  static Map<String, String> exitStatuses() {
    return new TreeMap<>(
        Map.of(
            String.valueOf(ExitStatus.DONE), "The work is done, and nothing was lost.",
            String.valueOf(ExitStatus.DIFFERENT), "--check found a difference.",
            String.valueOf(ExitStatus.MISTAKE),
                "The command, the chain or the build file is wrong.",
            String.valueOf(ExitStatus.FAILURE), "Reading, filtering or writing failed."));
  }
}
