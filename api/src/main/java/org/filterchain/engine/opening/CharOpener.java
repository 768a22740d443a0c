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

/** A string or a reader. */
public record CharOpener(String name, Supplier<Source> characters, boolean isRepeatable)
    implements Opener {
  private static final int SHORT = 8192;

  /** Returns the source of a string. A short one is a single block, and needs no reader. */
  public static Source sourceOf(String string) {
    if (string.length() > SHORT) {
      return Source.of(new StringReader(string));
    }
    return new Source() {
      private boolean given = string.isEmpty();

      @Override
      public @Nullable Block read() throws IOException {
        try {
          return given ? null : Block.of(string);
        } catch (IllegalArgumentException e) {
          throw new IOException(e.getMessage(), e);
        } finally {
          given = true;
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
    // Characters that were decoded without loss may stand for stray bytes.
    InvalidUtf8Guard utf8Guard = new InvalidUtf8Guard();
    return new OpenText(
        utf8Guard.wrap(source, name),
        null,
        false,
        false,
        line -> InputErrors.location(name, line),
        utf8Guard);
  }

  @Override
  public List<Path> files() {
    return List.of();
  }
}
