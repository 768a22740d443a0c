package org.filterchain.cli.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.filterchain.cli.options.Arguments;
import org.filterchain.cli.options.Flag;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Location;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Summary;
import org.filterchain.tasks.Tasks;

/** {@code render}: fills templates as envsubst would, with escaping and without silent gaps. */
public final class RenderCommand {
  private static final Pattern ENDING =
      Pattern.compile("(?<=[^/])\\.(template|envsubst|tmpl|tpl|in)$");

  private final CommandRun run;
  private final Arguments arguments;

  public RenderCommand(CommandRun run) {
    this.run = run;
    this.arguments = run.arguments;
  }

  public void run() throws IOException {
    List<String> operands = arguments.operands(0, 2);
    String source = operands.isEmpty() ? "-" : operands.get(0);
    String destination = operands.size() < 2 ? "-" : operands.get(1);
    boolean tree = !source.equals("-") && Files.isDirectory(Path.of(source));
    if (destination.equals("-") && (tree || run.isDryRun())) {
      throw arguments.usage(
          tree
              ? "a folder needs a destination"
              : "--check and --diff need a destination to compare with");
    }
    Tasks tasks = run.tasks(run.chains().add(filter()).build());
    if (destination.equals("-")) {
      tasks.write(tasks.apply(run.text(source)), run.terminal.out());
    } else if (source.equals("-")) {
      tasks.write(tasks.apply(run.text(source).destinedFor(destination)), Path.of(destination));
    } else if (tree || destination.endsWith("/") || Files.isDirectory(Path.of(destination))) {
      FileTree templates =
          run.tree(Path.of(source))
              .mapped(name -> Optional.of(ENDING.matcher(name).replaceFirst("")));
      Summary summary = tasks.copy(templates, Path.of(destination));
      if (!run.isDryRun()) {
        run.progress.warn(summary.toString());
      }
    } else {
      tasks.copyFile(Path.of(source), Path.of(destination));
    }
  }

  private Element filter() {
    return Element.of("expandproperties", new Location("filterchain", 0, 0))
        .with("syntax", "shell")
        .with("filters", true)
        .with("escape", arguments.one(Flag.ESCAPE).orElse("auto"))
        .withChildren(
            arguments.all(Flag.ONLY).stream()
                .map(prefix -> Element.of("prefix").with("value", prefix))
                .toList());
  }
}
