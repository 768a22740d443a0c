package org.filterchain.text;

import java.io.IOException;
import org.filterchain.bytes.InternalContext;
import org.jspecify.annotations.Nullable;

/** Feeds input to a {@link Rewriter}, and buffers the remainder that it does not consume. */
final class RewritingSource implements Source {
  /** Until this many bytes have been rescanned, the rewriter is called for every new block. */
  private static final int MAX_FREE_RESCAN = 64 * 1024;

  /** The same for input that may be flushed, since all that can be decided must then be output. */
  private static final int MAX_FREE_RESCAN_IF_PUSHED = 256 << 20;

  /** After this many rescanned bytes, the rewriter is assumed to want its whole input. */
  private static final int WHOLE_INPUT_RESCAN = 16 * MAX_FREE_RESCAN;

  private static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 16;

  private final Rewriter rewriter;
  private final Source in;
  private final StreamContext context;
  private final Output out;
  private final int freeRescan;
  private byte[] store = Block.EMPTY.bytes;
  private Block pending = Block.EMPTY;

  /** Whether the rewriter returned early because its output was full. */
  private boolean paused;

  private boolean inputEnded;
  private boolean finished;

  /** The total number of bytes passed to the rewriter since it last consumed any. */
  private long rescanned;

  RewritingSource(Rewriter rewriter, Source in, StreamContext context) {
    this.rewriter = rewriter;
    this.in = in;
    this.context = context;
    this.out = new Output(context);
    this.freeRescan =
        context instanceof InternalContext internal && internal.isInputPushed()
            ? MAX_FREE_RESCAN_IF_PUSHED
            : MAX_FREE_RESCAN;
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
    Block text = inputEnded ? pending : pending.withoutPartialCharacter();
    out.setInput(text);
    LineNumbers lines =
        context instanceof InternalContext internal && internal.countsLines()
            ? context.lineNumbers()
            : null;
    out.lines = lines;
    if (lines != null) {
      lines.beginText(text);
    }
    int consumed = rewriter.rewrite(text, inputEnded, out);
    if (consumed == Rewriter.DONE) {
      finished = true;
      return;
    }
    if (lines != null) {
      lines.endText(consumed);
    }
    pending = pending.slice(consumed);
    rescanned = consumed == 0 ? rescanned + text.length() : 0;
    paused = out.isFull() && consumed < text.length();
    finished = inputEnded && !paused;
    if (finished && !pending.isEmpty()) {
      throw new IllegalStateException("it left the last " + pending.length() + " bytes unused");
    }
  }

  /**
   * Reads until the rewriter is worth calling again. Rescanning a long remainder for each new block
   * would take quadratic time, so the remainder has to double first. A line feed ends the wait
   * early, to keep a live pipe responsive, as long as the total rescanning stays proportional to
   * the remainder's length.
   */
  private void fill() throws IOException {
    long targetLength = rescanned > freeRescan ? 2L * pending.length() : 0;
    while (true) {
      context.checkHeld(pending.length());
      movePendingToStore(0);
      Block next = in.read();
      if (next == null) {
        inputEnded = true;
        return;
      }
      append(next);
      if (pending.length() >= targetLength
          || (rescanned <= freeRescan + 4L * pending.length() && next.indexOf('\n', 0) >= 0)
          || isOverLimit()) {
        return;
      }
    }
  }

  /**
   * Tests the buffer limit without failing, so that the rewriter gets one more chance to consume
   * the remainder before the limit is enforced.
   */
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
    movePendingToStore(next.length());
    System.arraycopy(next.bytes, next.start, store, pending.end, next.length());
    pending = new Block(store, pending.start, pending.end + next.length());
  }

  /**
   * Copies the pending bytes into {@code store}, unless they are there already with {@code room}
   * free bytes after them.
   */
  private void movePendingToStore(int room) {
    if (pending.isEmpty() || (pending.bytes == store && room <= store.length - pending.end)) {
      return;
    }
    long needed = (long) pending.length() + room;
    // Spare room in proportion to the content keeps the cost of these moves linear.
    if (needed + pending.length() / 4 > store.length) {
      // If the stage buffers its whole input, allocate the final size at once, so that growing the
      // array never needs memory for a second copy.
      long expected =
          rescanned > WHOLE_INPUT_RESCAN && context instanceof InternalContext internal
              ? internal.expectedBufferedBytes()
              : 0;
      long capacity = expected >= needed ? expected : needed + needed / 2;
      store = new byte[(int) Math.min(MAX_ARRAY_LENGTH, capacity)];
    }
    System.arraycopy(pending.bytes, pending.start, store, 0, pending.length());
    pending = new Block(store, 0, pending.length());
  }
}
