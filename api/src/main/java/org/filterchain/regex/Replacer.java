package org.filterchain.regex;

import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;
import org.jspecify.annotations.Nullable;

/** Replaces the matches in blocks: in each line, or in each block as a whole. */
final class Replacer {
  /** How much unchanged text of a whole input is written at once. */
  private static final int CHUNK = 256 * 1024;

  private final MatchFinder finder;
  private final Replacement replacement;
  private final boolean all;

  /** In a whole input, a match that has been found but not yet written. */
  private @Nullable MatchOffsets pending;

  /** How much of the text is written. */
  private int written;

  /** Where the next search starts. */
  private int from;

  Replacer(MatchFinder finder, Replacement replacement, boolean all) {
    this.finder = finder;
    this.replacement = replacement;
    this.all = all;
  }

  /** Writes a text with its matches replaced, and returns true; or does nothing, if it has none. */
  boolean replace(Block text, Output out) throws FilterException {
    start(text);
    try {
      boolean found = false;
      while (replaceNext(text, out)) {
        found = true;
      }
      out.write(text, written, found ? text.length() : 0);
      return found;
    } finally {
      finder.release();
    }
  }

  /** Rewrites whole lines, and returns how far it got. */
  int rewriteLines(Block lines, Output out) throws FilterException {
    start(lines);
    try {
      int limit = Integer.MAX_VALUE;
      while (replaceNext(lines, out, limit)) {
        // Once the output is full, only the current line is finished.
        if (limit == Integer.MAX_VALUE && out.isFull()) {
          limit = finder.startOfNextLine(written);
        }
      }
      int end = Math.min(limit, lines.length());
      out.write(lines, written, end);
      return end;
    } finally {
      finder.release();
    }
  }

  /**
   * Writes the next block of a whole input's result. Call it with the same text until it is true.
   */
  boolean rewritePart(Block text, boolean first, Output out) throws FilterException {
    if (first) {
      start(text);
    } else {
      finder.resume();
    }
    try {
      while (!out.isFull()) {
        if (pending == null) {
          pending = finder.find(from);
        }
        if (pending == null) {
          // No match is left, so the text is not searched again.
          from = text.length() + 1;
        }
        int until = pending == null ? text.length() : pending.start(0, null);
        if (until - written > CHUNK) {
          out.write(text, written, written + CHUNK);
          written += CHUNK;
        } else if (pending != null) {
          substitute(pending, text, out);
          pending = null;
        } else {
          out.write(text, written, until);
          return true;
        }
      }
      return false;
    } finally {
      finder.release();
    }
  }

  private void start(Block text) {
    finder.startBlock(text, replacement);
    written = 0;
    from = 0;
  }

  private boolean replaceNext(Block text, Output out) throws FilterException {
    return replaceNext(text, out, Integer.MAX_VALUE);
  }

  /** Replaces the next match, if it starts before a limit. */
  private boolean replaceNext(Block text, Output out, int limit) throws FilterException {
    MatchOffsets match = from < limit ? finder.find(from) : null;
    if (match == null || match.start(0, null) >= limit) {
      return false;
    }
    substitute(match, text, out);
    return true;
  }

  private void substitute(MatchOffsets match, Block text, Output out) throws FilterException {
    int start = match.start(0, null);
    out.write(text, written, start);
    replacement.write(match, text, out);
    written = match.end(0, null);
    from = all ? finder.nextSearchStart(match) : finder.startOfNextLine(written);
  }
}
