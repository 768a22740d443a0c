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
 * An opened text: its source of blocks, and what is known about its input.
 *
 * @param charset the input's encoding; null if it came from characters and not from bytes
 * @param hasBom whether the input began with a BOM
 * @param utf8Assumed whether UTF-8 is merely assumed, because nothing specified an encoding
 * @param lineLocator converts a line number of this text to a file and a line in that file
 */
public record OpenText(
    Source source,
    @Nullable Charset charset,
    boolean hasBom,
    boolean utf8Assumed,
    LongFunction<Location> lineLocator,
    InvalidUtf8Guard utf8Guard) {
  /** Returns this text with its BOM as an ordinary first character, which filters can see. */
  public OpenText withBomAsText() {
    Source withBom =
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
    return new OpenText(withBom, charset, /* hasBom= */ false, utf8Assumed, lineLocator, utf8Guard);
  }

  /** Returns this text with a source that wraps the present one. */
  public OpenText withSource(Source wrapper) {
    return new OpenText(wrapper, charset, hasBom, utf8Assumed, lineLocator, utf8Guard);
  }

  /**
   * Returns this text with a chain's result as its source. That chain gives any warning about the
   * assumed encoding, so {@code utf8Assumed} is cleared to keep later chains from repeating it.
   */
  public OpenText filtered(Source result) {
    return new OpenText(result, charset, hasBom, /* utf8Assumed= */ false, lineLocator, utf8Guard);
  }

  /** Returns the input's encoding, or UTF-8 if it came from characters. */
  public Charset charsetOrUtf8() {
    return requireNonNullElse(charset, UTF_8);
  }
}
