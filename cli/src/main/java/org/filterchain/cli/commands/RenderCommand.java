package org.filterchain.cli.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
          "Fill only the names that start with this, and leave the others as they are."
              + " Repeatable.");
  private static final Flag ESCAPE =
      Flag.of(
          "escape",
          "FORMAT",
          ValueType.FORMAT,
          "Escape values for this format; none turns escaping off. Default: chosen by each file's"
              + " name.");
  private static final Flag NO_STRICT =
      Flag.of("no-strict", "Leave a placeholder that has no value as it is, and do not fail.");

  private static final String TEMPLATE_EXTENSION = "(?<=[^/])\\.(template|envsubst|tmpl|tpl|in)$";

  @Override
  public Usage usage() {
    return Usage.of(
            "render",
            "Fill in $NAME and ${NAME} from the environment: in standard input, a file or a"
                + " folder.")
        .withDetails(
            "A name without a value is an error. Values are escaped for the format that the name of"
                + " DEST or SOURCE indicates; for a pipe, give --escape. Without DEST the result is"
                + " printed. Files that go into a folder lose the extension .template, .envsubst,"
                + " .tmpl, .tpl or .in, and Ant's default excludes, such as .gitignore, are"
                + " skipped.")
        .withOperands("[SOURCE [DEST]]", ValueType.PATH, ValueType.PATH)
        .withExample("--properties prod.env templates conf")
        .withOptions(
            FlagGroup.main(
                Flags.DEFINE.describedAs(
                    "Set a value, which overrides the environment. Repeatable."),
                Flags.PROPERTIES,
                ONLY,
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
    boolean folder = !source.equals("-") && Files.isDirectory(Path.of(source));
    if (destination.equals("-") && (folder || run.isDryRun())) {
      throw arguments.usageError(
          folder
              ? "a folder needs a destination"
              : "--check and --diff need a destination to compare with");
    }
    Chain chain =
        run.chainBuilderWithEnvironment()
            .strict(!arguments.has(NO_STRICT))
            .add(filter(arguments))
            .build();
    Tasks tasks = run.tasks(chain);
    if (destination.equals("-")) {
      tasks.write(tasks.apply(run.text(source)), run.terminal().out());
    } else if (source.equals("-")) {
      tasks.write(tasks.apply(run.text(source).destinedFor(destination)), Path.of(destination));
    } else if (folder || destination.endsWith("/") || Files.isDirectory(Path.of(destination))) {
      Pattern extension = Pattern.compile(TEMPLATE_EXTENSION);
      FileTree templates =
          run.tree(Path.of(source))
              .mapped(name -> Optional.of(extension.matcher(name).replaceFirst("")));
      run.report(tasks.copy(templates, Path.of(destination)));
    } else {
      tasks.copyFile(Path.of(source), Path.of(destination));
    }
  }

  private static Element filter(Arguments arguments) {
    return Element.of("expandproperties", new Location("filterchain", 0, 0))
        .with("syntax", "shell")
        .with("filters", true)
        .with("escape", arguments.one(ESCAPE).orElse("auto"))
        .withChildren(
            arguments.all(ONLY).stream()
                .map(prefix -> Element.of("prefix").with("value", prefix))
                .toList());
  }

  /** The user wrote no chain, so a remedy must name an option and not a filter's parameter. */
  @Override
  public String describe(Remedy remedy) {
    return remedy == Remedy.DEFINE_OR_NARROW
        ? "define it, or name the prefixes to fill with " + ONLY
        : Subcommand.super.describe(remedy);
  }
}
