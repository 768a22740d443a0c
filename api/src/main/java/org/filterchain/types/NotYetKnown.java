package org.filterchain.types;

import org.jspecify.annotations.Nullable;

/**
 * The cause of a mistake that rests on a missing property or file. In a build file an earlier task
 * may still supply that, so the check is repeated when the task's turn comes.
 */
public final class NotYetKnown extends Exception {
  private static final long serialVersionUID = 1;

  /** Creates the cause. */
  public NotYetKnown(@Nullable Throwable cause) {
    super(cause);
  }
}
