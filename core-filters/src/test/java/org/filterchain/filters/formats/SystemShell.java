package org.filterchain.filters.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;

/** The system's shell, as the real reader of scripts. */
final class SystemShell {
  private SystemShell() {}

  /** Runs a script, which must succeed, and returns its standard output and standard error. */
  static String run(String program, String script) throws IOException, InterruptedException {
    Process shell =
        new ProcessBuilder(program).directory(new File("target")).redirectErrorStream(true).start();
    try (OutputStream in = shell.getOutputStream()) {
      in.write(script.getBytes(UTF_8));
    }
    String printed = new String(shell.getInputStream().readAllBytes(), UTF_8);
    assertThat(shell.waitFor()).as("%s prints %s", script, printed).isZero();
    return printed;
  }
}
