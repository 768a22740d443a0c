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
final class Level {
  final List<BoundStage> stages;
  final PlaceholderLedger placeholders;
  private final @Nullable Level parent;
  private final int indexInParent;
  private final List<Level> nested = new ArrayList<>(0);
  private final Set<String> warned = new HashSet<>(0);

  Level(List<BoundStage> stages, long maxBuffer) {
    this(stages, new PlaceholderLedger(maxBuffer), null, 0);
  }

  private Level(
      List<BoundStage> stages,
      PlaceholderLedger placeholders,
      @Nullable Level parent,
      int indexInParent) {
    this.stages = stages;
    this.placeholders = placeholders;
    this.parent = parent;
    this.indexInParent = indexInParent;
  }

  /** Returns the level of some stages that are nested in the one at an index. */
  @SuppressWarnings("ReferenceEquality") // Each chain has one list.
  Level below(int index, List<BoundStage> inner) {
    for (Level level : nested) {
      if (level.stages == inner) {
        return level;
      }
    }
    nested.add(new Level(inner, new PlaceholderLedger(placeholders.maxBuffer), this, index));
    return nested.get(nested.size() - 1);
  }

  /** Returns whether earlier stages may have shifted the lines that the one at an index sees. */
  boolean isShifted(int index) {
    return index > 0 || (parent != null && parent.isShifted(indexInParent));
  }

  /** Returns whether a stage has not given a warning yet, and notes that it does now. */
  boolean isFirstWarning(int index, String problem) {
    return warned.add(index + " " + problem);
  }

  /** Adds the placeholders that have no value, here and in the nested chains. */
  void addUnfilled(MissingValues missing) throws IOException {
    missing.add(placeholders, this);
    for (Level level : nested) {
      level.addUnfilled(missing);
    }
  }

  /**
   * Returns whether a later stage of a chain around this one fills a placeholder. The reverse does
   * not count, since a nested stage sees only a part of the text.
   */
  boolean isFilledOutside(String text) {
    return parent != null
        && (parent.placeholders.isFilledAfter(indexInParent, text) || parent.isFilledOutside(text));
  }
}
