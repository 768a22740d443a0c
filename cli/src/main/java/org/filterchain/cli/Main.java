package org.filterchain.cli;

import static org.filterchain.cli.options.ExitStatus.FAILURE;
import static org.filterchain.cli.options.ExitStatus.SUCCESS;
import static org.filterchain.cli.options.ExitStatus.USAGE_ERROR;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.filterchain.cli.commands.Subcommand;
import org.filterchain.cli.commands.Subcommands;
import org.filterchain.cli.completion.Completion;
import org.filterchain.cli.help.Help;
import org.filterchain.cli.options.Arguments;
import org.filterchain.cli.options.Flags;
import org.filterchain.cli.options.Remedies;
import org.filterchain.cli.options.Usage;
import org.filterchain.cli.options.UsageException;
import org.filterchain.cli.run.CommandRun;
import org.filterchain.cli.terminal.BrokenPipe;
import org.filterchain.cli.terminal.Progress;
import org.filterchain.cli.terminal.Terminal;
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Remedy;
import org.filterchain.tasks.process.Invocation;
import org.filterchain.text.FilterException;

/** The command's entry point, which turns each outcome into a message and an exit status. */
public final class Main {

  private Main() {}

  /** Runs the command, and exits. */
  public static void main(String[] args) {
    CdsTraining.startIfAsked();
    Terminal terminal = Terminal.ofProcess();
    // What a script or a plugin prints must not end up in the result.
    System.setOut(terminal.err());
    ExitGuard guard = new ExitGuard(terminal.err());
    Runtime.getRuntime().addShutdownHook(guard);
    int status = run(List.of(args), terminal);
    try {
      Runtime.getRuntime().removeShutdownHook(guard);
    } catch (IllegalStateException e) {
      // A signal, or another thread's exit, has come first and decides the status.
      return;
    }
    System.exit(status);
  }

  static int run(List<String> args, Terminal terminal) {
    Progress progress = new Progress(terminal);
    try {
      return dispatch(args, terminal, progress);
    } catch (Exception | Error e) {
      Subcommand command = args.isEmpty() ? null : Subcommands.find(args.get(0)).orElse(null);
      if (BrokenPipe.isCauseOf(e)) {
        return command != null && command.failsOnBrokenPipe() ? FAILURE : SUCCESS;
      }
      terminal.err().println(message(e, command != null ? command::describe : Remedies::describe));
      progress.summarize();
      if (args.contains(Flags.DEBUG.toString())) {
        e.printStackTrace(terminal.err());
      }
      return e instanceof UsageException
              || e instanceof ChainException
              || e instanceof InvalidPathException
          ? USAGE_ERROR
          : FAILURE;
    }
  }

  private static int dispatch(List<String> args, Terminal terminal, Progress progress)
      throws IOException {
    int garbled = Invocation.firstGarbled(args);
    if (garbled >= 0) {
      throw new UsageException(
          "argument "
              + (garbled + 1)
              + " is not valid in the locale's encoding: set LC_ALL to its own; or if it names a"
              + " file, name the folder");
    }
    if (args.isEmpty()) {
      terminal.err().print(Help.overview(Subcommands.usages(), terminal.columns()));
      return USAGE_ERROR;
    }
    String first = args.get(0);
    if (first.equals("--version")) {
      terminal.print("filterchain " + Main.class.getPackage().getImplementationVersion() + "\n");
      return SUCCESS;
    }
    if (first.equals(Completion.OPTION) && args.size() == 2) {
      terminal.print(Completion.of(args.get(1), terminal.environment()).toString());
      return SUCCESS;
    }
    if (List.of("--help", "-h", "help").contains(first)) {
      terminal.print(
          args.size() == 1 || args.get(1).equals("help")
              ? Help.overview(Subcommands.usages(), terminal.columns())
              : Help.of(Subcommands.named(args.get(1)).usage(), terminal.columns()));
      return SUCCESS;
    }
    return execute(Subcommands.named(first), args.subList(1, args.size()), terminal, progress);
  }

  private static int execute(
      Subcommand command, List<String> args, Terminal terminal, Progress progress)
      throws IOException {
    Usage usage = command.usage();
    Arguments arguments = new Arguments(usage, args);
    if (arguments.has(Flags.HELP)) {
      terminal.print(Help.of(usage, terminal.columns()));
      return SUCCESS;
    }
    // This rejects wrong operands, even for a subcommand that reads none.
    arguments.operands();
    progress.describeRemediesWith(command::describe);
    try (CommandRun run = new CommandRun(arguments, terminal, progress)) {
      try {
        command.execute(run);
      } catch (FilterException e) {
        run.finishAfterFailure();
        throw e;
      }
      return run.finish();
    }
  }

  private static String message(Throwable failure, Function<Remedy, String> remedies) {
    if (failure instanceof ChainException invalid) {
      return invalid.problem().message(remedies);
    }
    if (failure instanceof FilterException filtering) {
      return filtering.problems().stream()
          .map(problem -> problem.message(remedies))
          .collect(Collectors.joining("\n"));
    }
    if (failure instanceof InterruptedIOException || FailureMessages.isThreadLimit(failure)) {
      return "filterchain: " + FailureMessages.describe(failure);
    }
    if (failure instanceof OutOfMemoryError) {
      return "filterchain: the heap is too small: " + Remedies.describe(Remedy.RAISE_HEAP);
    }
    if (failure instanceof FileSystemException fileSystem) {
      return FileNames.escape(String.valueOf(fileSystem.getFile()))
          + ": "
          + FailureMessages.describe(failure);
    }
    if (failure instanceof IOException) {
      return "filterchain: the output cannot be written: " + FailureMessages.describe(failure);
    }
    boolean expected = failure instanceof UsageException || failure instanceof InvalidPathException;
    return "filterchain: "
        + (expected
            ? FileNames.escape(String.valueOf(failure.getMessage()))
            : failure + ": --debug shows where");
  }
}
