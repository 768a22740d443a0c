package org.filterchain.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.function.LongFunction;
import org.filterchain.engine.watching.InvalidUtf8Guard;
import org.filterchain.syntax.Location;
import org.filterchain.text.Block;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * A text that is open, with what is known of its input.
 *
 * @param charset the encoding that it was saved in; null if it never was bytes
 * @param marked whether it began with a byte-order mark
 * @param guessed whether nobody has said that it is UTF-8
 * @param places turns a line number into a file and its line
 */
public record OpenText(
    Source source,
    @Nullable Charset charset,
    boolean hasBom,
    boolean utf8Assumed,
    LongFunction<Location> lineLocator,
    InvalidUtf8Guard utf8Guard) {
  /** Returns this text with its mark as the first character. */
  public OpenText withBomAsText() {
    Source marking =
        new Source() {
          private boolean started;

          @Override
          public @Nullable Block read() throws IOException {
            Block block = started ? source.read() : Block.of("\uFEFF");
            started = true;
            return block;
          }

          @Override
          public void close() throws IOException {
            source.close();
          }
        };
    return new OpenText(marking, charset, false, utf8Assumed, lineLocator, utf8Guard);
  }

  /** Returns this text as a watch passes it on. */
  public OpenText withSource(Source watched) {
    return new OpenText(watched, charset, hasBom, utf8Assumed, lineLocator, utf8Guard);
  }

  /** Returns this text as a chain changes it, which has warned of a wrong guess itself. */
  public OpenText filtered(Source result) {
    return new OpenText(result, charset, hasBom, false, lineLocator, utf8Guard);
  }

  /** Returns the encoding, which for characters is UTF-8. */
  public Charset charsetOrUtf8() {
    return requireNonNullElse(charset, UTF_8);
  }
}
