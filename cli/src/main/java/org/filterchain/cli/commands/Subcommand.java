package org.filterchain.cli.commands;

import java.io.IOException;
import org.filterchain.cli.options.Remedies;
import org.filterchain.cli.options.Usage;
import org.filterchain.cli.run.CommandRun;
import org.filterchain.syntax.Remedy;

/** One subcommand. It is stateless, and listed in {@link Subcommands}. */
public interface Subcommand {
  /** Declares its name, operands and options, from which parsing, help and completion follow. */
  Usage usage();

  /** Does its work. Any failure is thrown, and the caller reports it. */
  void execute(CommandRun run) throws IOException;

  /** Says how the user applies a remedy with this subcommand. */
  default String describe(Remedy remedy) {
    return Remedies.describe(remedy, usage()::takes);
  }

  /**
   * Returns whether work is left undone if the reader of standard output stops early. Usually the
   * output is all the work, and a reader such as {@code head} has simply seen enough.
   */
  default boolean failsOnBrokenPipe() {
    return false;
  }
}
