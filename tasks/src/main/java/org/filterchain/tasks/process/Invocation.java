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
 * The arguments and variables that the process was given. Java puts U+FFFD for each byte of them
 * that the locale cannot decode; Linux still has the bytes.
 */
public final class Invocation {
  private static final char LOST = 0xFFFD;

  private Invocation() {}

  /** Returns the folder of the distribution, if this process is the command. */
  public static Optional<String> commandHome() {
    return Optional.ofNullable(System.getProperty("filterchain.home"));
  }

  /** Returns the caller's variables, with stray bytes as in a block. */
  public static Map<String, String> environment() {
    Map<String, String> variables = new HashMap<>(System.getenv());
    if (String.join("", variables.values()).indexOf(LOST) >= 0) {
      for (Block variable : entries("environ")) {
        String[] parts = variable.toString().split("=", 2);
        variables.computeIfPresent(
            parts[0], (name, value) -> value.indexOf(LOST) < 0 ? value : parts[parts.length - 1]);
      }
    }
    // The launcher sets LC_ALL for Java's sake, and tells what it was: "=value", or "" if unset.
    String locale = System.getProperty("filterchain.locale");
    if (locale != null) {
      variables.compute("LC_ALL", (name, value) -> locale.isEmpty() ? null : locale.substring(1));
    }
    return variables;
  }

  /** Returns the index of the first of the program's arguments that Java has garbled, or -1. */
  public static int firstGarbled(List<String> arguments) {
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i).indexOf(LOST) >= 0) {
        List<Block> given = entries("cmdline");
        int index = given.size() - arguments.size() + i;
        if (index > 0 && !given.get(index).toString().equals(arguments.get(i))) {
          return i;
        }
      }
    }
    return -1;
  }

  private static List<Block> entries(String table) {
    List<Block> entries = new ArrayList<>();
    try {
      byte[] bytes = Files.readAllBytes(Path.of("/proc/self", table));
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
