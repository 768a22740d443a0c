package org.filterchain.editing.parts;

import java.io.IOException;
import org.filterchain.text.Block;
import org.filterchain.text.StreamContext;

/** An immutable way to choose lines, which LF ends. */
interface Choice {
  Chooser open(StreamContext context) throws IOException;

  /** Chooses in one stream. */
  @FunctionalInterface
  interface Chooser {
    /** Tells the chosen ranges of the next whole lines, in order. */
    void choose(Block lines, Ranges chosen) throws IOException;

    /** Called when the input has ended. */
    default void finish() throws IOException {}
  }

  /** Takes ranges of whole lines. An empty one is a block without lines. */
  @FunctionalInterface
  interface Ranges {
    void add(int from, int to);
  }

  /** Returns the index after the line that has an index. */
  static int endOfLine(Block lines, int at) {
    int feed = lines.indexOf('\n', at);
    return feed < 0 ? lines.length() : feed + 1;
  }
}
