package org.filterchain.regex;

import java.io.IOException;
import java.util.Optional;
import org.filterchain.regex.automaton.Automaton;
import org.filterchain.regex.automaton.syntax.SearchUnit;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Lines;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * Finds and replaces one {@link Regex} in the blocks of one stream. Not thread-safe.
 *
 * @since 0.1.0
 */
public final class Searcher {
  private final Regex regex;
  private final StreamContext context;
  private final MatchFinder tokens;
  private final Output out;

  /** The finder of {@link #forEachMatch}; null while it is in use, since a handler may reenter. */
  private @Nullable MatchFinder spare;

  Searcher(Regex regex, StreamContext context) {
    this.regex = regex;
    this.context = context;
    this.tokens = new MatchFinder(regex, SearchUnit.WHOLE_TEXT, context);
    this.out = new Output(context);
  }

  /** Returns whether the text contains a match. */
  public boolean find(Block text) throws FilterException {
    tokens.startBlock(text, null);
    try {
      return tokens.find(0) != null;
    } finally {
      tokens.release();
    }
  }

  /**
   * Hands each match in a text to a handler, in order. The handler may search again.
   *
   * @since 0.3.0
   */
  public void forEachMatch(Block text, Match.Handler handler) throws IOException {
    MatchFinder finder =
        spare != null ? spare : new MatchFinder(regex, SearchUnit.WHOLE_TEXT, context);
    spare = null;
    finder.startBlock(
        text,
        regex.groupCount() == 0 ? Automaton.Detail.BOUNDS : Automaton.Detail.GROUPS,
        regex.capturesAllExactly());
    try {
      for (MatchOffsets found = finder.find(0);
          found != null;
          found = finder.find(finder.nextSearchStart(found))) {
        handler.accept(new Match(regex, text, found));
      }
    } finally {
      finder.release();
      spare = finder;
    }
  }

  /**
   * Replaces the first match, or all matches.
   *
   * @return the result, which is valid until the next call; null if nothing matches
   */
  public @Nullable Block replace(Block text, Replacement replacement, boolean all)
      throws FilterException {
    return new Replacer(tokens, replacement, all).replace(text, out) ? out.take() : null;
  }

  /**
   * Returns a faster way to {@link #replace} in each line of a text. It suits {@code
   * StringFilter.Editor.overLines}.
   */
  public Optional<Rewriter> replacerOfLines(Replacement replacement, boolean all) {
    Replacer replacer =
        new Replacer(new MatchFinder(regex, SearchUnit.LINE, context), replacement, all);
    return Optional.of((lines, last, result) -> replacer.rewriteLines(lines, result));
  }

  /**
   * Returns a way to {@link #replace} in a whole input that streams the result, and so buffers only
   * the input. It suits {@code StringFilter.Editor.overWholeInput}.
   *
   * @since 0.2.0
   */
  public Rewriter replacerOfWholeInput(Replacement replacement, boolean all) {
    Replacer replacer = new Replacer(tokens, replacement, all);
    return new Rewriter() {
      private boolean started;

      @Override
      public int rewrite(Block text, boolean last, Output result) throws FilterException {
        if (!last || text.isEmpty()) {
          return 0;
        }
        boolean first = !started;
        started = true;
        return replacer.rewritePart(text, first, result) ? text.length() : 0;
      }
    };
  }

  /**
   * Returns a rewriter that hands each line with a match to one handler, with its ending, and the
   * lines between them to another, many at a time. It searches whole blocks, so lines without a
   * match cost next to nothing.
   *
   * @param seesEnding true if only LF ends a line, and the pattern sees it; false if CR, LF and
   *     CRLF do, and the pattern sees none of them
   * @since 0.2.0
   */
  public Rewriter sorterOfLines(boolean seesEnding, Lines.Handler matching, Lines.Handler others) {
    MatchFinder finder =
        new MatchFinder(regex, seesEnding ? SearchUnit.LINE_WITH_LF : SearchUnit.LINE, context);
    return (text, last, result) -> {
      int whole = last ? text.length() : endOfCompleteLines(text, seesEnding);
      finder.startBlock(text.slice(0, whole), null);
      try {
        int at = 0;
        while (at < whole && !result.isFull()) {
          MatchOffsets match = finder.find(at);
          int start = match == null ? whole : finder.startOfLine(finder.offsetInLine(match));
          int end =
              match == null
                  ? whole
                  : Math.min(whole, finder.startOfNextLine(finder.offsetInLine(match)));
          if (at < start) {
            result.handling(at);
            others.accept(text.slice(at, start), result);
          }
          if (start < end) {
            result.handling(start);
            matching.accept(text.slice(start, end), result);
          }
          at = end;
        }
        return at;
      } finally {
        finder.release();
      }
    };
  }

  private static int endOfCompleteLines(Block text, boolean onlyLf) {
    return onlyLf ? text.lastIndexOf('\n', text.length()) + 1 : Lines.endOfWholeLines(text);
  }
}
