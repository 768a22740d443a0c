package org.filterchain.tasks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;

/** The system's shell, for what Java cannot set up. */
public final class ShellScripts {
  private ShellScripts() {}

  /** Runs a script in a folder, and returns what it prints. A missing tool skips the test. */
  public static String run(Path folder, String script) throws IOException, InterruptedException {
    Process shell =
        new ProcessBuilder("sh", "-ec", script)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String printed = new String(shell.getInputStream().readAllBytes(), UTF_8);
    int status = shell.waitFor();
    assumeTrue(status != 127 && !printed.contains("not supported"), printed);
    assertThat(status).as(printed).isZero();
    return printed;
  }
}
