package org.filterchain.regex;

import org.jspecify.annotations.Nullable;

/** The byte offsets of the latest match, from either engine. An unmatched group has -1. */
interface MatchOffsets {
  /** Returns where a group starts. The JDK finds it by the name, if one is given. */
  int start(int group, @Nullable String name);

  int end(int group, @Nullable String name);
}
