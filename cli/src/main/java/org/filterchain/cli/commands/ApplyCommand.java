package org.filterchain.cli.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.cli.options.Arguments;
import org.filterchain.cli.options.Flag;
import org.filterchain.cli.options.FlagGroup;
import org.filterchain.cli.options.Flags;
import org.filterchain.cli.options.Usage;
import org.filterchain.cli.run.CommandRun;
import org.filterchain.messages.FileNames;
import org.filterchain.tasks.Summary;
import org.filterchain.tasks.Tasks;
import org.filterchain.text.FilterException;

/** {@code apply}: filters each file on its own, to one output or in place. */
final class ApplyCommand implements Subcommand {
  private static final Flag IN_PLACE =
      Flag.of("in-place", "Replace each file, and each file in each folder, with its result.")
          .withLetter("i");

  @Override
  public Usage usage() {
    return Usage.of("apply", "Print each file, or standard input, filtered.")
        .withChainAnd("[FILE...]")
        .withExample("'headfilter 10 | linecontains blee' foo.txt")
        .withOptions(
            FlagGroup.main(
                Flags.FILE, Flags.OUTPUT, IN_PLACE, Flags.DIFF, Flags.CHECK, Flags.MUST_CHANGE),
            Flags.VALUE_OPTIONS,
            new FlagGroup(
                "Files in a folder, with -i, --diff or --check", Flags.FOLDER_OPTIONS.flags()),
            Flags.ENCODING_OPTIONS.describing(
                Flags.BINARY, "Do not warn about binary input. With -i, edit binary files too."),
            Flags.LIMIT_OPTIONS);
  }

  @Override
  public void execute(CommandRun run) throws IOException {
    Arguments arguments = run.arguments();
    List<String> given = arguments.operands();
    List<String> files = given.isEmpty() ? List.of("-") : given;
    if (arguments.has(IN_PLACE) && arguments.has(Flags.OUTPUT)) {
      throw arguments.usageError("-i cannot go with -o: drop one of them");
    }
    if (arguments.has(IN_PLACE) && files.contains("-")) {
      throw arguments.usageError(
          "-i needs files, and cannot edit standard input: name them, or drop -i");
    }
    Chain chain = run.chain();
    // Without -o, a dry run compares each result with its input, which is a dry run of an edit.
    if (arguments.has(IN_PLACE) || (run.isDryRun() && !arguments.has(Flags.OUTPUT))) {
      editInPlace(run, chain, files);
    } else {
      filterToOutput(run, run.tasks(chain), files);
    }
  }

  private static void editInPlace(CommandRun run, Chain chain, List<String> files)
      throws IOException {
    Tasks tasks = run.tasks(chain);
    List<Path> ownFiles = run.filesOf(chain);
    boolean many = files.size() > 1 || Files.isDirectory(Path.of(files.get(0)));
    if (!run.isDryRun()) {
      run.progress().onWritten(new IgnoredFileWarning(run, files));
    }
    Summary summary =
        tasks.edit(run.trees(files).stream().map(tree -> tree.except(ownFiles)).toList());
    if (many) {
      run.report(summary);
    }
  }

  private static void filterToOutput(CommandRun run, Tasks tasks, List<String> files)
      throws IOException {
    List<Text> results = new ArrayList<>();
    for (String file : files) {
      if (!file.equals("-") && Files.isDirectory(Path.of(file))) {
        throw new FilterException(
            FileNames.escape(file) + ": it is a folder: edit it with -i, or use copy");
      }
      results.add(tasks.apply(OutputOption.withDestination(run, run.text(file))));
    }
    OutputOption.write(run, tasks, Text.join(results));
  }
}
