package org.filterchain.tasks.run;

/** How many files were written, left as they were, and found to be binary. */
public record FileCounts(int written, int unchanged, int binary) {
  static final FileCounts NONE = new FileCounts(0, 0, 0);
  static final FileCounts WRITTEN = new FileCounts(1, 0, 0);
  static final FileCounts UNCHANGED = new FileCounts(0, 1, 0);
  static final FileCounts BINARY = new FileCounts(0, 0, 1);

  FileCounts plus(FileCounts other) {
    return new FileCounts(
        written + other.written, unchanged + other.unchanged, binary + other.binary);
  }
}
