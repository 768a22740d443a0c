package org.filterchain.text;

/**
 * The line numbers of one stage's input, in which lines end at LF. Get it from {@link
 * StreamContext#lineNumbers}.
 *
 * <p>It tracks the progress of the {@link Rewriter} that was opened with the same context. So it
 * also works with {@link Lines}, and with tokenizers that are built on a rewriter.
 *
 * @since 0.3.0
 */
public final class LineNumbers {
  private final long linesBefore;
  private Block text = Block.EMPTY;

  /** The index in {@code text} at which the current line or token starts. */
  private int currentIndex;

  private boolean isInToken;

  // The most recently requested index, and its line. Counting resumes from there, since the next
  // request is usually nearby.
  private int countedUpTo;
  private long line = 1;

  /**
   * Creates the line numbers of an input that starts after {@code linesBefore} lines of its file.
   * Only Filterchain itself needs to call this.
   */
  public LineNumbers(long linesBefore) {
    this.linesBefore = linesBefore;
  }

  /**
   * Returns the number of the line on which the current line or token starts. It is counted from 1
   * in the stage's own input, which is what {@link StreamContext#failure(long, String)} expects.
   */
  public long current() {
    return at(currentIndex);
  }

  /**
   * Returns whether the rewriter is {@linkplain Output#handling handling} a line or a token. If it
   * is not, {@link #current} is only the line on which its text starts.
   *
   * @since 0.4.0
   */
  public boolean isInToken() {
    return isInToken;
  }

  /**
   * Like {@link #current}, but counted in the whole text. The two differ in a nested chain, which
   * gets only a part of the text.
   */
  public long currentInFile() {
    return linesBefore + current();
  }

  /** Returns the line number of an index in the text that the rewriter is currently processing. */
  public long at(int index) {
    line +=
        index >= countedUpTo
            ? text.slice(countedUpTo, index).count('\n')
            : -text.slice(index, countedUpTo).count('\n');
    countedUpTo = index;
    return line;
  }

  void beginToken(int index) {
    currentIndex = index;
    isInToken = true;
  }

  void beginText(Block next) {
    isInToken = false;
    text = next;
    currentIndex = 0;
  }

  void endText(int length) {
    at(length);
    countedUpTo = 0;
    beginText(Block.EMPTY);
  }
}
