package org.filterchain.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.function.LongFunction;
import org.filterchain.syntax.Location;
import org.filterchain.text.Block;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * Open content.
 *
 * @param charset the encoding that it was saved in; null if it never was bytes
 * @param marked whether it began with a byte-order mark
 * @param guessed whether nobody has said that it is UTF-8
 * @param places turns a line number into a file and its line
 */
public record OpenText(
    Source source,
    @Nullable Charset charset,
    boolean marked,
    boolean guessed,
    LongFunction<Location> places) {
  /** Returns a line of an input; or with 0, the input. */
  static Location place(String name, long line) {
    return line <= Integer.MAX_VALUE
        ? new Location(name, (int) line, 0)
        : new Location(name + ":" + line, 0, 0);
  }

  static OpenText of(String name, Source source, @Nullable Charset charset, boolean marked) {
    return new OpenText(source, charset, marked, false, line -> place(name, line));
  }

  /** Returns this content with its mark as the first character of its text. */
  OpenText withMarkAsText() {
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
    return new OpenText(marking, charset, false, guessed, places);
  }

  OpenText asGuessed() {
    return new OpenText(source, charset, marked, true, places);
  }

  /** Returns this content as another source gives it. */
  OpenText through(Source changed) {
    return new OpenText(changed, charset, marked, false, places);
  }

  Charset charsetOrUtf8() {
    return requireNonNullElse(charset, UTF_8);
  }
}
