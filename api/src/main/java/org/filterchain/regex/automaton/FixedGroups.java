package org.filterchain.regex.automaton;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The groups of a pattern in which each starts and ends at a fixed distance from a match's edge.
 */
final class FixedGroups {
  private static final int VARIES = -1;

  /** For each slot: its distance from the start, or the complement of that from the end. */
  private final int[] distances;

  /** The slots that have been passed since the latest term whose length varies. */
  private final List<Integer> sinceVarying = new ArrayList<>();

  private boolean varied;
  private boolean fixed = true;
  private int offset;

  private FixedGroups(int groups) {
    this.distances = new int[2 * groups + 2];
  }

  /** Returns null if the pattern is not of this kind. */
  static @Nullable FixedGroups of(Term term, int groups) {
    FixedGroups found = new FixedGroups(groups);
    found.pass(term);
    for (int slot : found.sinceVarying) {
      found.distances[slot] = ~(found.offset - found.distances[slot]);
    }
    return found.fixed ? found : null;
  }

  /** Sets the slots of all groups, from those of the match. */
  void fill(int[] slots) {
    for (int slot = 2; slot < slots.length; slot++) {
      slots[slot] = distances[slot] >= 0 ? slots[0] + distances[slot] : slots[1] - ~distances[slot];
    }
  }

  private void pass(Term term) {
    if (term instanceof Term.Group group) {
      mark(2 * group.number());
      pass(group.body());
      mark(2 * group.number() + 1);
    } else if (term instanceof Term.Sequence) {
      term.parts().forEach(this::pass);
    } else {
      int length = lengthOf(term);
      fixed &=
          !term.holds(part -> part instanceof Term.Group)
              && (length != VARIES || sinceVarying.isEmpty());
      varied |= length == VARIES;
      offset += Math.max(0, length);
    }
  }

  private void mark(int slot) {
    distances[slot] = offset;
    if (varied) {
      sinceVarying.add(slot);
    }
  }

  /** Returns how many bytes a term matches; -1 if that varies. */
  static int lengthOf(Term term) {
    if (term instanceof Term.Single single) {
      Atom atom = single.atom();
      return atom.ascii()
          ? 1
          : atom.literal() < 0 ? VARIES : Character.toString(atom.literal()).getBytes(UTF_8).length;
    }
    int sum = 0;
    int earlier = VARIES;
    for (Term part : term.parts()) {
      int length = lengthOf(part);
      if (length == VARIES
          || (term instanceof Term.Choice && earlier != VARIES && length != earlier)) {
        return VARIES;
      }
      sum = term instanceof Term.Choice ? length : sum + length;
      earlier = length;
    }
    return term instanceof Term.Repeat repeat
        ? (repeat.least() == repeat.most() ? sum * repeat.least() : VARIES)
        : sum;
  }
}
