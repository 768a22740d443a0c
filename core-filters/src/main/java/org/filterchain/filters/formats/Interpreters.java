package org.filterchain.filters.formats;

/** The first lines of scripts. */
final class Interpreters {
  private Interpreters() {}

  /** Returns whether a line is {@code #!} with a program whose name matches a pattern. */
  static boolean match(String firstLine, String names) {
    return firstLine.matches("#!\\s*\\S*/((env|busybox)\\s+(-\\S+\\s+)*)?(" + names + ")(\\s.*)?");
  }
}
