package org.filterchain.tasks;

import java.util.ArrayList;
import java.util.List;

/** Records the warnings and summaries that tasks report. */
public final class RecordingListener implements Listener {
  public final List<String> warnings = new ArrayList<>();
  public final List<String> summaries = new ArrayList<>();

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  @Override
  public void finished(Summary summary) {
    summaries.add(summary.toString());
  }
}
