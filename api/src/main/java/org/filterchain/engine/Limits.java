package org.filterchain.engine;

import java.time.Duration;

/** What holds for every stream of a chain. */
public record Limits(long maxBuffer, Duration regexTimeout, boolean strict) {
  /** The largest limit whose buffers, with room to grow, fit into one array. */
  public static final long LARGEST_BUFFER = 1L << 30;

  /** Leaves the whole run of a hopeless pattern under ten seconds. */
  public static final Duration REGEX_TIMEOUT = Duration.ofSeconds(8);

  /** Held text is copied as it grows, is decoded and is rewritten, so the heap must be larger. */
  public static long defaultMaxBuffer() {
    return Math.min(512L << 20, Runtime.getRuntime().maxMemory() / 10);
  }

  /** Returns the message for held text that is over a limit. */
  static String overLimit(long limit) {
    String size = limit >= 1 << 20 ? (limit >> 20) + " MiB" : limit + " bytes";
    String remedy =
        limit < LARGEST_BUFFER
            ? "raise --max-buffer"
            : "--max-buffer can go no higher, so split the input";
    return "more than " + size + " would have to be held at once: " + remedy;
  }
}
