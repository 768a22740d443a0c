package org.filterchain.engine;

import java.io.IOException;
import java.util.List;
import org.filterchain.spi.NestedChain;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;

/**
 * Implements {@link NestedChain}. The stages take part in the {@link Run} of the enclosing stage.
 */
public final class NestedStages implements NestedChain {
  private final List<BoundStage> stages;

  /** Creates the chain. */
  public NestedStages(List<BoundStage> stages) {
    this.stages = stages;
  }

  @Override
  public boolean isEmpty() {
    return stages.isEmpty();
  }

  @Override
  public Source open(Source part, long firstLine, StreamContext context) throws IOException {
    if (!(context instanceof StageContext parent)) {
      throw new IllegalArgumentException(
          "a nested chain needs the context that the enclosing filter was opened with");
    }
    ChainState chainState = parent.chainState.nestedState(parent.index, stages);
    SourceStack opened = new SourceStack(stages.size());
    try {
      Source latest = part;
      for (int i = 0; i < stages.size(); i++) {
        latest =
            opened.add(
                new StageContext(parent.run, chainState, i, parent.linesBefore + firstLine - 1)
                    .open(latest));
      }
      return opened.withResult(latest);
    } catch (IOException e) {
      opened.close();
      throw e;
    }
  }
}
