package org.filterchain.cli.options;

import java.util.ArrayList;
import java.util.List;

/** Options that help shows together, under a title. */
public record FlagGroup(String title, List<Flag> flags) {
  public FlagGroup(String title, Flag... flags) {
    this(title, List.of(flags));
  }

  /** Returns the group that comes first in a subcommand's help: its most-used options. */
  public static FlagGroup main(Flag... flags) {
    return new FlagGroup("Options", flags);
  }

  /** Returns this group, with help for one of its options that holds for one subcommand. */
  public FlagGroup describing(Flag flag, String text) {
    List<Flag> changed = new ArrayList<>();
    for (Flag own : flags) {
      changed.add(own.key().equals(flag.key()) ? own.describedAs(text) : own);
    }
    return new FlagGroup(title, changed);
  }
}
