package org.filterchain.cli.terminal;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import org.filterchain.cli.options.Remedies;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.tasks.Listener;
import org.filterchain.tasks.Summary;

/** Prints warnings and summaries, and on a terminal a progress line for long work. */
public final class Progress implements Listener {
  private static final long INITIAL_DELAY_NANOS = 500_000_000;
  private static final long PERIOD_NANOS = 100_000_000;
  private static final long MIB = 1 << 20;
  private static final String ERASE_LINE = "\r\033[K";

  private final Terminal terminal;
  private long next = System.nanoTime() + INITIAL_DELAY_NANOS;
  private Consumer<Path> onWritten = file -> {};
  private Function<Remedy, String> remedies = Remedies::describe;
  private boolean shown;
  private Summary total = Summary.NOTHING;

  public Progress(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void warn(Problem problem) {
    warn(problem.message(remedies));
  }

  @Override
  public void warn(String message) {
    println(message);
  }

  /** Prints a line on standard error, in place of the progress line. */
  public void println(String line) {
    clear();
    terminal.err().println(line);
  }

  /** Sets how warnings describe their remedies, which depends on the subcommand's options. */
  public void describeRemediesWith(Function<Remedy, String> describer) {
    remedies = describer;
  }

  @Override
  public void written(Path file) {
    onWritten.accept(file);
  }

  /** Sets a callback for each file that is written from now on. */
  public void onWritten(Consumer<Path> receiver) {
    onWritten = receiver;
  }

  @Override
  public void progress(int done, int all) {
    if (done == all) {
      clear();
    } else if (isDue()) {
      show(done + " of " + all + " files");
    }
  }

  @Override
  public void bytesRead(long done, long all) {
    if (isDue()) {
      show(
          (int) (100.0 * done / all)
              + "% of "
              + (all < MIB ? (all + 1023) / 1024 + " KiB" : (all + MIB / 2) / MIB + " MiB"));
    }
  }

  private boolean isDue() {
    return terminal.progress() && System.nanoTime() - next >= 0;
  }

  private void show(String state) {
    terminal.err().print(ERASE_LINE + state);
    next = System.nanoTime() + PERIOD_NANOS;
    shown = true;
  }

  @Override
  public void finished(Summary summary) {
    clear();
    total = total.plus(summary);
  }

  /** Prints the counts of the files so far, if there were any. */
  public void summarize() {
    if (total.written() + total.unchanged() + total.binary() > 0) {
      println(total.toString());
    }
  }

  /** Forgets the files of a dry run, which were not written. */
  public void resetTotal() {
    total = Summary.NOTHING;
  }

  /** Erases the progress line. */
  public void clear() {
    if (shown) {
      terminal.err().print(ERASE_LINE);
      shown = false;
    }
  }
}
