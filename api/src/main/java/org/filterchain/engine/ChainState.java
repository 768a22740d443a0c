package org.filterchain.engine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The state that one run keeps for one chain: its unresolved placeholders and the warnings that it
 * has given. Each nested chain has a child state, which lasts for the whole run, however many parts
 * of the text that chain is opened on.
 */
final class ChainState {
  final List<BoundStage> stages;
  final UnresolvedPlaceholders placeholders;
  private final @Nullable ChainState parent;
  private final int indexInParent;
  private final List<ChainState> nested = new ArrayList<>(0);
  private final Set<String> warned = new HashSet<>(0);

  ChainState(List<BoundStage> stages, long maxBuffer) {
    this(stages, new UnresolvedPlaceholders(maxBuffer), null, 0);
  }

  private ChainState(
      List<BoundStage> stages,
      UnresolvedPlaceholders placeholders,
      @Nullable ChainState parent,
      int indexInParent) {
    this.stages = stages;
    this.placeholders = placeholders;
    this.parent = parent;
    this.indexInParent = indexInParent;
  }

  /** Returns the state of the chain that is nested in the stage at an index, creating it once. */
  @SuppressWarnings("ReferenceEquality") // A chain is identified by its list of stages.
  ChainState nestedState(int index, List<BoundStage> inner) {
    for (ChainState child : nested) {
      if (child.stages == inner) {
        return child;
      }
    }
    nested.add(
        new ChainState(inner, new UnresolvedPlaceholders(placeholders.maxBuffer), this, index));
    return nested.get(nested.size() - 1);
  }

  /**
   * Returns whether any stage runs before the one at an index, so that its line numbers may differ
   * from those of the input.
   */
  boolean mayHaveShiftedLines(int index) {
    return index > 0 || (parent != null && parent.mayHaveShiftedLines(indexInParent));
  }

  /**
   * Records a stage's warning, and returns whether it is the first time that the stage gives it.
   */
  boolean isFirstWarning(int index, String problem) {
    return warned.add(index + " " + problem);
  }

  /** Adds the unresolved placeholders of this chain and its nested chains to a report. */
  void collectUnresolved(StrictModeReport report) throws IOException {
    report.add(placeholders, this);
    for (ChainState child : nested) {
      child.collectUnresolved(report);
    }
  }

  /**
   * Returns whether a later stage of an enclosing chain resolved a placeholder. The reverse does
   * not count: a nested stage sees only a part of the text, so it may miss some occurrences.
   */
  boolean isResolvedByEnclosingChain(String text) {
    return parent != null
        && (parent.placeholders.isResolvedAfter(indexInParent, text)
            || parent.isResolvedByEnclosingChain(text));
  }
}
