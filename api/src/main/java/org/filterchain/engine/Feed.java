package org.filterchain.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.nio.charset.Charset;
import java.util.function.LongFunction;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * Open content.
 *
 * @param charset the encoding that it was saved in; null if it never was bytes
 * @param marked whether it began with a byte-order mark
 * @param places turns a line number into {@code file:line}
 */
public record Feed(
    Source source, @Nullable Charset charset, boolean marked, LongFunction<String> places) {
  static Feed of(String name, Source source, @Nullable Charset charset, boolean marked) {
    return new Feed(source, charset, marked, line -> name + ":" + line);
  }

  Charset charsetOrUtf8() {
    return requireNonNullElse(charset, UTF_8);
  }
}
