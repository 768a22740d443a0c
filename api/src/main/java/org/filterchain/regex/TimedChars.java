package org.filterchain.regex;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.filterchain.text.Block;
import org.jspecify.annotations.Nullable;

/**
 * A block as the JDK's engine sees it. ASCII is read in place. The engine cannot be interrupted,
 * but it has to ask for characters, so this is also where its time is checked.
 */
final class TimedChars implements CharSequence {
  private static final int READS_PER_CHECK = 1 << 18;

  private final long timeoutNanos;
  private Block block = Block.EMPTY;
  private @Nullable String decoded;
  private int readsLeft;
  private boolean timing;
  private long started;

  // One place, as an index of characters and of bytes. The next that is asked for is seldom far.
  private int knownIndex;
  private int knownOffset;

  /** Unwinds the engine, when its time is up or its thread is interrupted. */
  static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stop() {
      super(null, null, false, false);
    }
  }

  TimedChars(Duration timeout) {
    this.timeoutNanos = TimeUnit.NANOSECONDS.convert(timeout);
  }

  void show(Block text) {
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
    started = timing ? started : System.nanoTime();
    timing = true;
    if (Thread.currentThread().isInterrupted() || System.nanoTime() - started > timeoutNanos) {
      throw new Stop();
    }
  }

  /** Returns whether an index lies between the halves of a surrogate pair. */
  boolean splitsPair(int index) {
    return decoded != null
        && index > 0
        && index < decoded.length()
        && Character.isSurrogatePair(decoded.charAt(index - 1), decoded.charAt(index));
  }

  /** Returns the index of the character that starts at a byte. */
  int indexOf(int offset) {
    return decoded == null ? offset : block.slice(0, offset).toString().length();
  }

  /** Returns the byte at which a character starts; for the middle of a pair, the one after it. */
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
    if (Character.isSurrogate(c)) {
      return Character.isHighSurrogate(c) ? 4 : splitsPair(index) ? 0 : 1;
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
