package org.filterchain.cli.commands;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.filterchain.Text;
import org.filterchain.cli.options.Flags;
import org.filterchain.cli.run.CommandRun;
import org.filterchain.cli.terminal.BrokenPipe;
import org.filterchain.tasks.Tasks;
import org.filterchain.text.FilterException;

/** Writes a result where {@code -o} says, which is standard output by default. */
final class OutputOption {
  private OutputOption() {}

  /** Tells a text its destination, from whose name {@code escape=auto} takes the format. */
  static Text withDestination(CommandRun run, Text text) {
    return run.arguments().one(Flags.OUTPUT).map(text::destinedFor).orElse(text);
  }

  static void write(CommandRun run, Tasks tasks, Text result) throws IOException {
    String output = run.arguments().one(Flags.OUTPUT).orElse("-");
    if (output.equals("-")) {
      tasks.write(result, run.terminal().out());
      return;
    }
    try {
      tasks.write(result, Path.of(output));
    } catch (FilterException e) {
      throw unwrapBrokenPipe(e, Path.of(output));
    }
  }

  /** A broken pipe on standard output is no failure, even if that was written by a file's name. */
  static IOException unwrapBrokenPipe(FilterException failure, Path destination)
      throws IOException {
    Throwable cause = Throwables.getRootCause(failure);
    boolean broken =
        BrokenPipe.isCauseOf(cause) && Files.isSameFile(destination, Path.of("/dev/stdout"));
    return broken ? (IOException) cause : failure;
  }
}
