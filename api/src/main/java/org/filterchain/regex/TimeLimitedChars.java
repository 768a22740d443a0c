package org.filterchain.regex;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.filterchain.text.Block;
import org.jspecify.annotations.Nullable;

/**
 * A block as a {@link CharSequence} for the JDK's engine. ASCII is read in place, and other text is
 * decoded. The engine ignores interrupts, so {@link #charAt} checks for them and for the time
 * limit.
 */
final class TimeLimitedChars implements CharSequence {
  private static final int READS_PER_CHECK = 1 << 18;

  private final long timeoutNanos;
  private Block block = Block.EMPTY;
  private @Nullable String decoded;
  private int readsLeft;
  private boolean timing;
  private long started;

  // The latest conversion from a char index to a byte offset. The next is usually close to it.
  private int knownIndex;
  private int knownOffset;

  /** Unwinds the engine, when its time is up or its thread is interrupted. */
  static final class Aborted extends RuntimeException {
    private static final long serialVersionUID = 1;

    Aborted() {
      super(null, null, false, false);
    }
  }

  TimeLimitedChars(Duration timeout) {
    this.timeoutNanos = TimeUnit.NANOSECONDS.convert(timeout);
  }

  void reset(Block text) {
    block = text;
    decoded = text.isAscii() ? null : text.toString();
    knownIndex = 0;
    knownOffset = 0;
  }

  /** Starts a search. Most end before the clock is read at all. */
  void restartClock() {
    readsLeft = READS_PER_CHECK;
    timing = false;
  }

  @Override
  public char charAt(int index) {
    if (--readsLeft == 0) {
      checkClock();
    }
    return decoded != null ? decoded.charAt(index) : (char) block.byteAt(index);
  }

  private void checkClock() {
    readsLeft = READS_PER_CHECK;
    if (!timing) {
      started = System.nanoTime();
      timing = true;
    }
    if (Thread.currentThread().isInterrupted() || System.nanoTime() - started > timeoutNanos) {
      throw new Aborted();
    }
  }

  /** Returns whether an index lies between the halves of a surrogate pair. */
  boolean splitsPair(int index) {
    return decoded != null
        && index > 0
        && index < decoded.length()
        && Character.isSurrogatePair(decoded.charAt(index - 1), decoded.charAt(index));
  }

  /** Converts a byte offset to a char index. */
  int indexOf(int offset) {
    return decoded == null ? offset : block.slice(0, offset).toString().length();
  }

  /** Converts a char index to a byte offset. The middle of a surrogate pair becomes its end. */
  int offsetOf(int index) {
    if (decoded == null || index < 0) {
      return index;
    }
    while (knownIndex < index) {
      knownOffset += width(decoded, knownIndex++);
    }
    while (knownIndex > index) {
      knownOffset -= width(decoded, --knownIndex);
    }
    return knownOffset;
  }

  private int width(String text, int index) {
    char c = text.charAt(index);
    if (Character.isHighSurrogate(c)) {
      return 4;
    }
    if (Character.isLowSurrogate(c)) {
      // An unpaired one stands for one byte of malformed UTF-8.
      return splitsPair(index) ? 0 : 1;
    }
    return c < 0x80 ? 1 : c < 0x800 ? 2 : 3;
  }

  @Override
  public int length() {
    return decoded == null ? block.length() : decoded.length();
  }

  @Override
  public CharSequence subSequence(int from, int to) {
    return decoded == null ? block.slice(from, to).toString() : decoded.substring(from, to);
  }

  @Override
  public String toString() {
    return block.toString();
  }
}
