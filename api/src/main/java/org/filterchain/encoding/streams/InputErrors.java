package org.filterchain.encoding.streams;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import org.filterchain.messages.Reasons;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.text.FilterException;

/** The places and the failures of inputs. */
public final class InputErrors {
  private InputErrors() {}

  /** Returns a line of an input; or with 0, the input. */
  public static Location location(String name, long line) {
    return line <= Integer.MAX_VALUE
        ? new Location(name, (int) line, 0)
        : new Location(name + ":" + line, 0, 0);
  }

  /** Returns a failure as it is if it has its place already, and otherwise gives it the input's. */
  public static FilterException unreadable(String name, IOException cause) {
    return cause instanceof FilterException placed
        ? placed
        : new FilterException(
            List.of(Problem.at(location(name, 0), "cannot be read: " + Reasons.describe(cause))),
            cause);
  }

  /** Text in memory never blocks, so nothing else would notice. The thread stays interrupted. */
  public static void checkInterruption() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
  }
}
