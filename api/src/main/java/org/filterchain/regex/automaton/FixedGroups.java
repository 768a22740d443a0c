package org.filterchain.regex.automaton;

import java.util.ArrayList;
import java.util.List;
import org.filterchain.regex.automaton.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * Computes groups by arithmetic, for a pattern in which each starts and ends at a fixed distance
 * from the start or the end of the match. In {@code get([A-Z])(\w*)\(} all do.
 */
final class FixedGroups {
  /** For each slot, its distance from the match's start, or the complement of that from its end. */
  private final int[] distances;

  // The state of the walk along the pattern. Terms of variable length add nothing to the offset.
  private final List<Integer> slotsAfterVariableTerm = new ArrayList<>();
  private boolean passedVariableTerm;
  private boolean allFixed = true;
  private int offset;

  private FixedGroups(int groupCount) {
    this.distances = new int[2 * groupCount + 2];
  }

  /** Returns null if the pattern is not of this kind. */
  static @Nullable FixedGroups of(Term root, int groupCount) {
    FixedGroups groups = new FixedGroups(groupCount);
    groups.walk(root);
    for (int slot : groups.slotsAfterVariableTerm) {
      groups.distances[slot] = ~(groups.offset - groups.distances[slot]);
    }
    return groups.allFixed ? groups : null;
  }

  /** Sets the slots of all groups from the first two, which are the match's. */
  void fill(int[] slots) {
    for (int slot = 2; slot < slots.length; slot++) {
      slots[slot] = distances[slot] >= 0 ? slots[0] + distances[slot] : slots[1] - ~distances[slot];
    }
  }

  private void walk(Term term) {
    if (term instanceof Term.Group group) {
      place(2 * group.number());
      walk(group.body());
      place(2 * group.number() + 1);
    } else if (term instanceof Term.Sequence) {
      term.children().forEach(this::walk);
    } else {
      int length = term.byteLength();
      boolean variable = length == Term.VARIABLE_LENGTH;
      // A group inside this term may be skipped or repeated, and a slot between two variable terms
      // is fixed to neither end.
      allFixed &=
          !term.contains(inner -> inner instanceof Term.Group)
              && (!variable || slotsAfterVariableTerm.isEmpty());
      passedVariableTerm |= variable;
      offset += Math.max(0, length);
    }
  }

  private void place(int slot) {
    distances[slot] = offset;
    if (passedVariableTerm) {
      slotsAfterVariableTerm.add(slot);
    }
  }
}
