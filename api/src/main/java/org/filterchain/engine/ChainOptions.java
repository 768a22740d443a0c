package org.filterchain.engine;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Function;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/**
 * What holds for every stream of a chain.
 *
 * @param valueEncoding for files of values that are not UTF-8
 */
public record ChainOptions(
    long maxBuffer,
    Duration regexTimeout,
    boolean strict,
    @Nullable Charset valueEncoding,
    Consumer<Problem> warnings) {
  /** The largest limit whose buffers, with room to grow, fit into one array. */
  public static final long MAX_BUFFER_LIMIT = 1L << 30;

  /** Leaves the whole run of a hopeless pattern under ten seconds. */
  public static final Duration DEFAULT_REGEX_TIMEOUT = Duration.ofSeconds(8);

  /** Held text is copied as it grows, is decoded and is rewritten, so the heap must be larger. */
  public static final long DEFAULT_BUFFER_LIMIT =
      Math.min(512L << 20, Runtime.getRuntime().maxMemory() / 10);

  /** Returns a copy whose warnings go elsewhere. */
  public ChainOptions withWarnings(Consumer<Problem> receiver) {
    return new ChainOptions(maxBuffer, regexTimeout, strict, valueEncoding, receiver);
  }

  /** Returns the failure for held text that is over a limit, at the place that a function gives. */
  public static FilterException overLimit(long limit, Function<String, Problem> placed) {
    String size = limit >= 1 << 20 ? (limit >> 20) + " MiB" : limit + " bytes";
    String what = "more than " + size + " would have to be held at once";
    return new FilterException(
        limit < MAX_BUFFER_LIMIT
            ? placed.apply(what).with(Remedy.RAISE_BUFFER)
            : placed.apply(what + ", and the limit can go no higher: split the input"));
  }
}
