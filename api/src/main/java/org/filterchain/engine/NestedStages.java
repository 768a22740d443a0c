package org.filterchain.engine;

import java.io.IOException;
import java.util.List;
import org.filterchain.spi.NestedChain;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;

/** The stages inside an element. They run in the run of that element's stage. */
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
          "a nested chain needs the context that its provider's worker got");
    }
    ChainState chainState = parent.chainState.nestedState(parent.index, stages);
    SourceStack workers = new SourceStack(stages.size());
    try {
      Source latest = part;
      for (int i = 0; i < stages.size(); i++) {
        latest =
            workers.add(
                new StageContext(parent.run, chainState, i, parent.linesBefore + firstLine - 1)
                    .open(latest));
      }
      return workers.withResult(latest);
    } catch (IOException e) {
      workers.close();
      throw e;
    }
  }
}
