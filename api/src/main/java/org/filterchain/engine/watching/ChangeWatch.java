package org.filterchain.engine.watching;

import java.io.IOException;
import org.filterchain.encoding.streams.Inputs;
import org.filterchain.syntax.Problem;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/** Fails a text at its end, unless one of its chains has changed its input. */
public final class ChangeWatch implements Watch {
  private final String name;
  private boolean changed;

  /** Creates the watch of one opened text. */
  public ChangeWatch(String name) {
    this.name = name;
  }

  @Override
  public Source aroundStages(Source in, Stages stages) throws IOException {
    return new Checksums(in, true).around(stages, () -> changed = true);
  }

  @Override
  public Source aroundResult(Source result) {
    return new Wrapper(result) {
      @Override
      public @Nullable Block read() throws IOException {
        Block block = inner.read();
        if (block == null && !changed) {
          throw new FilterException(Problem.at(Inputs.place(name, 0), "the chain changed nothing"));
        }
        return block;
      }
    };
  }
}
