package org.filterchain.engine.opening;

import java.util.ArrayList;
import java.util.List;
import org.filterchain.encoding.streams.AlternateCodes;
import org.filterchain.engine.ChainOptions;
import org.filterchain.engine.ChainPlan;
import org.filterchain.engine.watching.StreamWatcher;

/**
 * The options for opening a text, which each opener passes down to the openers that it wraps.
 *
 * @param undecoded whether the raw bytes are wanted, without BOM detection or decoding
 * @param maxBuffer the buffer limit of the chain that will read the text
 * @param alternateCodes where the decoders record what the encoder needs to preserve the bytes
 */
public record OpenRequest(
    boolean undecoded,
    long maxBuffer,
    AlternateCodes alternateCodes,
    List<StreamWatcher> watchers) {
  /** Small enough for a core's cache, and large enough to make system calls rare. */
  private static final int MAX_BLOCK_SIZE = 128 * 1024;

  private static final int MIN_BLOCK_SIZE = 16;

  /** Returns the request with which the outermost opener is called. */
  public static OpenRequest defaults() {
    return new OpenRequest(
        /* undecoded= */ false, ChainOptions.DEFAULT_BUFFER_LIMIT, new AlternateCodes(), List.of());
  }

  /** Returns the request with which a chain opens its input. */
  OpenRequest forInputOf(ChainPlan plan) {
    return new OpenRequest(plan.readsBytes(), plan.options().maxBuffer(), alternateCodes, watchers);
  }

  OpenRequest with(StreamWatcher watcher) {
    List<StreamWatcher> more = new ArrayList<>(watchers);
    more.add(watcher);
    return new OpenRequest(undecoded, maxBuffer, alternateCodes, more);
  }

  /**
   * Keeps blocks well below the buffer limit. Otherwise a line that exceeds the limit could arrive
   * within a single block, and never be checked.
   */
  int blockSize() {
    return (int) Math.max(MIN_BLOCK_SIZE, Math.min(MAX_BLOCK_SIZE, maxBuffer / 4));
  }
}
