package org.filterchain.cli.commands;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.filterchain.Chain;
import org.filterchain.cli.options.Flag;
import org.filterchain.cli.options.FlagGroup;
import org.filterchain.cli.options.Flags;
import org.filterchain.cli.options.Usage;
import org.filterchain.cli.options.ValueType;
import org.filterchain.cli.run.CommandRun;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Summary;
import org.filterchain.tasks.Tasks;

/** What {@code copy} and {@code move} share: their options, and cp's rules for the destination. */
abstract class TransferCommand implements Subcommand {
  private static final Flag RENAME =
      Flag.of(
          "rename",
          "CHAIN",
          ValueType.CHAIN,
          "Rename each file by filtering its path, relative to its source folder, through a"
              + " chain.");

  /** Returns a usage with the operands and options of both. */
  static Usage transferUsage(String name, String summary) {
    return Usage.of(name, summary)
        .withChainAnd("SOURCE... DEST")
        .withOptions(
            FlagGroup.main(Flags.FILE, RENAME, Flags.DIFF, Flags.CHECK, Flags.MUST_CHANGE),
            Flags.VALUE_OPTIONS,
            Flags.FOLDER_OPTIONS,
            Flags.ENCODING_OPTIONS,
            Flags.LIMIT_OPTIONS);
  }

  abstract Summary intoFolder(Tasks tasks, List<FileTree> sources, Path folder) throws IOException;

  abstract void toFile(Tasks tasks, Path source, Path destination) throws IOException;

  @Override
  public final void execute(CommandRun run) throws IOException {
    List<String> operands = run.arguments().operands();
    List<String> sources = operands.subList(0, operands.size() - 1);
    String lastOperand = operands.get(sources.size());
    Path destination = Path.of(lastOperand);
    Path first = Path.of(sources.get(0));
    Tasks tasks = run.tasks(run.chain());
    if (sources.size() > 1
        || run.arguments().has(RENAME)
        || Files.isDirectory(first)
        || Files.isDirectory(destination)
        || lastOperand.endsWith("/")
        || lastOperand.endsWith(File.separator)) {
      run.report(intoFolder(tasks, renamedTrees(run, sources), destination));
    } else {
      toFile(tasks, first, destination);
    }
  }

  private static List<FileTree> renamedTrees(CommandRun run, List<String> sources)
      throws IOException {
    Optional<String> pipe = run.arguments().one(RENAME);
    if (pipe.isEmpty()) {
      return run.trees(sources);
    }
    Chain renaming = run.chainBuilder().addPipe(pipe.get()).build();
    return run.trees(sources).stream().map(tree -> tree.renamed(renaming)).toList();
  }
}
