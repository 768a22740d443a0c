package org.filterchain.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Map;
import java.util.stream.Stream;
import org.filterchain.tasks.process.Invocation;
import org.filterchain.text.Block;

/**
 * The standard streams and the environment, which tests can replace.
 *
 * @param colours whether standard output is a terminal that shows colours
 * @param progress whether standard error is a terminal
 */
public record Terminal(
    InputStream in,
    OutputStream out,
    PrintStream err,
    Map<String, String> environment,
    boolean colours,
    boolean progress) {
  private static final int USUAL_COLUMNS = 80;

  public static Terminal ofProcess() {
    // Java cannot tell which streams are terminals, so the launcher does.
    String terminals = System.getProperty("filterchain.terminals", "");
    Map<String, String> environment = Invocation.environment();
    boolean capable = !terminals.isEmpty() && !"dumb".equals(environment.get("TERM"));
    return new Terminal(
        new FileInputStream(FileDescriptor.in),
        new FileOutputStream(FileDescriptor.out),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        environment,
        capable && terminals.contains("out") && environment.getOrDefault("NO_COLOR", "").isEmpty(),
        capable && terminals.contains("err"));
  }

  /**
   * Returns the width of the terminal as the launcher has measured it, or COLUMNS if that is less.
   */
  public int columns() {
    return Stream.of(
            System.getProperty("filterchain.columns", ""), environment.getOrDefault("COLUMNS", ""))
        .filter(number -> number.matches("[1-9]\\d{0,5}"))
        .mapToInt(Integer::parseInt)
        .min()
        .orElse(USUAL_COLUMNS);
  }

  public void print(String text) throws IOException {
    Block.of(text).writeTo(out);
  }
}
