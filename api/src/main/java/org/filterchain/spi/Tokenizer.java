package org.filterchain.spi;

import java.io.IOException;
import org.filterchain.text.Block;
import org.filterchain.text.Output;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * A configured, immutable way to split text into tokens, each with the delimiter that follows it.
 * Most are made with {@link #of}.
 */
@FunctionalInterface
public interface Tokenizer {
  /** Returns a source of what {@code handler} writes when it is given each token of {@code in}. */
  Source open(Source in, Handler handler, StreamContext context) throws IOException;

  /** Takes the tokens of one stream. Filterchain implements it. */
  @FunctionalInterface
  interface Handler {
    /** Writes what becomes of a token and its delimiter, either of which may be empty. */
    void accept(Block token, Block delimiter, Output out) throws IOException;
  }

  /** Finds one token. It keeps no state. */
  @FunctionalInterface
  interface Splitter {
    /**
     * Returns where the token that starts at {@code from} ends.
     *
     * @param from an index that is less than the text's length
     * @param last whether no more text follows
     * @return null if that depends on text still to come; or, at the end, to take all that is left
     */
    @Nullable Split next(Block text, int from, boolean last);
  }

  /**
   * Where a token and its delimiter end.
   *
   * @param tokenEnd the index after the token, where the delimiter starts
   * @param delimiterEnd the index after the delimiter
   * @param next where the next token starts, which lies beyond where this one did
   */
  record Split(int tokenEnd, int delimiterEnd, int next) {
    /** Creates a split after which nothing is skipped. */
    public Split(int tokenEnd, int delimiterEnd) {
      this(tokenEnd, delimiterEnd, delimiterEnd);
    }
  }

  /** Returns a tokenizer that applies a splitter again and again. */
  static Tokenizer of(Splitter splitter) {
    return (in, handler, context) -> new SplittingRewriter(splitter, handler).open(in, context);
  }

  /** Returns a tokenizer of the lines that CR, LF or CRLF end. */
  static Tokenizer lines() {
    return SplittingRewriter.LINES;
  }

  /** Returns a tokenizer whose one token is the whole input, unless that is empty. */
  static Tokenizer wholeInput() {
    return SplittingRewriter.WHOLE_INPUT;
  }
}
