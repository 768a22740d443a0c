package org.filterchain.cli.commands;

import java.io.IOException;
import org.filterchain.cli.help.Schema;
import org.filterchain.cli.options.Usage;
import org.filterchain.cli.run.CommandRun;

/** {@code schema}: prints the XSD of chain files, with the filters that are installed. */
final class SchemaCommand implements Subcommand {
  @Override
  public Usage usage() {
    return Usage.of("schema", "Print an XML schema of chain files, for editors.");
  }

  @Override
  public void execute(CommandRun run) throws IOException {
    run.terminal().print(Schema.of(run.registry()));
  }
}
