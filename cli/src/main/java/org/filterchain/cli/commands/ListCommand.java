package org.filterchain.cli.commands;

import java.io.IOException;
import org.filterchain.cli.help.Reference;
import org.filterchain.cli.options.Flag;
import org.filterchain.cli.options.FlagGroup;
import org.filterchain.cli.options.Usage;
import org.filterchain.cli.run.CommandRun;

/** {@code list}: shows what is installed, and on standard error what could not be loaded. */
final class ListCommand implements Subcommand {
  private static final Flag NAMES = Flag.of("names", "Print only the names, one on each line.");

  @Override
  public Usage usage() {
    return Usage.of("list", "List the filters, tokenizers, string filters and formats.")
        .withOptions(FlagGroup.main(NAMES));
  }

  @Override
  public void execute(CommandRun run) throws IOException {
    if (run.arguments().has(NAMES)) {
      run.terminal().print(Reference.names(run.registry()));
    } else {
      run.terminal().print(Reference.list(run.registry(), run.terminal().columns()));
      run.registry().problems().forEach(run.terminal().err()::println);
    }
  }
}
