package org.filterchain.tasks.build;

import java.util.ArrayList;
import java.util.List;

/**
 * The sequence of events that have determined the project's state: the tasks reached, and the
 * properties and tokens that they set. It is recorded during planning, and each run is compared
 * with it. As long as a run repeats the recorded events, the tasks prepared for the plan are valid
 * for that run.
 */
final class BuildEventLog {
  private final List<Object> plannedEvents = new ArrayList<>();
  private boolean planning = true;
  private boolean diverged;
  private int position;

  /** Ends the recording or the previous run, and starts to compare a new run from the beginning. */
  void startReplay() {
    planning = false;
    diverged = false;
    position = 0;
  }

  void add(Object event) {
    if (planning) {
      plannedEvents.add(event);
    }
    diverged |= position >= plannedEvents.size() || !plannedEvents.get(position).equals(event);
    position++;
  }

  /** Marks the run as different from the plan, for a reason that no event shows. */
  void markDiverged() {
    diverged = true;
  }

  /** Returns the number of events so far. */
  int position() {
    return position;
  }

  /** Returns whether this run has had exactly the events that planning had up to a position. */
  boolean isAt(int plannedPosition) {
    return !diverged && position == plannedPosition;
  }
}
