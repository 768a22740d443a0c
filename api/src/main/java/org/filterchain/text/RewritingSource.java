package org.filterchain.text;

import java.io.IOException;
import org.filterchain.bytes.InternalContext;
import org.jspecify.annotations.Nullable;

/** Drives a {@link Rewriter}, and holds what it leaves. */
final class RewritingSource implements Source {
  private static final int SMALL = 64 * 1024;

  private final Rewriter rewriter;
  private final Source in;
  private final StreamContext context;
  private final Output out;
  private byte[] store = Block.EMPTY.bytes;
  private Block pending = Block.EMPTY;
  private boolean paused;
  private boolean ended;
  private boolean finished;

  /** The bytes that were shown in vain since the rewriter last used any. */
  private long wasted;

  RewritingSource(Rewriter rewriter, Source in, StreamContext context) {
    this.rewriter = rewriter;
    this.in = in;
    this.context = context;
    this.out = new Output(context);
  }

  @Override
  public @Nullable Block read() throws IOException {
    while (!finished) {
      if (!paused) {
        fill();
      }
      rewrite();
      Block result = out.take();
      if (!result.isEmpty()) {
        return result;
      }
    }
    return null;
  }

  private void rewrite() throws IOException {
    Block text = ended ? pending : pending.withoutPartialCharacter();
    out.setInput(text);
    LineNumbers lines =
        context instanceof InternalContext buffers && buffers.countsLines()
            ? context.lineNumbers()
            : null;
    out.lines = lines;
    if (lines != null) {
      lines.beginText(text);
    }
    int used = rewriter.rewrite(text, ended, out);
    if (used == Rewriter.DONE) {
      finished = true;
      return;
    }
    if (lines != null) {
      lines.endText(used);
    }
    pending = pending.slice(used);
    wasted = used == 0 ? wasted + text.length() : 0;
    paused = out.isFull() && used < text.length();
    finished = ended && !paused;
    if (finished && !pending.isEmpty()) {
      throw new IllegalStateException("it left the last " + pending.length() + " bytes unused");
    }
  }

  /**
   * Reads until the rewriter is worth calling again. Showing a long remainder once for each block
   * would take quadratic time, so it has to double first. A line feed cuts the wait short, for the
   * sake of live pipes, while the total of vain work stays in proportion.
   */
  private void fill() throws IOException {
    long doubled = wasted > SMALL ? 2L * pending.length() : 0;
    while (true) {
      context.checkHeld(pending.length());
      keepPending(0);
      Block next = in.read();
      if (next == null) {
        ended = true;
        return;
      }
      append(next);
      if (pending.length() >= doubled
          || (wasted <= 4L * pending.length() && next.indexOf('\n', 0) >= 0)
          || isOverLimit()) {
        return;
      }
    }
  }

  /** The rewriter gets its chance before the limit is enforced. */
  private boolean isOverLimit() {
    try {
      context.checkHeld(pending.length());
      return false;
    } catch (FilterException e) {
      return true;
    }
  }

  private void append(Block next) {
    if (pending.isEmpty()) {
      pending = next;
      return;
    }
    keepPending(next.length());
    System.arraycopy(next.bytes, next.start, store, pending.end, next.length());
    pending = new Block(store, pending.start, pending.end + next.length());
  }

  /** Moves the pending bytes into the store, unless they are there with room behind them. */
  private void keepPending(int room) {
    if (pending.isEmpty() || (pending.bytes == store && room <= store.length - pending.end)) {
      return;
    }
    long needed = (long) pending.length() + room;
    // Spare room in proportion to the content keeps the cost of these moves linear.
    if (needed + pending.length() / 4 > store.length) {
      // All of an input that is held whole gets its room at once, so that no second copy is made.
      long expected =
          wasted > 16 * SMALL && context instanceof InternalContext buffers
              ? buffers.expectedBufferedBytes()
              : 0;
      store =
          new byte
              [(int)
                  Math.min(
                      Integer.MAX_VALUE - 16, expected >= needed ? expected : needed + needed / 2)];
    }
    System.arraycopy(pending.bytes, pending.start, store, 0, pending.length());
    pending = new Block(store, 0, pending.length());
  }
}
