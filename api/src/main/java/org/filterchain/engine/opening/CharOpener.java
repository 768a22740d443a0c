package org.filterchain.engine.opening;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.filterchain.encoding.streams.InputErrors;
import org.filterchain.engine.OpenText;
import org.filterchain.engine.watching.InvalidUtf8Guard;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/** Opens a string or a reader. */
public record CharOpener(String name, Supplier<Source> characters, boolean isRepeatable)
    implements Opener {
  private static final int MAX_SINGLE_BLOCK_CHARS = 8192;

  /** Returns the source of a string. A short one is a single block, and needs no reader. */
  public static Source sourceOf(String string) {
    if (string.length() > MAX_SINGLE_BLOCK_CHARS) {
      return Source.of(new StringReader(string));
    }
    return new Source() {
      private boolean exhausted = string.isEmpty();

      @Override
      public @Nullable Block read() throws IOException {
        try {
          return exhausted ? null : Block.of(string);
        } catch (IllegalArgumentException e) {
          throw new IOException(e.getMessage(), e);
        } finally {
          exhausted = true;
        }
      }
    };
  }

  @Override
  public OpenText open(OpenRequest request) {
    Source chars = characters.get();
    Source source =
        new Source() {
          @Override
          public @Nullable Block read() throws FilterException {
            try {
              InputErrors.checkInterruption();
              return chars.read();
            } catch (IOException e) {
              throw InputErrors.unreadable(name, e);
            }
          }

          @Override
          public void close() throws IOException {
            chars.close();
          }
        };
    // Characters that were decoded losslessly can contain surrogates that represent invalid bytes.
    InvalidUtf8Guard utf8Guard = new InvalidUtf8Guard();
    return new OpenText(
        utf8Guard.wrap(source, name),
        /* charset= */ null,
        /* hasBom= */ false,
        /* utf8Assumed= */ false,
        line -> InputErrors.location(name, line),
        utf8Guard);
  }

  @Override
  public List<Path> files() {
    return List.of();
  }
}
