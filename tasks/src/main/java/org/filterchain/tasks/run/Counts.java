package org.filterchain.tasks.run;

/** How many files were written, left as they were, and found to be binary. */
public record Counts(int written, int unchanged, int binary) {
  static final Counts NONE = new Counts(0, 0, 0);
  static final Counts WRITTEN = new Counts(1, 0, 0);
  static final Counts UNCHANGED = new Counts(0, 1, 0);
  static final Counts BINARY = new Counts(0, 0, 1);

  Counts plus(Counts other) {
    return new Counts(written + other.written, unchanged + other.unchanged, binary + other.binary);
  }
}
