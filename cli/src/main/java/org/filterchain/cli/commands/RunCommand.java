package org.filterchain.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.filterchain.Chain;
import org.filterchain.cli.options.FlagGroup;
import org.filterchain.cli.options.Flags;
import org.filterchain.cli.options.Usage;
import org.filterchain.cli.options.ValueType;
import org.filterchain.cli.run.CommandRun;
import org.filterchain.tasks.Summary;
import org.filterchain.tasks.build.BuildFile;

/** {@code run}: runs the filtering tasks of an Ant build file. */
final class RunCommand implements Subcommand {
  @Override
  public Usage usage() {
    return Usage.of("run", "Run the filtering tasks of an Ant build file.")
        .withOperands("BUILD.xml [TARGET...]", ValueType.PATH, ValueType.TEXT)
        .withExample("-Dversion=1.2 build.xml dist")
        .withOptions(
            FlagGroup.main(Flags.DIFF, Flags.CHECK),
            Flags.VALUE_OPTIONS,
            new FlagGroup(
                "Encodings",
                Flags.ENCODING.describedAs(
                    "Read this encoding, unless the task or a byte-order mark (BOM) names another."
                        + " Default: UTF-8."),
                Flags.OUTPUT_ENCODING,
                Flags.BINARY),
            new FlagGroup("Limits", Flags.MAX_BUFFER, Flags.REGEX_TIMEOUT, Flags.THREADS));
  }

  @Override
  public void execute(CommandRun run) throws IOException {
    List<String> operands = run.arguments().operands();
    List<String> targets = operands.subList(1, operands.size());
    Chain.Builder chains = run.chainBuilder();
    Summary summary =
        BuildFile.read(Path.of(operands.get(0)))
            .run(targets, chains, run.tasks(chains.build()), run.terminal().out());
    if (summary.written() + summary.unchanged() + summary.binary() > 0) {
      run.report(summary);
    }
  }

  /** A broken pipe aborts the remaining tasks, so it is a failure. */
  @Override
  public boolean failsOnBrokenPipe() {
    return true;
  }
}
