package org.filterchain.engine.watching;

import java.io.IOException;
import org.filterchain.encoding.streams.InputErrors;
import org.filterchain.syntax.Problem;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * Implements {@code Text.requiringChange()}: fails at the end of a text unless at least one of its
 * chains changed something.
 */
public final class RequireChangeWatcher implements StreamWatcher {
  private final String name;
  private boolean changed;

  /** Creates a watcher for one opening of the text that has this name. */
  public RequireChangeWatcher(String name) {
    this.name = name;
  }

  @Override
  public Source wrapStages(Source in, StageOpener stages) throws IOException {
    return new ChangeDetector(in, /* exact= */ true).openStages(stages, () -> changed = true);
  }

  @Override
  public Source wrapResult(Source result) {
    return new ForwardingSource(result) {
      @Override
      public @Nullable Block read() throws IOException {
        Block block = inner.read();
        if (block == null && !changed) {
          throw new FilterException(
              Problem.at(InputErrors.location(name, 0), "the chain changed nothing"));
        }
        return block;
      }
    };
  }
}
