package org.filterchain.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.filterchain.cli.terminal.Terminal;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command line in this JVM. */
abstract class CommandTest {
  @TempDir Path folder;
  final Map<String, String> environment = new HashMap<>(Map.of("HOST", "h"));
  String out;
  String err;

  /**
   * Runs the command, with {@code @} standing for the test's folder at the start of an argument.
   */
  int run(String input, String... words) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            output,
            new PrintStream(errors, true, UTF_8),
            environment,
            false,
            false);
    int exit =
        Main.run(
            Arrays.stream(words)
                .map(word -> word.startsWith("@") ? folder + "/" + word.substring(1) : word)
                .toList(),
            terminal);
    out = output.toString(UTF_8).replace(folder + "/", "");
    err = errors.toString(UTF_8).replace(folder + "/", "");
    return exit;
  }

  Path write(String name, String content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), content);
  }
}
