package org.filterchain.engine;

import java.io.IOException;
import org.filterchain.syntax.Problem;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/** Learns whether any chain behind a text has changed its input. */
public final class ChangeWatch {
  private boolean changed;

  /**
   * Opens a text that fails at its end if no chain has changed it.
   *
   * @param input the text with its chains
   */
  public record Requiring(Opener input) implements Opener.Around {
    @Override
    public OpenText open(Request request) throws IOException {
      ChangeWatch watch = new ChangeWatch();
      OpenText opened = input.open(request.watching(watch));
      return opened.through(
          new Source() {
            @Override
            public @Nullable Block read() throws IOException {
              Block block = opened.source().read();
              if (block == null && !watch.changed) {
                throw new FilterException(
                    Problem.at(OpenText.place(name(), 0), "the chain changed nothing"));
              }
              return block;
            }

            @Override
            public void close() throws IOException {
              opened.source().close();
            }
          });
    }
  }

  void note(boolean differs) {
    changed |= differs;
  }
}
