package org.filterchain.regex;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;
import org.jspecify.annotations.Nullable;

/**
 * A block as the regex engine sees it. ASCII is read in place. The engine cannot be interrupted,
 * but it has to ask for characters, so this is also where its time is checked.
 */
final class TimedChars implements CharSequence {
  private static final int READS_PER_CHECK = 1 << 18;

  private final long timeoutNanos;
  private Block block = Block.EMPTY;
  private @Nullable String decoded;
  private boolean fenced;
  private int readsLeft;
  private boolean timing;
  private long started;

  /** Unwinds the regex engine, when its time is up or it has met the fence. */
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
    fenced = false;
  }

  /** Shows a text's bytes, of which the engine may read only ASCII that ends no line. */
  void showFenced(Block text) {
    block = text;
    decoded = null;
    fenced = true;
  }

  /** Returns whether character indexes are byte indexes. */
  boolean isAscii() {
    return decoded == null;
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
    if (decoded != null) {
      return decoded.charAt(index);
    }
    byte value = block.byteAt(index);
    if (value <= '\r' && fenced && (value < 0 || value == '\r' || value == '\n')) {
      throw new Stop();
    }
    return (char) value;
  }

  private void checkClock() {
    readsLeft = READS_PER_CHECK;
    if (Thread.currentThread().isInterrupted()) {
      throw new Stop();
    }
    if (!timing) {
      timing = true;
      started = System.nanoTime();
    } else if (System.nanoTime() - started > timeoutNanos) {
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

  /** Writes a range of characters; nothing for the range of a group that did not take part. */
  void write(int from, int to, Output out) throws FilterException {
    if (from >= to) {
      return;
    }
    if (decoded == null) {
      out.write(block, from, to);
    } else {
      out.write(Block.of(decoded.substring(from, to)));
    }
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
