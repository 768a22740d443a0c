package org.filterchain.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Map;
import org.filterchain.tasks.process.Invocation;
import org.filterchain.text.Block;

/**
 * The process as the command sees it.
 *
 * @param colours whether standard output is a terminal that shows colours
 * @param progress whether standard error is a terminal
 */
record Terminal(
    InputStream in,
    OutputStream out,
    PrintStream err,
    Map<String, String> environment,
    boolean colours,
    boolean progress) {
  static Terminal ofProcess() {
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

  void print(String text) throws IOException {
    Block.of(text).writeTo(out);
  }
}
