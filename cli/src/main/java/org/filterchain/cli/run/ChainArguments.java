package org.filterchain.cli.run;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.cli.options.Arguments;
import org.filterchain.cli.options.Flags;
import org.filterchain.cli.options.OtherToolHints;
import org.filterchain.cli.options.UsageException;
import org.filterchain.cli.terminal.Progress;
import org.filterchain.frontend.literals.Literals;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.tasks.build.BuildFile;

/** Builds a chain from the command line: its limits, its properties and its stages. */
record ChainArguments(Arguments arguments, Registry registry) {

  /**
   * Returns a builder with the limits and the properties, and no stages.
   *
   * @param environment the variables to set as properties, which files and {@code -D} override
   */
  Chain.Builder newBuilder(Map<String, String> environment, Progress progress) {
    Chain.Builder builder =
        Chain.builder(registry)
            .warnings(progress::warn)
            .strict(arguments.has(Flags.STRICT))
            .untrusted(arguments.has(Flags.UNTRUSTED));
    arguments.parse(
        Flags.MAX_BUFFER,
        text -> builder.maxBuffer(Literals.number(text.replaceFirst("(?i)i?b$", ""))));
    arguments.parse(Flags.REGEX_TIMEOUT, text -> builder.regexTimeout(seconds(text)));
    builder.threads(Runtime.getRuntime().availableProcessors());
    arguments.parse(
        Flags.THREADS,
        text ->
            builder.threads((int) Math.max(0, Math.min(Literals.number(text), Integer.MAX_VALUE))));
    if (!environment.isEmpty()) {
      builder.properties(environment);
      environment.forEach((name, value) -> builder.property("env." + name, value));
    }
    arguments.parse(Flags.ENCODING, Literals::charset).ifPresent(builder::valueEncoding);
    arguments.all(Flags.PROPERTIES).forEach(file -> builder.propertiesFrom(Path.of(file)));
    for (String definition : arguments.all(Flags.DEFINE)) {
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

  /** Adds the stages of {@code -f} or of the first operand to a builder, and builds the chain. */
  Chain build(Chain.Builder builder) {
    Optional<String> file = arguments.one(Flags.FILE);
    if (file.isPresent()) {
      return BuildFile.readChain(file.get(), Path.of(""), builder);
    }
    String pipe = arguments.chainOperand();
    try {
      return builder.addPipe(pipe).build();
    } catch (ChainException e) {
      Optional<String> hint = OtherToolHints.forTool(pipe);
      if (hint.isPresent() && !startsWithProvider(pipe)) {
        throw new UsageException("the chain is another tool's command. " + hint.get(), e);
      }
      if (isFileInPlaceOfChain(pipe, e.problem())) {
        throw arguments.usageError(
            pipe
                + " is a file where the chain should be: put the chain first, or -f before a chain"
                + " file");
      }
      throw e;
    }
  }

  /** A plugin may be named {@code grep} or {@code sed}, and then its own error is the right one. */
  private boolean startsWithProvider(String pipe) {
    String name = pipe.strip().split("\\s", 2)[0];
    return registry.providers().stream().anyMatch(found -> found.declaration().name().equals(name));
  }

  /** The name of a filter, installed or not, keeps its own error even if a file has that name. */
  private static boolean isFileInPlaceOfChain(String word, Problem problem) {
    boolean unknown =
        !word.matches("[\\w.$-]+") || problem.remedy().equals(Optional.of(Remedy.LIST_INSTALLED));
    return unknown && word.matches("[^\\s|]{1,200}") && new File(word).exists();
  }
}
