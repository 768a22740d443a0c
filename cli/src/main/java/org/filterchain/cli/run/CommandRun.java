package org.filterchain.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.Text;
import org.filterchain.cli.diff.Diffs;
import org.filterchain.cli.options.Arguments;
import org.filterchain.cli.options.ExitStatus;
import org.filterchain.cli.options.Flag;
import org.filterchain.cli.options.Pointers;
import org.filterchain.cli.options.Subcommand;
import org.filterchain.cli.options.UsageException;
import org.filterchain.cli.terminal.ClosedPipe;
import org.filterchain.cli.terminal.Progress;
import org.filterchain.cli.terminal.Terminal;
import org.filterchain.frontend.literals.Literals;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.tasks.DryRun;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Tasks;
import org.filterchain.tasks.build.BuildFile;
import org.jspecify.annotations.Nullable;

/** What the options of one run make: the registry, the chain and the tasks. */
public final class CommandRun implements AutoCloseable {
  public final Arguments arguments;
  public final Terminal terminal;
  public final Registry registry;
  final Progress progress;
  private final @Nullable DryRun dryRun;
  private Chain.@Nullable Builder chains;

  /** The names to show in a diff for files that stand in for something else. */
  final Map<Path, String> labels = new HashMap<>();

  public CommandRun(Arguments arguments, Terminal terminal, Progress progress) throws IOException {
    this.arguments = arguments;
    this.terminal = terminal;
    this.progress = progress;
    this.registry = Providers.registry(arguments.all(Flag.PLUGIN_PATH), terminal.environment());
    this.dryRun = arguments.has(Flag.CHECK) || arguments.has(Flag.DIFF) ? new DryRun() : null;
  }

  boolean isDryRun() {
    return dryRun != null;
  }

  /** Returns a builder with the options and properties, and no stages. */
  Chain.Builder chains() {
    // A file of values may be a pipe, which can be read only once.
    chains = chains != null ? chains : configured();
    return chains.copy();
  }

  private Chain.Builder configured() {
    boolean renders = arguments.command == Subcommand.RENDER;
    Chain.Builder builder =
        Chain.builder(registry)
            .warnings(progress::warn)
            .strict(renders ? !arguments.has(Flag.NO_STRICT) : arguments.has(Flag.STRICT))
            .untrusted(arguments.has(Flag.UNTRUSTED));
    arguments.parse(
        Flag.MAX_BUFFER,
        text -> builder.maxBuffer(Literals.number(text.replaceFirst("(?i)i?b$", ""))));
    arguments.parse(Flag.REGEX_TIMEOUT, text -> builder.regexTimeout(seconds(text)));
    builder.threads(Runtime.getRuntime().availableProcessors());
    arguments.parse(
        Flag.THREADS,
        text ->
            builder.threads((int) Math.max(0, Math.min(Literals.number(text), Integer.MAX_VALUE))));
    if (renders || arguments.has(Flag.ENV)) {
      builder.properties(terminal.environment());
      terminal.environment().forEach((name, value) -> builder.property("env." + name, value));
    }
    arguments.parse(Flag.ENCODING, Literals::charset).ifPresent(builder::valueEncoding);
    arguments.all(Flag.PROPERTIES).forEach(file -> builder.propertiesFrom(Path.of(file)));
    for (String definition : arguments.all(Flag.DEFINE)) {
      int equals = definition.indexOf('=');
      if (equals <= 0) {
        throw new UsageException("-D needs a name and a value: write -Dname=value");
      }
      builder.property(definition.substring(0, equals), definition.substring(equals + 1));
    }
    return builder;
  }

  private static Duration seconds(String text) {
    if (!text.matches("\\d{1,9}(\\.\\d+)?s?")) {
      throw new IllegalArgumentException("a number of seconds is expected");
    }
    return Duration.ofMillis(Math.round(1000 * Double.parseDouble(text.replace("s", ""))));
  }

  Chain chain() {
    Optional<String> file = arguments.one(Flag.FILE);
    if (file.isPresent()) {
      return BuildFile.readChain(file.get(), Path.of(""), chains());
    }
    try {
      return chains().addPipe(arguments.pipe()).build();
    } catch (ChainException e) {
      Optional<String> pointer =
          Pointers.forTool(arguments.pipe())
              .filter(
                  words ->
                      registry.providers().stream()
                          .noneMatch(
                              known ->
                                  arguments
                                      .pipe()
                                      .strip()
                                      .split("\\s", 2)[0]
                                      .equals(known.declaration().name())));
      if (pointer.isPresent()) {
        throw new UsageException("the chain is another tool's command. " + pointer.get(), e);
      }
      throw isFileAndNoFilter(arguments.pipe(), e.problem())
          ? arguments.usage(
              arguments.pipe()
                  + " is a file where the chain should be: put the chain first, or -f before a"
                  + " chain file")
          : e;
    }
  }

  /** The name of a filter, installed or not, gets its own error although a file has that name. */
  private static boolean isFileAndNoFilter(String word, Problem problem) {
    boolean unknown =
        !word.matches("[\\w.$-]+") || problem.remedy().equals(Optional.of(Remedy.LIST_INSTALLED));
    return unknown && word.matches("[^\\s|]{1,200}") && new File(word).exists();
  }

  Tasks tasks(Chain chain) {
    Tasks tasks = Tasks.of(chain).withListener(progress);
    tasks =
        arguments.parse(Flag.ENCODING, Literals::charset).map(tasks::withEncoding).orElse(tasks);
    tasks =
        arguments
            .parse(Flag.OUTPUT_ENCODING, Literals::charset)
            .map(tasks::withOutputEncoding)
            .orElse(tasks);
    tasks = arguments.has(Flag.BINARY) ? tasks.with(Tasks.Option.FILTER_BINARY) : tasks;
    tasks = arguments.has(Flag.MUST_CHANGE) ? tasks.with(Tasks.Option.MUST_CHANGE) : tasks;
    tasks =
        arguments
            .parse(Flag.BOM, CommandRun::mark)
            .flatMap(option -> option)
            .map(tasks::with)
            .orElse(tasks);
    return dryRun != null ? tasks.withDryRun(dryRun) : tasks;
  }

  FileTree tree(Path root) {
    FileTree tree =
        FileTree.of(root)
            .include(arguments.all(Flag.INCLUDE).toArray(new String[0]))
            .exclude(arguments.all(Flag.EXCLUDE).toArray(new String[0]));
    return arguments.has(Flag.FOLLOW_LINKS) ? tree.with(FileTree.Option.FOLLOW_LINKS) : tree;
  }

  private static Optional<Tasks.Option> mark(String choice) {
    return switch (choice) {
      case "keep" -> Optional.empty();
      case "add" -> Optional.of(Tasks.Option.ADD_MARK);
      case "remove" -> Optional.of(Tasks.Option.REMOVE_MARK);
      default -> throw new IllegalArgumentException("write keep, add or remove");
    };
  }

  Charset encoding() {
    return arguments.parse(Flag.ENCODING, Literals::charset).orElse(UTF_8);
  }

  /** Returns the text of a file, or for "-" of standard input. */
  Text text(String operand) {
    if (!arguments.has(Flag.ENCODING) && !arguments.has(Flag.OUTPUT_ENCODING)) {
      return operand.equals("-")
          ? Text.of(terminal.in(), "standard input")
          : Text.of(Path.of(operand));
    }
    return operand.equals("-")
        ? Text.of(terminal.in(), encoding(), "standard input")
        : Text.of(Path.of(operand), encoding());
  }

  /** Returns a private file with the rest of a stream, which is deleted when the command ends. */
  static Path spool(InputStream bytes) throws IOException {
    Path file = Files.createTempFile("filterchain", ".tmp");
    file.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(file)) {
      bytes.transferTo(out);
    }
    return file;
  }

  /** Shows what a dry run found, and returns the exit status. */
  public int finish() throws IOException {
    if (dryRun == null) {
      return ExitStatus.DONE;
    }
    Charset output = arguments.parse(Flag.OUTPUT_ENCODING, Literals::charset).orElse(encoding());
    try {
      if (arguments.has(Flag.DIFF)) {
        new Diffs(terminal, encoding(), output).print(dryRun, labels);
      } else {
        for (Path path : dryRun.changes()) {
          terminal
              .err()
              .println(labels.getOrDefault(path, FileNames.shown(path)) + ": would change");
        }
      }
    } catch (IOException e) {
      if (!ClosedPipe.isCauseOf(e)) {
        throw e;
      }
    }
    return arguments.has(Flag.CHECK) && !dryRun.changes().isEmpty()
        ? ExitStatus.DIFFERENT
        : ExitStatus.DONE;
  }

  /**
   * Shows what a dry run found before some file failed, unless the real run would write nothing.
   */
  public void finishAfterFailure() throws IOException {
    if (dryRun != null && !chains().build().isStrict()) {
      finish();
    }
  }

  @Override
  public void close() {
    progress.clear();
    if (dryRun != null) {
      progress.forget();
      dryRun.close();
    }
    registry.close();
  }
}
