package org.filterchain.engine.opening;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.filterchain.encoding.streams.Inputs;
import org.filterchain.engine.OpenText;
import org.filterchain.engine.watching.StrayWatch;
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
  public OpenText open(Request request) {
    Source chars = characters.get();
    Source source =
        new Source() {
          @Override
          public @Nullable Block read() throws FilterException {
            try {
              Inputs.checkInterruption();
              return chars.read();
            } catch (IOException e) {
              throw Inputs.unreadable(name, e);
            }
          }

          @Override
          public void close() throws IOException {
            chars.close();
          }
        };
    // Characters that were decoded without loss may stand for stray bytes.
    StrayWatch strays = new StrayWatch();
    return new OpenText(
        strays.around(source, name), null, false, false, line -> Inputs.place(name, line), strays);
  }

  @Override
  public List<Path> files() {
    return List.of();
  }
}
