package org.filterchain.tasks;

import org.filterchain.tasks.run.FileCounts;

/**
 * How many of a task's files were written, unchanged or binary. Each file is counted once.
 *
 * @since 0.1.0
 */
public final class Summary {
  /** The summary of no files. */
  public static final Summary NOTHING = new Summary(0, 0, 0);

  private final int written;
  private final int unchanged;
  private final int binary;

  private Summary(int written, int unchanged, int binary) {
    this.written = written;
    this.unchanged = unchanged;
    this.binary = binary;
  }

  static Summary of(FileCounts counts) {
    return new Summary(counts.written(), counts.unchanged(), counts.binary());
  }

  /** Returns how many files were written, or in a dry run would be. */
  public int written() {
    return written;
  }

  /** Returns how many destinations were left as they were. */
  public int unchanged() {
    return unchanged;
  }

  /** Returns how many files were not filtered because they are binary. */
  public int binary() {
    return binary;
  }

  /** Returns the sum of two summaries. */
  public Summary plus(Summary other) {
    return new Summary(written + other.written, unchanged + other.unchanged, binary + other.binary);
  }

  /** Returns a line such as "3 written, 1 unchanged, 0 binary". */
  @Override
  public String toString() {
    return written + " written, " + unchanged + " unchanged, " + binary + " binary";
  }
}
