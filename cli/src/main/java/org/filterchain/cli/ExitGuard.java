package org.filterchain.cli;

import java.io.PrintStream;
import java.util.Arrays;
import org.filterchain.cli.options.ExitStatus;

/**
 * A shutdown hook that turns a script's or a plugin's call of {@code System.exit} into a failure.
 * Otherwise unfinished work could end with status 0.
 */
final class ExitGuard extends Thread {
  private final PrintStream err;

  ExitGuard(PrintStream err) {
    super("filterchain-exit");
    this.err = err;
  }

  /** Does nothing after a signal, which starts the shutdown without that call. */
  @Override
  public void run() {
    for (Thread caller : getAllStackTraces().keySet()) {
      if (isIn(caller, "java.lang.Runtime", "exit")) {
        err.println(
            "filterchain: a script or a plugin called exit() before the work was done: remove that"
                + " call");
        awaitCleanup(caller);
        Runtime.getRuntime().halt(ExitStatus.FAILURE);
      }
    }
  }

  /**
   * Lets the hook that deletes temporary files finish. The caller of exit waits once all have
   * started.
   */
  private static void awaitCleanup(Thread caller) {
    try {
      while (caller.getState() != State.WAITING) {
        sleep(1);
      }
      for (Thread hook : getAllStackTraces().keySet()) {
        if (hook.getName().equals("filterchain-cleanup")) {
          hook.join();
        }
      }
    } catch (InterruptedException e) {
      currentThread().interrupt();
    }
  }

  private static boolean isIn(Thread thread, String type, String method) {
    return Arrays.stream(thread.getStackTrace())
        .anyMatch(
            frame -> frame.getClassName().equals(type) && frame.getMethodName().equals(method));
  }
}
