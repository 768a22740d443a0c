package org.filterchain.cli.help;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.filterchain.Registry;
import org.filterchain.cli.commands.Subcommands;
import org.filterchain.cli.options.Flag;
import org.filterchain.cli.options.Usage;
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

  private final List<Usage> usages = Subcommands.usages();
  private final StringBuilder page = new StringBuilder();

  private ManPage() {}

  static String of(String date, Registry registry) {
    ManPage man = new ManPage();
    man.line(".\\\" Made from the declarations by `mvn test -Dupdate`.");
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
    CatalogEntry.all(registry).stream()
        .filter(entry -> !entry.is(CatalogEntry.Kind.FORMAT))
        .forEach(entry -> man.term(bold(entry.name()), entry.declaration().summary()));
    man.line(".SH EXIT STATUS");
    Help.exitStatuses().forEach((status, meaning) -> man.term(bold(status), meaning));
    man.line(".SH ENVIRONMENT");
    VARIABLES.forEach(variable -> man.term(bold(variable.get(0)), variable.get(1)));
    man.line(".SH EXAMPLES");
    for (Usage command : man.usages) {
      if (!command.operands().synopsis().isEmpty()) {
        man.line(command == man.usages.get(0) ? "" : ".PP").line(escape(command.summary()));
        man.example(new Page(68).command("filterchain " + command.example()).toString());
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
    for (Usage command : usages) {
      line(
          (bold("filterchain " + command.name())
                  + " "
                  + italics("[OPTION...] " + command.operands().synopsis()))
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
    for (Usage command : usages) {
      term(bold(command.name()), (command.summary() + " " + command.details()).strip());
    }
  }

  private void options() {
    line(".SH OPTIONS").line("Options go anywhere after the command.");
    // An option can mean something different to some subcommands, and then has several paragraphs.
    Map<String, Map<Flag, List<String>>> variants = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Usage usage : usages) {
      for (Flag flag : usage.flags()) {
        variants
            .computeIfAbsent(flag.key(), key -> new LinkedHashMap<>())
            .computeIfAbsent(flag, variant -> new ArrayList<>())
            .add(usage.name());
      }
    }
    for (Map<Flag, List<String>> option : variants.values()) {
      option.forEach(
          (flag, commands) -> {
            String synopsis = flag.synopsis();
            String names = synopsis.substring(0, synopsis.length() - flag.valueName().length());
            String scope =
                commands.size() == usages.size() ? "" : " For " + String.join(", ", commands) + ".";
            term(bold(names) + italics(flag.valueName()), flag.description() + scope);
          });
    }
  }

  private void term(String term, String meaning) {
    line(".TP").line(term).line(escape(meaning));
  }

  private void example(String lines) {
    line(".PP").line(".EX").line(escape(lines.stripTrailing())).line(".EE");
  }

  private ManPage line(String text) {
    if (!text.isEmpty()) {
      page.append(text).append('\n');
    }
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
