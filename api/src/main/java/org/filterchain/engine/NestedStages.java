package org.filterchain.engine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import org.filterchain.spi.Filter;
import org.filterchain.spi.NestedChain;
import org.filterchain.text.Excerpt;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * Implements {@link NestedChain}. The stages take part in the {@link Run} of the enclosing stage.
 */
public final class NestedStages implements NestedChain {
  private final List<BoundStage> stages;
  private final @Nullable Excerpt excerpt;

  /** Creates the chain. */
  public NestedStages(List<BoundStage> stages) {
    this(BoundStage.inlined(stages), null);
  }

  private NestedStages(List<BoundStage> stages, @Nullable Excerpt excerpt) {
    this.stages = stages;
    this.excerpt = excerpt;
  }

  @Override
  public NestedChain on(Excerpt part) {
    return new NestedStages(stages, requireNonNull(part));
  }

  @Override
  public Filter asFilter() {
    return excerpt == null ? new WholeInput(this) : NestedChain.super.asFilter();
  }

  /** A chain as a filter, which the binder recognizes and replaces with its stages. */
  public record WholeInput(NestedStages chain) implements Filter {
    /** Returns the stages. */
    public List<BoundStage> stages() {
      return chain.stages;
    }

    @Override
    public Source open(Source in, StreamContext context) throws IOException {
      return chain.open(in, 1, context);
    }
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
    long linesBefore = parent.linesBefore + firstLine - 1;
    StageContext.Surroundings known =
        new StageContext.Surroundings(
            parent.seesWholeText() && part.equals(parent.filterInput),
            excerpt != null ? excerpt : parent.surroundings.excerpt());
    SourceStack opened = new SourceStack(stages.size());
    try {
      Source latest = part;
      for (int i = 0; i < stages.size(); i++) {
        latest =
            opened.add(
                new StageContext(parent.run, chainState, i, linesBefore, known).open(latest));
      }
      return opened.withResult(latest);
    } catch (IOException e) {
      opened.close();
      throw e;
    }
  }
}
