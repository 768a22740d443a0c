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
 *
 * @since 0.1.0
 */
@FunctionalInterface
public interface Tokenizer {
  /**
   * Returns a source that passes each token of {@code in} to {@code handler}, and produces what the
   * handler writes.
   */
  Source open(Source in, Handler handler, StreamContext context) throws IOException;

  /** Receives the tokens of one stream. Filterchain implements this interface. */
  @FunctionalInterface
  interface Handler {
    /** Writes the result for a token and its delimiter, either of which may be empty. */
    void accept(Block token, Block delimiter, Output out) throws IOException;
  }

  /** Finds the end of one token at a time. It must be stateless. */
  @FunctionalInterface
  interface Splitter {
    /**
     * Returns where the token that starts at {@code from} ends.
     *
     * @param from an index that is less than the text's length
     * @param last whether this is the end of the input
     * @return the split, or null if more text is needed to decide. If {@code last} is true, null
     *     makes the rest of the text the final token, without a delimiter.
     */
    @Nullable Split next(Block text, int from, boolean last);
  }

  /**
   * Where a token and its delimiter end.
   *
   * @param tokenEnd the index after the token, where the delimiter starts
   * @param delimiterEnd the index after the delimiter
   * @param next the index at which the next token starts. It must be greater than this token's
   *     start, and any text between {@code delimiterEnd} and it is dropped.
   */
  record Split(int tokenEnd, int delimiterEnd, int next) {
    /** Creates a split whose next token starts right after the delimiter. */
    public Split(int tokenEnd, int delimiterEnd) {
      this(tokenEnd, delimiterEnd, delimiterEnd);
    }
  }

  /** Returns a tokenizer that calls a splitter for each token in turn. */
  static Tokenizer of(Splitter splitter) {
    return (in, handler, context) -> new SplittingRewriter(splitter, handler).open(in, context);
  }

  /** Returns a tokenizer whose tokens are lines, and whose delimiters are CR, LF or CRLF. */
  static Tokenizer lines() {
    return SplittingRewriter.LINES;
  }

  /** Returns a tokenizer whose one token is the whole input, unless that is empty. */
  static Tokenizer wholeInput() {
    return SplittingRewriter.WHOLE_INPUT;
  }
}
