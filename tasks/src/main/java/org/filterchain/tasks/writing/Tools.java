package org.filterchain.tasks.writing;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.filterchain.messages.FileNames;
import org.jspecify.annotations.Nullable;

/**
 * Runs the system's tools, for what Java cannot do. One that is missing counts as having failed.
 */
final class Tools {
  private Tools() {}

  /** Returns what a command prints, whatever its status. */
  static String output(List<String> command) throws IOException {
    Process process = start(command, ProcessBuilder.Redirect.PIPE);
    if (process == null) {
      return "";
    }
    try (InputStream out = process.getInputStream()) {
      return new String(
          out.readAllBytes(), Charset.forName(System.getProperty("native.encoding", "UTF-8")));
    }
  }

  /** Runs GNU's {@code cp} from one path to another, and returns whether it succeeded. */
  static boolean copy(String options, Path from, Path to) throws IOException {
    List<String> command = new ArrayList<>(List.of(("cp " + options + " -T --").split(" ")));
    command.addAll(List.of(from.toString(), to.toString()));
    Process process =
        FileNames.isText(from) && FileNames.isText(to)
            ? start(command, ProcessBuilder.Redirect.DISCARD)
            : null;
    try {
      return process != null && process.waitFor() == 0;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  private static @Nullable Process start(List<String> command, ProcessBuilder.Redirect output) {
    try {
      return new ProcessBuilder(command)
          .redirectInput(new File("/dev/null"))
          .redirectOutput(output)
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException e) {
      return null;
    }
  }
}
