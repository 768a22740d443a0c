package org.filterchain.filters.formats;

import java.util.List;

/** The endings of file names. */
final class Extensions {
  private Extensions() {}

  /** Returns whether a name has one of some extensions, which are listed with spaces between. */
  static boolean match(String fileName, String extensions) {
    int dot = fileName.lastIndexOf('.');
    return dot >= 0 && List.of(extensions.split(" ", -1)).contains(fileName.substring(dot + 1));
  }
}
