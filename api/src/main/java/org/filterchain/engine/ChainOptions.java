package org.filterchain.engine;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Function;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/**
 * The options that apply to every stream of a chain.
 *
 * @param maxBuffer how many bytes one stage may buffer
 * @param valueEncoding the encoding of value files that have no BOM and are not UTF-8
 * @param baseFolder what the paths that filters see are relative to
 */
public record ChainOptions(
    long maxBuffer,
    Duration regexTimeout,
    boolean strict,
    @Nullable Charset valueEncoding,
    Path baseFolder,
    Consumer<Problem> warnings) {
  /**
   * The highest possible buffer limit: a buffer of this size, plus room to grow, fits in an array.
   */
  public static final long MAX_BUFFER_LIMIT = 1L << 30;

  /** Chosen so that a command with a runaway pattern fails within ten seconds in all. */
  public static final Duration DEFAULT_REGEX_TIMEOUT = Duration.ofSeconds(8);

  /**
   * At most a tenth of the heap, because buffered text is copied as it grows, when it is decoded
   * and when it is rewritten.
   */
  public static final long DEFAULT_BUFFER_LIMIT =
      Math.min(512L << 20, Runtime.getRuntime().maxMemory() / 10);

  /** Returns a copy whose warnings go elsewhere. */
  public ChainOptions withWarnings(Consumer<Problem> receiver) {
    return new ChainOptions(maxBuffer, regexTimeout, strict, valueEncoding, baseFolder, receiver);
  }

  /**
   * Returns the failure for exceeding a buffer limit.
   *
   * @param locate turns a description into a problem with the right location
   */
  public static FilterException overLimit(long limit, Function<String, Problem> locate) {
    String size = limit >= 1 << 20 ? (limit >> 20) + " MiB" : limit + " bytes";
    String description = "more than " + size + " would have to be held at once";
    return new FilterException(
        limit < MAX_BUFFER_LIMIT
            ? locate.apply(description).with(Remedy.RAISE_BUFFER)
            : locate.apply(description + ", and the limit can go no higher: split the input"));
  }
}
