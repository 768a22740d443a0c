package org.filterchain.cli.help;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.filterchain.Registry;
import org.filterchain.cli.options.Flag;
import org.filterchain.cli.options.Subcommand;
import org.filterchain.cli.terminal.Page;

/** Writes the man page from the declarations of the subcommands and the options. */
final class ManPage {
  private static final List<List<String>> VARIABLES =
      List.of(
          List.of("JAVA_HOME, JAVA_OPTS", "The Java to run, and its options."),
          List.of("FILTERCHAIN_PLUGIN_PATH", "More jars and folders to load plugins from."),
          List.of(
              "FILTERCHAIN_CACHE", "Where to keep what speeds up the start. Empty means nowhere."),
          List.of("SOURCE_DATE_EPOCH", "The time for a build file's tstamp."),
          List.of("COLUMNS", "The most columns that help, list and describe use."),
          List.of("NO_COLOR", "Turns off the colours of a diff."));

  private final StringBuilder page = new StringBuilder();

  private ManPage() {}

  static String of(String date, Registry registry) {
    ManPage man = new ManPage();
    man.line(".\\\" Made from the declarations by `mvn verify -Dupdate`.");
    man.line(".TH FILTERCHAIN 1 " + date + " Filterchain \"User Commands\"")
        .line(".nr HY 0")
        .line(".nh")
        .line(".ad l");
    man.line(".SH NAME").line("filterchain \\- " + escape(Help.PURPOSE));
    man.synopsis();
    man.description();
    man.options();
    man.line(".SH FILTERS")
        .line(
            bold("filterchain describe")
                + " "
                + italics("NAME")
                + " shows the parameters of each.");
    Item.all(registry).stream()
        .filter(item -> !item.is(Item.Kind.FORMAT))
        .forEach(item -> man.term(bold(item.name()), item.declaration().summary()));
    man.line(".SH EXIT STATUS");
    Help.exitStatuses().forEach((status, meaning) -> man.term(bold(status), meaning));
    man.line(".SH ENVIRONMENT");
    VARIABLES.forEach(variable -> man.term(bold(variable.get(0)), variable.get(1)));
    man.line(".SH EXAMPLES");
    for (Subcommand command : Subcommand.values()) {
      if (!command.operands.isEmpty()) {
        man.line(command.ordinal() == 0 ? "" : ".PP").line(escape(command.summary));
        man.example(new Page(68).command("filterchain " + command.example).toString());
      }
    }
    man.line(".SH SEE ALSO")
        .line("The manual, in the folder")
        .line(".I docs")
        .line("of the installation.");
    return man.page.toString();
  }

  private void synopsis() {
    line(".SH SYNOPSIS").line(".nf");
    for (Subcommand command : Subcommand.values()) {
      line(
          (bold("filterchain " + command.word()) + " " + italics("[OPTION...] " + command.operands))
              .strip());
    }
    line(bold("filterchain --help") + " | " + bold("--version")).line(".fi");
  }

  private void description() {
    line(".SH DESCRIPTION");
    line("Passes text through a chain of filters. A file is replaced whole or not at all.");
    line(".PP").line(escape(Help.CHAINS));
    example(
        Help.SAMPLE_CHAINS.stream()
            .map(chain -> "  " + chain + "\n")
            .collect(Collectors.joining()));
    line(".SH COMMANDS");
    for (Subcommand command : Subcommand.values()) {
      term(bold(command.word()), command.summary);
    }
  }

  private void options() {
    line(".SH OPTIONS").line("Options go anywhere after the command.");
    for (Flag flag : Flag.values()) {
      List<String> takers =
          Arrays.stream(Subcommand.values())
              .filter(command -> command.takes(flag))
              .map(Subcommand::word)
              .toList();
      String names =
          flag.synopsis().substring(0, flag.synopsis().length() - flag.argument.length());
      term(
          bold(names) + italics(flag.argument),
          flag.description
              + (takers.size() == Subcommand.values().length
                  ? ""
                  : " For " + String.join(", ", takers) + "."));
    }
  }

  private void term(String term, String meaning) {
    line(".TP").line(term).line(escape(meaning));
  }

  private void example(String lines) {
    line(".PP").line(".EX").line(escape(lines.stripTrailing())).line(".EE");
  }

  private ManPage line(String text) {
    page.append(text).append(text.isEmpty() ? "" : "\n");
    return this;
  }

  private static String bold(String text) {
    return "\\fB" + escape(text) + "\\fR";
  }

  private static String italics(String operands) {
    return escape(operands).replaceAll("[A-Z]{2,}", "\\\\fI$0\\\\fR");
  }

  private static String escape(String text) {
    return text.replace("\\", "\\e")
        .replace("-", "\\-")
        .replace("'", "\\(aq")
        .replace("~", "\\(ti")
        .replaceAll("(?m)^\\.", "\\\\&.");
  }
}
