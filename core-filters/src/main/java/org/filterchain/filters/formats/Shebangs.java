package org.filterchain.filters.formats;

/** Recognizes a script's language by its {@code #!} line. */
final class Shebangs {
  private Shebangs() {}

  /**
   * Returns whether a line is a shebang that starts an interpreter whose name matches a regular
   * expression, either directly or through {@code env} or {@code busybox}.
   */
  static boolean namesInterpreter(String firstLine, String nameRegex) {
    return firstLine.matches(
        "#!\\s*\\S*/((env|busybox)\\s+(-\\S+\\s+)*)?(" + nameRegex + ")(\\s.*)?");
  }
}
