package org.filterchain.cli;

import java.io.PrintStream;
import java.util.Arrays;
import org.filterchain.cli.options.ExitStatus;

/** Turns a script's or a plugin's call of {@code System.exit} into a failure. */
final class ExitWatch extends Thread {
  private final PrintStream err;

  ExitWatch(PrintStream err) {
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

  /** The caller starts all hooks, and then waits for them. */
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
