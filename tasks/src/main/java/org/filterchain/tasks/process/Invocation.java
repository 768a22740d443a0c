package org.filterchain.tasks.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.filterchain.text.Block;

/**
 * The arguments and environment variables that the process was started with. Java replaces each
 * byte that the locale's encoding cannot decode with U+FFFD. On Linux, the original bytes can still
 * be read from {@code /proc/self}.
 */
public final class Invocation {
  private static final char REPLACEMENT_CHARACTER = 0xFFFD;

  private Invocation() {}

  /** Returns the folder of the distribution, if this process is the command. */
  public static Optional<String> commandHome() {
    return Optional.ofNullable(System.getProperty("filterchain.home"));
  }

  /**
   * Returns the environment as the user set it. Bytes that are not valid UTF-8 are represented by
   * unpaired surrogates, as in {@link Block#toString}.
   */
  public static Map<String, String> environment() {
    Map<String, String> variables = new HashMap<>(System.getenv());
    if (String.join("", variables.values()).indexOf(REPLACEMENT_CHARACTER) >= 0) {
      for (Block variable : readProcEntries("environ")) {
        String[] parts = variable.toString().split("=", 2);
        variables.computeIfPresent(
            parts[0],
            (name, value) ->
                value.indexOf(REPLACEMENT_CHARACTER) < 0 ? value : parts[parts.length - 1]);
      }
    }
    // The launcher overrides LC_ALL for the JVM, and passes the original in this property:
    // "=value", or "" if it was unset.
    String locale = System.getProperty("filterchain.locale");
    if (locale != null) {
      variables.compute("LC_ALL", (name, value) -> locale.isEmpty() ? null : locale.substring(1));
    }
    return variables;
  }

  /**
   * Returns the index of the first argument in which Java has replaced undecodable bytes, or -1.
   */
  public static int firstGarbled(List<String> arguments) {
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i).indexOf(REPLACEMENT_CHARACTER) >= 0) {
        List<Block> given = readProcEntries("cmdline");
        int index = given.size() - arguments.size() + i;
        if (index > 0 && !given.get(index).toString().equals(arguments.get(i))) {
          return i;
        }
      }
    }
    return -1;
  }

  private static List<Block> readProcEntries(String procFile) {
    List<Block> entries = new ArrayList<>();
    try {
      byte[] bytes = Files.readAllBytes(Path.of("/proc/self", procFile));
      Block all = Block.wrap(bytes, 0, bytes.length);
      for (int at = 0, end; (end = all.indexOf('\0', at)) >= 0; at = end + 1) {
        entries.add(all.slice(at, end));
      }
      return entries;
    } catch (IOException e) {
      return List.of();
    }
  }
}
