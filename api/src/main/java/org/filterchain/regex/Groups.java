package org.filterchain.regex;

import org.jspecify.annotations.Nullable;

/** The latest match in a text, by indexes of bytes. A group that took no part has -1. */
interface Groups {
  /** Returns where a group starts. Its name counts if it has one, and otherwise its number. */
  int start(int group, @Nullable String name);

  int end(int group, @Nullable String name);
}
