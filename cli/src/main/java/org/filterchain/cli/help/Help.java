package org.filterchain.cli.help;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.filterchain.cli.options.ExitStatus;
import org.filterchain.cli.options.FlagGroup;
import org.filterchain.cli.options.Usage;
import org.filterchain.cli.terminal.Page;

/** The text of {@code --help}. The man page is made from the same parts. */
public final class Help {
  static final String PURPOSE = "Unix pipes for text, with Apache Ant's filter chains";

  static final String CHAINS =
      "CHAIN is one argument: filters with | between them. -f FILE can replace it. A value without"
          + " a name fills the next positional parameter, parentheses enclose nested elements, and"
          + " text in quotes is literal:";

  static final List<String> SAMPLE_CHAINS =
      List.of(
          "headfilter 10 | linecontains blee",
          "replaceregex '(a|b)' '[\\1]' flags=g",
          "tokenfilter delimoutput=, (stringtokenizer | trim)",
          "replacetokens (token key=DATE value=today)");

  private Help() {}

  /** Returns the help of the whole command. */
  public static String overview(List<Usage> subcommands, int columns) {
    Map<String, String> rows = new LinkedHashMap<>();
    subcommands.forEach(usage -> rows.put(usage.synopsis(), usage.summary()));
    Page page = new Page(columns).paragraph("Usage: filterchain COMMAND [OPTION...] ARGUMENT...");
    page.gap().paragraph(PURPOSE + ".").section("Commands").table(2, rows);
    page.section("Example").command("filterchain " + subcommands.get(0).example());
    return chains(page)
        .section("Exit status")
        .table(2, exitStatuses())
        .gap()
        .paragraph(
            "`filterchain help COMMAND` shows the options, and `filterchain --version` the"
                + " version.")
        .toString();
  }

  /** Returns the help of one subcommand. */
  public static String of(Usage usage, int columns) {
    Page page =
        new Page(columns)
            .paragraph(
                "Usage: filterchain "
                    + usage.name()
                    + " [OPTION...] "
                    + usage.operands().synopsis());
    page.gap().paragraph(usage.summary());
    if (!usage.details().isEmpty()) {
      page.gap().paragraph(usage.details());
    }
    if (!usage.example().equals(usage.name())) {
      page.section("Example").command("filterchain " + usage.example());
    }
    List<FlagGroup> groups = usage.groups();
    options(page, groups.get(0));
    if (usage.takesChain()) {
      chains(page);
    }
    groups.subList(1, groups.size()).forEach(group -> options(page, group));
    return page.toString();
  }

  private static void options(Page page, FlagGroup group) {
    Map<String, String> rows = new LinkedHashMap<>();
    group.flags().forEach(flag -> rows.put(flag.synopsis(), flag.description()));
    page.section(group.title()).table(2, rows);
  }

  private static Page chains(Page page) {
    page.gap().paragraph(CHAINS);
    SAMPLE_CHAINS.forEach(page::chain);
    return page;
  }

  static Map<String, String> exitStatuses() {
    return new TreeMap<>(
        Map.of(
            String.valueOf(ExitStatus.SUCCESS), "The work is done, and nothing was lost.",
            String.valueOf(ExitStatus.DIFFERENT), "--check found a difference.",
            String.valueOf(ExitStatus.USAGE_ERROR),
                "The command, the chain or the build file is wrong.",
            String.valueOf(ExitStatus.FAILURE), "Reading, filtering or writing failed."));
  }
}
