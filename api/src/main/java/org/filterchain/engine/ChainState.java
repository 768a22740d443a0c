package org.filterchain.engine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one run keeps for a chain, or for a chain that is nested in it, however often that is
 * opened.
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

  /** Returns the level of some stages that are nested in the one at an index. */
  @SuppressWarnings("ReferenceEquality") // Each chain has one list.
  ChainState nestedState(int index, List<BoundStage> inner) {
    for (ChainState chainState : nested) {
      if (chainState.stages == inner) {
        return chainState;
      }
    }
    nested.add(
        new ChainState(inner, new UnresolvedPlaceholders(placeholders.maxBuffer), this, index));
    return nested.get(nested.size() - 1);
  }

  /** Returns whether earlier stages may have shifted the lines that the one at an index sees. */
  boolean mayHaveShiftedLines(int index) {
    return index > 0 || (parent != null && parent.mayHaveShiftedLines(indexInParent));
  }

  /** Returns whether a stage has not given a warning yet, and notes that it does now. */
  boolean isFirstWarning(int index, String problem) {
    return warned.add(index + " " + problem);
  }

  /** Adds the placeholders that have no value, here and in the nested chains. */
  void collectUnresolved(StrictModeReport missing) throws IOException {
    missing.add(placeholders, this);
    for (ChainState chainState : nested) {
      chainState.collectUnresolved(missing);
    }
  }

  /**
   * Returns whether a later stage of a chain around this one fills a placeholder. The reverse does
   * not count, since a nested stage sees only a part of the text.
   */
  boolean isResolvedByEnclosingChain(String text) {
    return parent != null
        && (parent.placeholders.isResolvedAfter(indexInParent, text)
            || parent.isResolvedByEnclosingChain(text));
  }
}
