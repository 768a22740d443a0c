package org.filterchain.engine.opening;

import java.util.ArrayList;
import java.util.List;
import org.filterchain.encoding.streams.AlternateCodes;
import org.filterchain.engine.ChainOptions;
import org.filterchain.engine.ChainPlan;
import org.filterchain.engine.watching.StreamWatcher;

/**
 * How to open a text.
 *
 * @param undecoded whether the bytes are wanted as they are
 * @param maxBuffer the limit of the chain that will read it
 * @param spellings where its decoders leave what the encoder has to know
 */
public record OpenRequest(
    boolean undecoded,
    long maxBuffer,
    AlternateCodes alternateCodes,
    List<StreamWatcher> watchers) {
  /** Small enough for a core's cache, and large enough to make system calls rare. */
  private static final int BLOCK = 128 * 1024;

  /** Returns a request for decoded text, from outside any chain. */
  public static OpenRequest defaults() {
    return new OpenRequest(
        false, ChainOptions.DEFAULT_BUFFER_LIMIT, new AlternateCodes(), List.of());
  }

  /** Returns this request as a chain passes it on to its input. */
  OpenRequest forInputOf(ChainPlan plan) {
    return new OpenRequest(plan.readsBytes(), plan.options().maxBuffer(), alternateCodes, watchers);
  }

  OpenRequest with(StreamWatcher watch) {
    List<StreamWatcher> more = new ArrayList<>(watchers);
    more.add(watch);
    return new OpenRequest(undecoded, maxBuffer, alternateCodes, more);
  }

  /** Keeps blocks well under the limit, so that text over it cannot slip through in one. */
  int blockSize() {
    return (int) Math.max(16, Math.min(BLOCK, maxBuffer / 4));
  }
}
