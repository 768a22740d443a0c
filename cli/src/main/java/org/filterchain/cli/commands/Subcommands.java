package org.filterchain.cli.commands;

import java.util.List;
import java.util.Optional;
import org.filterchain.cli.options.OtherToolHints;
import org.filterchain.cli.options.Usage;
import org.filterchain.cli.options.UsageException;
import org.filterchain.messages.Suggestions;

/** All subcommands, in the order of the help. */
public final class Subcommands {
  private static final List<Subcommand> ALL =
      List.of(
          new ApplyCommand(),
          new EditCommand(),
          new RenderCommand(),
          new CopyCommand(),
          new MoveCommand(),
          new ConcatCommand(),
          new PropertiesCommand(),
          new RunCommand(),
          new ListCommand(),
          new DescribeCommand(),
          new ExplainCommand(),
          new SchemaCommand(),
          new InstallCommand(),
          new BundleCommand());

  private Subcommands() {}

  public static List<Usage> usages() {
    return ALL.stream().map(Subcommand::usage).toList();
  }

  public static Optional<Subcommand> find(String name) {
    for (Subcommand command : ALL) {
      if (command.usage().name().equals(name)) {
        return Optional.of(command);
      }
    }
    return Optional.empty();
  }

  /** Returns a subcommand, or throws a {@link UsageException} that suggests another. */
  public static Subcommand named(String name) {
    Optional<Subcommand> command = find(name);
    if (command.isPresent()) {
      return command.get();
    }
    throw new UsageException(
        "there is no command \""
            + name
            + "\"."
            + OtherToolHints.forTool(name)
                .map(hint -> " " + hint)
                .orElseGet(
                    () -> Suggestions.choices(name, usages().stream().map(Usage::name).toList())));
  }
}
