package org.filterchain.engine;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.filterchain.engine.bytes.Utf8;
import org.filterchain.syntax.Location;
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
          private long line = 1;

          @Override
          public @Nullable Block read() throws FilterException {
            Block block;
            try {
              InputBuffer.checkInterruption();
              block = chars.read();
            } catch (IOException e) {
              throw InputBuffer.unreadable(name, e);
            }
            if (block != null) {
              inspect(block);
            }
            return block;
          }

          /** Characters that were decoded without loss may stand for stray bytes. */
          private void inspect(Block block) throws FilterException {
            if (!block.isUtf8()) {
              int stray = Utf8.indexOfStray(block.toByteArray(), 0, block.length());
              Location place = OpenText.place(name, line + block.slice(0, stray).count('\n'));
              request.watch().strayAt(() -> place);
            }
            line += block.count('\n');
          }

          @Override
          public void close() throws IOException {
            chars.close();
          }
        };
    return OpenText.of(name, source, null, false);
  }

  @Override
  public List<Path> files() {
    return List.of();
  }
}
