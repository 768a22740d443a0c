package org.filterchain.spi;

import java.io.IOException;
import org.filterchain.text.Block;
import org.filterchain.text.Lines;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.jspecify.annotations.Nullable;

/** Feeds the tokens that a splitter finds to a handler. */
record SplittingRewriter(Tokenizer.Splitter splitter, Tokenizer.Handler handler)
    implements Rewriter {
  static final Tokenizer LINES = Tokenizer.of(SplittingRewriter::line);
  static final Tokenizer WHOLE_INPUT = Tokenizer.of((text, from, last) -> null);

  @Override
  public int rewrite(Block text, boolean last, Output out) throws IOException {
    int at = 0;
    while (at < text.length() && !out.isFull()) {
      out.handling(at);
      Tokenizer.Split split = splitter.next(text, at, last);
      if (split == null) {
        if (last) {
          handler.accept(text.slice(at), Block.EMPTY, out);
          return text.length();
        }
        break;
      }
      if (split.next() <= at) {
        throw new IllegalStateException("the tokenizer does not advance");
      }
      handler.accept(
          text.slice(at, split.tokenEnd()),
          text.slice(split.tokenEnd(), split.delimiterEnd()),
          out);
      at = split.next();
    }
    return at;
  }

  private static Tokenizer.@Nullable Split line(Block text, int from, boolean last) {
    int ending = text.indexOfEither('\r', '\n', from);
    if (ending >= 0 && text.byteAt(ending) == '\n') {
      return new Tokenizer.Split(ending, ending + 1);
    }
    int end = ending < 0 ? -1 : Lines.endOfAnyLine(text, ending, last);
    return end < 0 ? null : new Tokenizer.Split(ending, end);
  }
}
