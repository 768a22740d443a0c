package org.filterchain.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Parses a shell session: each command follows "$ " at the start of a line, and its output comes
 * after it.
 */
public final class Transcript {
  private Transcript() {}

  /** One command, and the output that the transcript shows for it. */
  public record Entry(String command, String expectedOutput) {
    /** Runs the command, and checks what it prints on both streams. */
    public void check(Path folder) throws IOException, InterruptedException {
      assertThat(Command.shell(folder, "exec 2>&1; " + command).run().out())
          .as(command)
          .isEqualTo(expectedOutput);
    }
  }

  /** Returns the commands, in order. */
  public static List<Entry> parse(String text) {
    return Arrays.stream(text.split("(?m)^\\$ "))
        .skip(1)
        .map(entry -> entry.split("\n", 2))
        .map(parts -> new Entry(parts[0], parts[1]))
        .toList();
  }
}
