package org.filterchain.cli.commands;

import com.google.common.base.Throwables;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.cli.options.Arguments;
import org.filterchain.cli.options.Flag;
import org.filterchain.cli.options.Subcommand;
import org.filterchain.cli.terminal.ClosedPipe;
import org.filterchain.messages.FileNames;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Summary;
import org.filterchain.tasks.Tasks;
import org.filterchain.tasks.build.BuildFile;
import org.filterchain.text.FilterException;

/** The subcommands that filter files: apply, copy, move, concat and run. */
public final class FileCommands {
  private static final int MANY = Integer.MAX_VALUE;

  private final CommandRun run;
  private final Arguments arguments;

  public FileCommands(CommandRun run) {
    this.run = run;
    this.arguments = run.arguments;
  }

  public void apply() throws IOException {
    List<String> given = arguments.operands(0, MANY);
    List<String> files = given.isEmpty() ? List.of("-") : given;
    if (arguments.has(Flag.IN_PLACE) && arguments.has(Flag.OUTPUT)) {
      throw arguments.usage("-i cannot go with -o: drop one of them");
    }
    if (arguments.has(Flag.IN_PLACE) && files.contains("-")) {
      throw arguments.usage(
          "-i needs files, and cannot edit standard input: name them, or drop -i");
    }
    Tasks tasks = run.tasks(run.chain());
    if (arguments.has(Flag.IN_PLACE) || (run.isDryRun() && !arguments.has(Flag.OUTPUT))) {
      boolean many = files.size() > 1 || Files.isDirectory(Path.of(files.get(0)));
      if (!run.isDryRun()) {
        run.progress.onWritten(new IgnoredFileWarning(run, files));
      }
      summarize(tasks.edit(trees(files)), many);
      return;
    }
    List<Text> results = new ArrayList<>();
    for (String file : files) {
      if (!file.equals("-") && Files.isDirectory(Path.of(file))) {
        throw new FilterException(
            FileNames.escape(file) + ": it is a folder: edit it with -i, or use copy");
      }
      results.add(tasks.apply(destined(run.text(file))));
    }
    write(Text.join(results), tasks);
  }

  public void concat() throws IOException {
    List<String> files = arguments.operands(1, MANY);
    if (run.isDryRun() && !arguments.has(Flag.OUTPUT)) {
      throw arguments.usage("--check and --diff need -o FILE to compare with");
    }
    Tasks tasks = run.tasks(run.chain());
    write(tasks.apply(destined(Text.join(files.stream().map(run::text).toList()))), tasks);
  }

  public void copyOrMove() throws IOException {
    List<String> operands = arguments.operands(2, MANY);
    List<String> sources = operands.subList(0, operands.size() - 1);
    String written = operands.get(sources.size());
    Path destination = Path.of(written);
    Path first = Path.of(sources.get(0));
    Tasks tasks = run.tasks(run.chain());
    boolean moving = arguments.command == Subcommand.MOVE;
    boolean toFolder =
        sources.size() > 1
            || arguments.has(Flag.RENAME)
            || Files.isDirectory(first)
            || Files.isDirectory(destination)
            || written.endsWith("/")
            || written.endsWith(File.separator);
    if (toFolder) {
      summarize(
          moving
              ? tasks.move(trees(sources), destination)
              : tasks.copy(trees(sources), destination),
          true);
    } else {
      try {
        summarize(
            moving ? tasks.moveFile(first, destination) : tasks.copyFile(first, destination),
            false);
      } catch (FilterException e) {
        throw moving ? e : asOnStandardOutput(e, destination);
      }
    }
  }

  public void run() throws IOException {
    List<String> operands = arguments.operands(1, MANY);
    Chain.Builder chains = run.chains();
    Summary summary =
        BuildFile.read(Path.of(operands.get(0)))
            .run(
                operands.subList(1, operands.size()),
                chains,
                run.tasks(chains.build()),
                run.terminal.out());
    summarize(summary, summary.written() + summary.unchanged() + summary.binary() > 0);
  }

  private Text destined(Text text) {
    return arguments.one(Flag.OUTPUT).map(text::destinedFor).orElse(text);
  }

  private void write(Text result, Tasks tasks) throws IOException {
    String output = arguments.one(Flag.OUTPUT).orElse("-");
    if (output.equals("-")) {
      tasks.write(result, run.terminal.out());
      return;
    }
    try {
      tasks.write(result, Path.of(output));
    } catch (FilterException e) {
      throw asOnStandardOutput(e, Path.of(output));
    }
  }

  /** The reader of standard output may have seen enough, under whichever name that is written. */
  private static IOException asOnStandardOutput(FilterException failure, Path destination)
      throws IOException {
    Throwable cause = Throwables.getRootCause(failure);
    boolean closed =
        ClosedPipe.isCauseOf(cause) && Files.isSameFile(destination, Path.of("/dev/stdout"));
    return closed ? (IOException) cause : failure;
  }

  private List<FileTree> trees(List<String> operands) throws IOException {
    List<FileTree> trees = new ArrayList<>();
    Optional<Chain> renaming =
        arguments.one(Flag.RENAME).map(pipe -> run.chains().addPipe(pipe).build());
    for (String operand : operands) {
      FileTree tree =
          run.tree(operand.equals("-") && run.isDryRun() ? spoolInput() : Path.of(operand));
      tree = renaming.map(tree::renamed).orElse(tree);
      trees.add(
          arguments.has(Flag.NO_DEFAULT_EXCLUDES)
              ? tree.with(FileTree.Option.NO_DEFAULT_EXCLUDES)
              : tree);
    }
    return trees;
  }

  /** A dry run compares standard input with its result, and so must read it twice. */
  private Path spoolInput() throws IOException {
    Path file = CommandRun.spool(run.terminal.in());
    run.labels.put(file, "standard input");
    return file;
  }

  private void summarize(Summary summary, boolean wanted) {
    if (wanted && !run.isDryRun()) {
      run.progress.warn(summary.toString());
    }
  }
}
