package org.filterchain.cli;

import static org.filterchain.cli.options.ExitStatus.DONE;
import static org.filterchain.cli.options.ExitStatus.FAILURE;
import static org.filterchain.cli.options.ExitStatus.MISTAKE;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.filterchain.cli.commands.CommandRun;
import org.filterchain.cli.commands.EditCommand;
import org.filterchain.cli.commands.Explanation;
import org.filterchain.cli.commands.FileCommands;
import org.filterchain.cli.commands.PropertiesCommand;
import org.filterchain.cli.commands.RenderCommand;
import org.filterchain.cli.completion.Completion;
import org.filterchain.cli.help.Help;
import org.filterchain.cli.help.Reference;
import org.filterchain.cli.help.Schema;
import org.filterchain.cli.options.Arguments;
import org.filterchain.cli.options.Flag;
import org.filterchain.cli.options.Remedies;
import org.filterchain.cli.options.Subcommand;
import org.filterchain.cli.options.UsageException;
import org.filterchain.cli.terminal.ClosedPipe;
import org.filterchain.cli.terminal.Progress;
import org.filterchain.cli.terminal.Terminal;
import org.filterchain.messages.FileNames;
import org.filterchain.messages.Reasons;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Remedy;
import org.filterchain.tasks.process.Invocation;
import org.filterchain.text.FilterException;

/** The command's entry point, which turns each outcome into a message and an exit status. */
public final class Main {

  private Main() {}

  /** Runs the command, and exits. */
  public static void main(String[] args) {
    Warmup.startIfAsked();
    Terminal terminal = Terminal.ofProcess();
    // What a script or a plugin prints must not end up in the result.
    System.setOut(terminal.err());
    ExitWatch watch = new ExitWatch(terminal.err());
    Runtime.getRuntime().addShutdownHook(watch);
    int status = run(List.of(args), terminal);
    try {
      Runtime.getRuntime().removeShutdownHook(watch);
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
      if (ClosedPipe.isCauseOf(e)) {
        // A reader that has seen enough is no failure, unless it cut a build short.
        return args.indexOf(Subcommand.RUN.word()) == 0 ? FAILURE : DONE;
      }
      terminal
          .err()
          .println(
              message(
                  e,
                  args.indexOf(Subcommand.RENDER.word()) == 0
                      ? Remedies::wordsOfRender
                      : Remedies::words));
      progress.summarize();
      if (args.contains(Flag.DEBUG.toString())) {
        e.printStackTrace(terminal.err());
      }
      return e instanceof UsageException
              || e instanceof ChainException
              || e instanceof InvalidPathException
          ? MISTAKE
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
      terminal.err().print(Help.overview(terminal.columns()));
      return MISTAKE;
    }
    String first = args.get(0);
    if (first.equals("--version")) {
      terminal.print("filterchain " + Main.class.getPackage().getImplementationVersion() + "\n");
      return DONE;
    }
    if (first.equals(Completion.OPTION) && args.size() == 2) {
      terminal.print(Completion.of(args.get(1), terminal.environment()).toString());
      return DONE;
    }
    if (List.of("--help", "-h", "help").contains(first)) {
      terminal.print(
          args.size() == 1
              ? Help.overview(terminal.columns())
              : Help.of(Subcommand.named(args.get(1)), terminal.columns()));
      return DONE;
    }
    Arguments arguments = new Arguments(Subcommand.named(first), args.subList(1, args.size()));
    if (arguments.has(Flag.HELP)) {
      terminal.print(Help.of(arguments.command, terminal.columns()));
      return DONE;
    }
    try (CommandRun run = new CommandRun(arguments, terminal, progress)) {
      try {
        execute(run);
      } catch (FilterException e) {
        run.finishAfterFailure();
        throw e;
      }
      return run.finish();
    }
  }

  private static void execute(CommandRun run) throws IOException {
    switch (run.arguments.command) {
      case APPLY -> new FileCommands(run).apply();
      case EDIT -> new EditCommand(run).run();
      case RENDER -> new RenderCommand(run).run();
      case COPY, MOVE -> new FileCommands(run).copyOrMove();
      case CONCAT -> new FileCommands(run).concat();
      case RUN -> new FileCommands(run).run();
      case PROPERTIES -> PropertiesCommand.run(run);
      case LIST -> Reference.list(run);
      case DESCRIBE -> Reference.describe(run);
      case EXPLAIN -> new Explanation(run).run();
      case SCHEMA -> Schema.print(run);
    }
  }

  private static String message(Throwable failure, Function<Remedy, String> words) {
    if (failure instanceof ChainException mistake) {
      return mistake.problem().message(words);
    }
    if (failure instanceof FilterException placed) {
      return placed.problems().stream()
          .map(problem -> problem.message(words))
          .collect(Collectors.joining("\n"));
    }
    if (failure instanceof InterruptedIOException || Reasons.isThreadLimit(failure)) {
      return "filterchain: " + Reasons.describe(failure);
    }
    if (failure instanceof OutOfMemoryError) {
      return "filterchain: the heap is too small: " + Remedies.words(Remedy.RAISE_HEAP);
    }
    if (failure instanceof FileSystemException refusal) {
      return FileNames.escape(String.valueOf(refusal.getFile())) + ": " + Reasons.describe(failure);
    }
    if (failure instanceof IOException) {
      return "filterchain: the output cannot be written: " + Reasons.describe(failure);
    }
    boolean expected = failure instanceof UsageException || failure instanceof InvalidPathException;
    return "filterchain: "
        + (expected
            ? FileNames.escape(String.valueOf(failure.getMessage()))
            : failure + ": --debug shows where");
  }
}
