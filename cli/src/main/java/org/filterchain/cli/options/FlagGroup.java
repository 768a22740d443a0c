package org.filterchain.cli.options;

import java.util.List;

/** Options that help shows together, under a title. */
public record FlagGroup(String title, List<Flag> flags) {
  public FlagGroup(String title, Flag... flags) {
    this(title, List.of(flags));
  }

  /**
   * Returns the group that comes first in a subcommand's help: the options that it is used with.
   */
  public static FlagGroup main(Flag... flags) {
    return new FlagGroup("Options", flags);
  }
}
