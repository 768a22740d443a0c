package org.filterchain.engine.threads;

import org.filterchain.text.FilterException;
import org.filterchain.text.LineNumbers;

/** A stage's context that can tell at which line of the input a plugin's own exception arose. */
public interface FailureLocator {
  /**
   * Starts counting lines, if it has not yet. Unlike {@code StreamContext.lineNumbers}, this lets
   * the stage run on several threads.
   */
  LineNumbers trackLines();

  /** Returns the failure at a line of the stage's input. The description is not prefixed. */
  FilterException failure(long line, String description, Throwable cause);
}
