package org.filterchain.engine.opening;

import java.util.ArrayList;
import java.util.List;
import org.filterchain.encoding.streams.Spellings;
import org.filterchain.engine.ChainOptions;
import org.filterchain.engine.Plan;
import org.filterchain.engine.watching.Watch;

/**
 * How to open a text.
 *
 * @param undecoded whether the bytes are wanted as they are
 * @param maxBuffer the limit of the chain that will read it
 * @param spellings where its decoders leave what the encoder has to know
 */
public record Request(boolean undecoded, long maxBuffer, Spellings spellings, List<Watch> watches) {
  /** Small enough for a core's cache, and large enough to make system calls rare. */
  private static final int BLOCK = 128 * 1024;

  /** Returns a request for decoded text, from outside any chain. */
  public static Request plain() {
    return new Request(false, ChainOptions.DEFAULT_BUFFER, new Spellings(), List.of());
  }

  /** Returns this request as a chain passes it on to its input. */
  Request by(Plan plan) {
    return new Request(plan.readsBytes(), plan.options().maxBuffer(), spellings, watches);
  }

  Request with(Watch watch) {
    List<Watch> more = new ArrayList<>(watches);
    more.add(watch);
    return new Request(undecoded, maxBuffer, spellings, more);
  }

  /** Keeps blocks well under the limit, so that text over it cannot slip through in one. */
  int blockSize() {
    return (int) Math.max(16, Math.min(BLOCK, maxBuffer / 4));
  }
}
