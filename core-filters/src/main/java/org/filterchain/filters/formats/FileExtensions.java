package org.filterchain.filters.formats;

import java.util.List;

/** Recognizes a file's format by its extension. */
final class FileExtensions {
  private FileExtensions() {}

  /** Returns whether a file name has one of the extensions in a space-separated list. */
  static boolean hasAny(String fileName, String extensions) {
    int dot = fileName.lastIndexOf('.');
    return dot >= 0 && List.of(extensions.split(" ", -1)).contains(fileName.substring(dot + 1));
  }
}
