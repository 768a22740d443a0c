package org.filterchain.cli.commands;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.filterchain.Chain;
import org.filterchain.cli.options.Arguments;
import org.filterchain.cli.options.Flag;
import org.filterchain.cli.options.FlagGroup;
import org.filterchain.cli.options.Flags;
import org.filterchain.cli.options.Usage;
import org.filterchain.cli.options.ValueType;
import org.filterchain.cli.run.CommandRun;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Remedy;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Tasks;

/**
 * {@code render}: fills templates as envsubst would, but escapes values and misses none silently.
 */
final class RenderCommand implements Subcommand {
  private static final Flag ONLY =
      Flag.of(
          "only",
          "PREFIX",
          ValueType.TEXT,
          "Fill only the names that start with this, and leave the others as they are. A list such"
              + " as '$HOST $PORT' gives exact names, as for envsubst. Repeatable.");
  private static final Flag RAW =
      Flag.of(
          "raw",
          "NAME",
          ValueType.TEXT,
          "Insert this name's value as it is, with no escaping, as a list or a fragment needs."
              + " Repeatable.");
  private static final Flag SYNTAX =
      Flag.of(
          "syntax",
          "shell|compose|flux|spring|ant",
          ValueType.CHOICE,
          "Read the placeholders as this tool does. Default: shell.");
  private static final Flag ESCAPE =
      Flag.of(
          "escape",
          "FORMAT",
          ValueType.FORMAT,
          "Escape values for this format; none turns escaping off. Default: chosen by each file's"
              + " name or its start.");
  private static final Flag NO_STRICT =
      Flag.of(
          "no-strict",
          "Leave a placeholder that has no value as it is, and do not fail. The result is printed"
              + " as it comes.");

  private static final List<String> TEMPLATE_EXTENSIONS =
      List.of(".template", ".envsubst", ".tmpl", ".tpl", ".in");

  /**
   * The folders in which Kubernetes keeps a mounted volume's files. Symlinks give their real names.
   */
  private static final String[] VOLUME_VERSIONS = {
    "**/..data", "**/..data_tmp", "**/..????_??_??_*"
  };

  private static final Pattern LISTED_NAME = Pattern.compile("\\$(?:\\{([^}]++)}|(\\w++))");

  @Override
  public Usage usage() {
    return Usage.of(
            "render",
            "Fill in $NAME and ${NAME} from the environment: in standard input, a file or a"
                + " folder.")
        .withDetails(
            "A name without a value is an error. Values are escaped for the format that the name of"
                + " DEST or SOURCE indicates. In a pipe, YAML, JSON, XML and scripts are known by"
                + " their start. Without DEST the result is printed, unless the run fails. Files"
                + " that go into a folder lose the extension .template, .envsubst, .tmpl, .tpl or"
                + " .in, and Ant's default excludes, such as .gitignore, are skipped.")
        .withOperands("[SOURCE [DEST]]", ValueType.PATH, ValueType.PATH)
        .withExample("--properties prod.env templates conf")
        .withOptions(
            FlagGroup.main(
                Flags.DEFINE.describedAs(
                    "Set a value, which overrides the environment. Repeatable."),
                Flags.PROPERTIES,
                SYNTAX,
                ONLY,
                RAW,
                ESCAPE,
                NO_STRICT,
                Flags.DIFF.describedAs(
                    "Write nothing, and print a unified diff of how DEST would change."),
                Flags.CHECK.describedAs("Write nothing, and exit with 1 if DEST would change.")),
            new FlagGroup("Files in a folder", Flags.INCLUDE, Flags.EXCLUDE, Flags.FOLLOW_LINKS),
            new FlagGroup("Encodings", Flags.ENCODING, Flags.OUTPUT_ENCODING),
            new FlagGroup("Limits", Flags.MAX_BUFFER));
  }

  @Override
  public void execute(CommandRun run) throws IOException {
    Arguments arguments = run.arguments();
    List<String> operands = arguments.operands();
    String source = operands.isEmpty() ? "-" : operands.get(0);
    String destination = operands.size() < 2 ? "-" : operands.get(1);
    if (source.startsWith("$") && !Files.exists(Path.of(source))) {
      throw arguments.usageError("give envsubst's list of names with " + ONLY);
    }
    boolean folder = !source.equals("-") && Files.isDirectory(Path.of(source));
    if (destination.equals("-") && (folder || run.isDryRun())) {
      throw arguments.usageError(
          folder
              ? "a folder needs a destination"
              : "--check and --diff need a destination to compare with");
    }
    Tasks tasks = tasks(run);
    if (destination.equals("-")) {
      tasks.write(tasks.apply(run.text(source)), run.terminal().out());
    } else if (source.equals("-")) {
      tasks.write(tasks.apply(run.text(source).destinedFor(destination)), Path.of(destination));
    } else if (folder || destination.endsWith("/") || Files.isDirectory(Path.of(destination))) {
      run.report(
          tasks.copy(templates(run, Path.of(source), Path.of(destination)), Path.of(destination)));
    } else {
      tasks.copyFile(Path.of(source), Path.of(destination));
    }
  }

  private static Tasks tasks(CommandRun run) {
    Arguments arguments = run.arguments();
    if (arguments.all(ONLY).contains("")) {
      run.progress()
          .warn("filterchain: " + ONLY + " '' is a prefix of every name, so all are filled");
    }
    Chain chain =
        run.chainBuilderWithEnvironment()
            .systemProperties(false)
            .strict(!arguments.has(NO_STRICT))
            .add(filter(arguments))
            .build();
    Tasks tasks = run.tasks(chain).with(Tasks.Option.APPLY_UMASK);
    return chain.isStrict() ? tasks.with(Tasks.Option.HOLD_STREAMS) : tasks;
  }

  private static FileTree templates(CommandRun run, Path source, Path destination)
      throws IOException {
    boolean intoItself = Files.isDirectory(destination) && Files.isSameFile(source, destination);
    if (intoItself && !run.isDryRun()) {
      run.progress().onWritten(result -> warnIfTemplateIsLost(result, run));
    }
    return run.tree(source)
        .exclude(VOLUME_VERSIONS)
        .mapped(
            name ->
                intoItself && hasTemplate(source.resolve(name))
                    ? Optional.empty()
                    : Optional.of(withoutExtension(name)));
  }

  private static void warnIfTemplateIsLost(Path result, CommandRun run) {
    if (!hasTemplate(result)) {
      run.progress()
          .warn(
              FileNames.forMessage(result)
                  + ": it has been filled in place, so another run would take its values for"
                  + " placeholders: keep its template under a name that ends in .template");
    }
  }

  /** Returns whether a file has a template beside it, and so is the result of that. */
  private static boolean hasTemplate(Path file) {
    return TEMPLATE_EXTENSIONS.stream()
        .anyMatch(extension -> Files.isRegularFile(Path.of(file + extension)));
  }

  private static String withoutExtension(String name) {
    for (String extension : TEMPLATE_EXTENSIONS) {
      if (name.endsWith(extension) && !("/" + name).endsWith("/" + extension)) {
        return name.substring(0, name.length() - extension.length());
      }
    }
    return name;
  }

  private static Element filter(Arguments arguments) {
    List<Element> children = new ArrayList<>();
    for (String only : arguments.all(ONLY)) {
      if (only.contains("$")) {
        listedNames(only, arguments).forEach(name -> children.add(child("name", name)));
      } else if (only.matches(".*\\w[\\s,]+\\w.*")) {
        throw arguments.usageError(
            ONLY + " takes one prefix, or names with dollars, as in '$HOST $PORT'");
      } else {
        children.add(child("prefix", only));
      }
    }
    for (String raw : arguments.all(RAW)) {
      List<String> names =
          raw.contains("$") ? listedNames(raw, arguments) : List.of(raw.split("[\\s,]+", -1));
      names.forEach(name -> children.add(child("raw", name)));
    }
    return Element.of("expandproperties", new Location("filterchain", 0, 0))
        .with("syntax", arguments.one(SYNTAX).orElse("shell"))
        .with("filters", true)
        .with("escape", arguments.one(ESCAPE).orElse("auto"))
        .withChildren(children);
  }

  private static List<String> listedNames(String list, Arguments arguments) {
    List<String> names =
        LISTED_NAME
            .matcher(list)
            .results()
            .map(name -> requireNonNullElse(name.group(1), name.group(2)))
            .toList();
    if (names.isEmpty()) {
      throw arguments.usageError("the list " + list + " has no name: write it as in '$HOST $PORT'");
    }
    return names;
  }

  private static Element child(String name, String value) {
    return Element.of(name).with("value", value);
  }

  /** The user wrote no chain, so a remedy must name an option and not a filter's parameter. */
  @Override
  public String describe(Remedy remedy) {
    return switch (remedy) {
      case DEFINE_OR_NARROW -> "define it, or name the prefixes to fill with " + ONLY;
      case NAME_FORMAT -> "name the format with " + ESCAPE + ", or say " + ESCAPE + " none";
      case INSERT_RAW -> "to insert a value as it is, with no message, give " + RAW + " NAME";
      default -> Subcommand.super.describe(remedy);
    };
  }
}
