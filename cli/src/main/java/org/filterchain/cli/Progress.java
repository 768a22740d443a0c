package org.filterchain.cli;

import org.filterchain.tasks.Listener;

/** Prints warnings and summaries, and on a terminal how far long work has come. */
final class Progress implements Listener {
  private static final long QUIET_NANOS = 500_000_000;
  private static final long PERIOD_NANOS = 100_000_000;
  private static final String ERASE_LINE = "\r\033[K";

  private final Terminal terminal;
  private long next = System.nanoTime() + QUIET_NANOS;
  private boolean shown;

  Progress(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void warn(String message) {
    clear();
    terminal.err().println(message);
  }

  @Override
  public void progress(int done, int total) {
    if (done == total) {
      clear();
    } else if (terminal.progress() && System.nanoTime() - next >= 0) {
      terminal.err().print(ERASE_LINE + done + " of " + total + " files");
      next = System.nanoTime() + PERIOD_NANOS;
      shown = true;
    }
  }

  void clear() {
    if (shown) {
      terminal.err().print(ERASE_LINE);
      shown = false;
    }
  }
}
