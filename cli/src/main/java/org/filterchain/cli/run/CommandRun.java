package org.filterchain.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.Text;
import org.filterchain.cli.diff.DiffPrinter;
import org.filterchain.cli.options.Arguments;
import org.filterchain.cli.options.ExitStatus;
import org.filterchain.cli.options.Flags;
import org.filterchain.cli.terminal.BrokenPipe;
import org.filterchain.cli.terminal.Progress;
import org.filterchain.cli.terminal.Terminal;
import org.filterchain.frontend.literals.Literals;
import org.filterchain.messages.FileNames;
import org.filterchain.tasks.DryRun;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Summary;
import org.filterchain.tasks.Tasks;
import org.filterchain.tasks.git.GitRepositories;
import org.jspecify.annotations.Nullable;

/**
 * One run of a subcommand. It applies the shared {@link Flags}, so a subcommand only has to declare
 * those that it accepts, and it reports the changes of a dry run at the end.
 */
public final class CommandRun implements AutoCloseable {
  private final Arguments arguments;
  private final Terminal terminal;
  private final Progress progress;
  private final Registry registry;
  private final ChainArguments chainArguments;
  private final @Nullable DryRun dryRun;

  /** What a dry run's report calls a temporary file, such as the copy of standard input. */
  private final Map<Path, String> labels = new HashMap<>();

  private Chain.@Nullable Builder chainBuilder;
  private boolean strict;

  public CommandRun(Arguments arguments, Terminal terminal, Progress progress) throws IOException {
    this.arguments = arguments;
    this.terminal = terminal;
    this.progress = progress;
    this.registry =
        RegistryFactory.registry(arguments.all(Flags.PLUGIN_PATH), terminal.environment());
    this.chainArguments = new ChainArguments(arguments, registry);
    this.dryRun = arguments.has(Flags.CHECK) || arguments.has(Flags.DIFF) ? new DryRun() : null;
  }

  public Arguments arguments() {
    return arguments;
  }

  public Terminal terminal() {
    return terminal;
  }

  public Progress progress() {
    return progress;
  }

  public Registry registry() {
    return registry;
  }

  public boolean isDryRun() {
    return dryRun != null;
  }

  /** Returns the chain of {@code -f}, or else of the first operand. */
  public Chain chain() {
    return chainArguments.build(chainBuilder());
  }

  /** Returns the files that a chain is made from: that of {@code -f}, its values and its texts. */
  public List<Path> filesOf(Chain chain) throws IOException {
    List<Path> files = new ArrayList<>(chain.files());
    for (String source : arguments.all(Flags.PROPERTIES)) {
      Path path = Path.of(source);
      try (Stream<Path> valueFiles = Files.isDirectory(path) ? Files.list(path) : Stream.of(path)) {
        valueFiles.forEach(files::add);
      }
    }
    for (String reference : arguments.all(Flags.FILE)) {
      files.add(Path.of(reference));
      files.add(Path.of(reference.replaceFirst("#[^#]*$", "")));
    }
    return files;
  }

  /** Returns a new view of git's repositories, which leaves the warnings about them to the task. */
  public GitRepositories gitRepositories() {
    return new GitRepositories(terminal.environment(), Path.of(""), warning -> {});
  }

  /** Returns a builder with the limits and the properties of the options, and no stages. */
  public Chain.Builder chainBuilder() {
    // A file of values may be a pipe, which can be read only once.
    if (chainBuilder == null) {
      Map<String, String> variables = arguments.has(Flags.ENV) ? terminal.environment() : Map.of();
      chainBuilder = chainArguments.newBuilder(variables, progress);
    }
    return chainBuilder.copy();
  }

  /** Returns such a builder as if {@code --env} had been given. Call it only once. */
  public Chain.Builder chainBuilderWithEnvironment() {
    return chainArguments.newBuilder(terminal.environment(), progress);
  }

  /** Returns the tasks that apply a chain with the options for encodings and dry runs. */
  public Tasks tasks(Chain chain) {
    strict = chain.isStrict();
    Tasks tasks = Tasks.of(chain).withListener(progress);
    if (arguments.has(Flags.ENCODING)) {
      tasks = tasks.withEncoding(encoding());
    }
    if (arguments.has(Flags.OUTPUT_ENCODING)) {
      tasks = tasks.withOutputEncoding(outputEncoding());
    }
    if (arguments.has(Flags.BINARY)) {
      tasks = tasks.with(Tasks.Option.FILTER_BINARY);
    }
    if (arguments.has(Flags.MUST_CHANGE)) {
      tasks = tasks.with(Tasks.Option.MUST_CHANGE);
    }
    Optional<Tasks.Option> bom =
        arguments.parse(Flags.BOM, CommandRun::bomOption).orElse(Optional.empty());
    if (bom.isPresent()) {
      tasks = tasks.with(bom.get());
    }
    return dryRun != null ? tasks.withDryRun(dryRun) : tasks;
  }

  private static Optional<Tasks.Option> bomOption(String choice) {
    return switch (choice) {
      case "keep" -> Optional.empty();
      case "add" -> Optional.of(Tasks.Option.ADD_MARK);
      case "remove" -> Optional.of(Tasks.Option.REMOVE_MARK);
      default -> throw new IllegalArgumentException("write keep, add or remove");
    };
  }

  private Charset encoding() {
    return arguments.parse(Flags.ENCODING, Literals::charset).orElse(UTF_8);
  }

  private Charset outputEncoding() {
    return arguments.parse(Flags.OUTPUT_ENCODING, Literals::charset).orElse(encoding());
  }

  /** Returns a file, or the files of a folder that the options select. */
  public FileTree tree(Path root) {
    FileTree tree =
        FileTree.of(root)
            .include(arguments.all(Flags.INCLUDE).toArray(new String[0]))
            .exclude(arguments.all(Flags.EXCLUDE).toArray(new String[0]));
    if (arguments.has(Flags.FOLLOW_LINKS)) {
      tree = tree.with(FileTree.Option.FOLLOW_LINKS);
    }
    if (arguments.has(Flags.NO_DEFAULT_EXCLUDES)) {
      tree = tree.with(FileTree.Option.NO_DEFAULT_EXCLUDES);
    }
    return tree;
  }

  /** Returns the tree of each operand. In a dry run, "-" stands for standard input. */
  public List<FileTree> trees(List<String> operands) throws IOException {
    List<FileTree> trees = new ArrayList<>();
    for (String operand : operands) {
      if (operand.equals("-") && isDryRun()) {
        // The input is read twice: to filter it, and to compare it with the result.
        Path copy = spool(terminal.in());
        labels.put(copy, "standard input");
        trees.add(tree(copy));
      } else {
        trees.add(tree(Path.of(operand)));
      }
    }
    return trees;
  }

  /** Returns the text of a file, or for "-" that of standard input. */
  public Text text(String operand) {
    if (!arguments.has(Flags.ENCODING) && !arguments.has(Flags.OUTPUT_ENCODING)) {
      return operand.equals("-")
          ? Text.of(terminal.in(), "standard input")
          : Text.of(Path.of(operand));
    }
    return operand.equals("-")
        ? Text.of(terminal.in(), encoding(), "standard input")
        : Text.of(Path.of(operand), encoding());
  }

  /**
   * Copies the rest of a stream to a private temporary file, which is deleted when the JVM exits.
   */
  public static Path spool(InputStream bytes) throws IOException {
    Path file = Files.createTempFile("filterchain", ".tmp");
    file.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(file)) {
      bytes.transferTo(out);
    }
    return file;
  }

  /** Prints how many files were written, unless this is a dry run. */
  public void report(Summary summary) {
    if (!isDryRun()) {
      progress.println(summary.toString());
    }
  }

  /** Shows the changes of a dry run, and returns the exit status. */
  public int finish() throws IOException {
    if (dryRun == null) {
      return ExitStatus.SUCCESS;
    }
    try {
      if (arguments.has(Flags.DIFF)) {
        new DiffPrinter(terminal, encoding(), outputEncoding()).print(dryRun, labels);
      } else {
        for (Path path : dryRun.changes()) {
          terminal
              .err()
              .println(labels.getOrDefault(path, FileNames.forMessage(path)) + ": would change");
        }
      }
    } catch (IOException e) {
      if (!BrokenPipe.isCauseOf(e)) {
        throw e;
      }
    }
    return arguments.has(Flags.CHECK) && !dryRun.changes().isEmpty()
        ? ExitStatus.DIFFERENT
        : ExitStatus.SUCCESS;
  }

  /**
   * Shows the changes to the other files after one has failed. With a strict chain the real run
   * would write none of them, so none is shown.
   */
  public void finishAfterFailure() throws IOException {
    if (!strict) {
      finish();
    }
  }

  @Override
  public void close() {
    progress.clear();
    if (dryRun != null) {
      progress.resetTotal();
      dryRun.close();
    }
    registry.close();
  }
}
