package org.filterchain.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.filterchain.testing.Jdks;

/** Runs a program in a folder, as a user would. */
public final class Command {
  /** The root folder of the checkout. */
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  /** The unpacked distribution that the build has produced. */
  public static final Path HOME = ROOT.resolve("cli/target/filterchain");

  private final ProcessBuilder builder;
  private String input = "";

  /** A program's exit status, standard output and standard error. */
  public record Result(int exit, String out, String err) {
    /**
     * Returns standard output, after asserting that the exit status is 0 and standard error is
     * empty.
     */
    public String quietOutput() {
      assertThat(err).isEmpty();
      assertThat(exit).isZero();
      return out;
    }
  }

  private Command(Path folder, List<String> commandLine) {
    builder = new ProcessBuilder(commandLine).directory(folder.toFile());
    Map<String, String> environment = builder.environment();
    environment
        .keySet()
        .removeAll(
            List.of(
                "COLUMNS",
                "JAVA_OPTS",
                "JAVA_TOOL_OPTIONS",
                "JDK_JAVA_OPTIONS",
                "FILTERCHAIN_PLUGIN_PATH"));
    environment.put("JAVA_HOME", Jdks.CURRENT.toString());
    environment.put("FILTERCHAIN_CACHE", "");
  }

  /** Returns a command that runs a program with its arguments. */
  public static Command of(Path folder, Object... commandLine) {
    return new Command(folder, Arrays.stream(commandLine).map(Object::toString).toList());
  }

  /** Returns a command that runs the built launcher. */
  public static Command filterchain(Path folder, Object... arguments) {
    return of(
        folder,
        Stream.concat(Stream.of(HOME.resolve("bin/filterchain")), Arrays.stream(arguments))
            .toArray());
  }

  /** Returns a shell command, with the built launcher on its path. */
  public static Command shell(Path folder, String script) {
    return of(folder, "sh", "-c", script)
        .with("PATH", HOME.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
  }

  /** Sets an environment variable. */
  public Command with(String name, Object value) {
    builder.environment().put(name, value.toString());
    return this;
  }

  /** Sets standard input. */
  public Command input(String text) {
    input = text;
    return this;
  }

  /** Starts the program. */
  public Process start() throws IOException {
    return builder.start();
  }

  /** Runs the program to its end. */
  public Result run() throws IOException, InterruptedException {
    Path streams = Files.createTempDirectory("streams");
    try {
      builder.redirectInput(Files.writeString(streams.resolve("in"), input).toFile());
      Process process =
          builder
              .redirectOutput(streams.resolve("out").toFile())
              .redirectError(streams.resolve("err").toFile())
              .start();
      if (!process.waitFor(5, TimeUnit.MINUTES)) {
        process.destroyForcibly();
        throw new AssertionError(builder.command() + " hangs");
      }
      return new Result(
          process.exitValue(),
          new String(Files.readAllBytes(streams.resolve("out")), UTF_8),
          new String(Files.readAllBytes(streams.resolve("err")), UTF_8));
    } finally {
      MoreFiles.deleteRecursively(streams, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }
}
