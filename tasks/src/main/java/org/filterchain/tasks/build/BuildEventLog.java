package org.filterchain.tasks.build;

import java.util.ArrayList;
import java.util.List;

/**
 * What has shaped a project so far: the tasks that it has met, and the properties that they set. As
 * long as a run's history is the plan's, what was prepared for the plan holds for the run.
 */
final class BuildEventLog {
  private final List<Object> planned = new ArrayList<>();
  private boolean planning = true;
  private boolean departed;
  private int moment;

  /** Ends the planning, or a run, and starts a run. */
  void replay() {
    planning = false;
    departed = false;
    moment = 0;
  }

  void note(Object event) {
    if (planning) {
      planned.add(event);
    }
    departed |= moment >= planned.size() || !planned.get(moment).equals(event);
    moment++;
  }

  /** Notes something that the plan cannot have foreseen. */
  void depart() {
    departed = true;
  }

  /** Returns how much has happened. */
  int moment() {
    return moment;
  }

  /** Returns whether just that has happened which had at a moment of the planning. */
  boolean isAt(int plannedMoment) {
    return !departed && moment == plannedMoment;
  }
}
