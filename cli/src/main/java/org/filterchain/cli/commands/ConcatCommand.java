package org.filterchain.cli.commands;

import java.io.IOException;
import java.util.List;
import org.filterchain.Text;
import org.filterchain.cli.options.Arguments;
import org.filterchain.cli.options.FlagGroup;
import org.filterchain.cli.options.Flags;
import org.filterchain.cli.options.Usage;
import org.filterchain.cli.run.CommandRun;
import org.filterchain.tasks.Tasks;

/** {@code concat}: joins files, and filters them as one text. */
final class ConcatCommand implements Subcommand {
  @Override
  public Usage usage() {
    return Usage.of("concat", "Filter the files as one joined stream.")
        .withChainAnd("FILE...")
        .withExample("'sortfilter | uniqfilter' a.txt b.txt -o all.txt")
        .withOptions(
            FlagGroup.main(
                Flags.FILE,
                Flags.OUTPUT,
                Flags.DIFF.describedAs(
                    "Write nothing, and print a unified diff of how the file of -o would change."),
                Flags.CHECK.describedAs(
                    "Write nothing, and exit with 1 if the file of -o would change."),
                Flags.MUST_CHANGE),
            Flags.VALUE_OPTIONS,
            Flags.ENCODING_OPTIONS.describing(Flags.BINARY, "Do not warn about binary input."),
            Flags.LIMIT_OPTIONS);
  }

  @Override
  public void execute(CommandRun run) throws IOException {
    Arguments arguments = run.arguments();
    List<String> files = arguments.operands();
    if (run.isDryRun() && !arguments.has(Flags.OUTPUT)) {
      throw arguments.usageError("--check and --diff need -o FILE to compare with");
    }
    Tasks tasks = run.tasks(run.chain());
    Text joined = Text.join(files.stream().map(run::text).toList());
    OutputOption.write(run, tasks, tasks.apply(OutputOption.withDestination(run, joined)));
  }
}
