package org.filterchain.engine;

import java.util.List;
import java.util.function.Consumer;
import org.filterchain.engine.threads.ThreadLease;
import org.filterchain.syntax.Problem;

/**
 * A chain's stages and options, which all of its runs share, and the lease on its threads.
 *
 * @param written the stages as the user wrote them
 * @param stages the stages that run, with recipes {@linkplain BoundStage#inlined inlined}
 */
public record ChainPlan(
    List<BoundStage> written, List<BoundStage> stages, ChainOptions options, ThreadLease threads) {
  /** Creates the plan of the stages that the user wrote. */
  public ChainPlan(List<BoundStage> written, ChainOptions options, ThreadLease threads) {
    this(written, BoundStage.inlined(written), options, threads);
  }

  /** Returns a plan with the same options and different stages. */
  public ChainPlan withStages(List<BoundStage> others) {
    return new ChainPlan(others, options, threads);
  }

  /** Returns a plan whose warnings go elsewhere. */
  public ChainPlan withWarnings(Consumer<Problem> receiver) {
    return new ChainPlan(written, stages, options.withWarnings(receiver), threads);
  }

  /** Returns whether the first stage reads bytes, and not text. */
  public boolean readsBytes() {
    return !stages.isEmpty() && stages.get(0).filter().readsBytes();
  }

  /** Returns whether a stage {@linkplain BoundStage#mentionsBom wants to see the BOM} as text. */
  public boolean mentionsBom() {
    return stages.stream().anyMatch(BoundStage::mentionsBom);
  }
}
