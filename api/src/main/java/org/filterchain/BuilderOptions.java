package org.filterchain;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.filterchain.engine.ChainOptions;
import org.filterchain.engine.threads.ThreadLease;
import org.filterchain.frontend.trust.Trust;
import org.filterchain.syntax.Problem;
import org.jspecify.annotations.Nullable;

/** The limits and modes that a {@link Chain.Builder} has collected. */
final class BuilderOptions {
  Path baseDirectory = Path.of("");
  boolean strict;
  Trust trust = Trust.FULL;
  Consumer<Problem> warnings = problem -> {};
  private long maxBuffer = ChainOptions.DEFAULT_BUFFER_LIMIT;
  private Duration regexTimeout = ChainOptions.DEFAULT_REGEX_TIMEOUT;
  private int threads = 1;

  void copyFrom(BuilderOptions other) {
    baseDirectory = other.baseDirectory;
    strict = other.strict;
    trust = other.trust;
    warnings = other.warnings;
    maxBuffer = other.maxBuffer;
    regexTimeout = other.regexTimeout;
    threads = other.threads;
  }

  void setMaxBuffer(long bytes) {
    if (bytes <= 0) {
      throw new IllegalArgumentException("the buffer limit must be more than zero");
    }
    maxBuffer = Math.min(bytes, ChainOptions.MAX_BUFFER_LIMIT);
  }

  void setThreads(int count) {
    if (count <= 0) {
      throw new IllegalArgumentException("the number of threads must be more than zero");
    }
    threads = count;
  }

  void setRegexTimeout(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new IllegalArgumentException("the time limit must be more than zero");
    }
    regexTimeout = limit;
  }

  ChainOptions forChain(@Nullable Charset valueEncoding) {
    return new ChainOptions(
        maxBuffer, regexTimeout, strict, valueEncoding, baseDirectory, warnings);
  }

  ThreadLease newThreadLease() {
    return new ThreadLease(threads, maxBuffer);
  }
}
