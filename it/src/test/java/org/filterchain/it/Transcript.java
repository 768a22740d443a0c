package org.filterchain.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Shell commands, each after "$ " at the start of a line and followed by all that it prints. */
public final class Transcript {
  private Transcript() {}

  /** One command. */
  public record Step(String command, String shown) {
    /** Runs the command, and checks what it prints on both streams. */
    public void check(Path folder) throws IOException, InterruptedException {
      assertThat(Command.shell(folder, "exec 2>&1; " + command).run().out())
          .as(command)
          .isEqualTo(shown);
    }
  }

  /** Returns the commands, in order. */
  public static List<Step> parse(String text) {
    return Arrays.stream(text.split("(?m)^\\$ "))
        .skip(1)
        .map(step -> step.split("\n", 2))
        .map(parts -> new Step(parts[0], parts[1]))
        .toList();
  }
}
