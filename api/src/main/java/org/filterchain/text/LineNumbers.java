package org.filterchain.text;

/**
 * Counts the lines of one stage's input, which LF ends. It follows the {@link Rewriter} that was
 * opened with the same context, and so also {@link Lines} and the tokenizers that split with one.
 * Get it from {@link StreamContext#lineNumbers}.
 */
public final class LineNumbers {
  private final long linesBefore;
  private Block text = Block.EMPTY;

  /** The index of the line or the token that is being handled. */
  int currentIndex;

  // One index of the text, and its line. The next that is asked for is seldom far.
  private int counted;
  private long line = 1;

  /**
   * Creates the numbers of an input that starts some lines into its file. Filterchain calls this.
   */
  public LineNumbers(long linesBefore) {
    this.linesBefore = linesBefore;
  }

  /**
   * Returns the line on which the line or the token starts that is being handled. It is counted
   * from 1 in the stage's input, as {@link StreamContext#failure(long, String)} takes it.
   */
  public long current() {
    return at(currentIndex);
  }

  /** Returns that line as counted in the whole text, of which a nested chain gets only a part. */
  public long currentInFile() {
    return linesBefore + current();
  }

  /** Returns the line of an index in the text that the rewriter is being shown. */
  public long at(int index) {
    line +=
        index >= counted
            ? text.slice(counted, index).count('\n')
            : -text.slice(index, counted).count('\n');
    counted = index;
    return line;
  }

  void beginText(Block next) {
    text = next;
    currentIndex = 0;
  }

  void endText(int length) {
    at(length);
    counted = 0;
    beginText(Block.EMPTY);
  }
}
