package org.filterchain.encoding.streams;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import org.filterchain.messages.FailureMessages;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.text.FilterException;

/** Creates the locations and exceptions with which problems in an input are reported. */
public final class InputErrors {
  private InputErrors() {}

  /** Returns the location of a line in an input, or of the input as a whole if the line is 0. */
  public static Location location(String name, long line) {
    return line <= Integer.MAX_VALUE
        ? new Location(name, (int) line, 0)
        : new Location(name + ":" + line, 0, 0);
  }

  /**
   * Wraps a read error in an exception that names the input. A {@link FilterException} already has
   * a location, and is returned unchanged.
   */
  public static FilterException unreadable(String name, IOException cause) {
    return cause instanceof FilterException located
        ? located
        : new FilterException(
            List.of(
                Problem.at(
                    location(name, 0), "cannot be read: " + FailureMessages.describe(cause))),
            cause);
  }

  /**
   * Throws if the thread is interrupted, and leaves its interrupt flag set. Reading from memory
   * never blocks, so nothing else would notice the interrupt.
   */
  public static void checkInterruption() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
  }
}
