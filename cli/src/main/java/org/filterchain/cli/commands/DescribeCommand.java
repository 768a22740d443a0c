package org.filterchain.cli.commands;

import java.io.IOException;
import org.filterchain.cli.help.Reference;
import org.filterchain.cli.options.Usage;
import org.filterchain.cli.options.ValueType;
import org.filterchain.cli.run.CommandRun;

/** {@code describe}: shows the reference of one provider or format. */
final class DescribeCommand implements Subcommand {
  @Override
  public Usage usage() {
    return Usage.of("describe", "Show the parameters and examples of one filter or format.")
        .withOperands("NAME", ValueType.INSTALLED_NAME, ValueType.TEXT)
        .withExample("replaceregex");
  }

  @Override
  public void execute(CommandRun run) throws IOException {
    String name = run.arguments().operands().get(0);
    run.terminal().print(Reference.describe(run.registry(), name, run.terminal().columns()));
  }
}
