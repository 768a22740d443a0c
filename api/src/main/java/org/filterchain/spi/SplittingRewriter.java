package org.filterchain.spi;

import java.io.IOException;
import org.filterchain.text.Block;
import org.filterchain.text.Lines;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.jspecify.annotations.Nullable;

/** Applies a splitter repeatedly, and passes each token and its delimiter to a handler. */
record SplittingRewriter(Tokenizer.Splitter splitter, Tokenizer.Handler handler)
    implements Rewriter {
  static final Tokenizer LINES = Tokenizer.of(SplittingRewriter::splitLine);

  /** Its one token has no line of its own. */
  private static final Tokenizer.Splitter NO_SPLIT = (text, from, last) -> null;

  static final Tokenizer WHOLE_INPUT = Tokenizer.of(NO_SPLIT);

  @Override
  public int rewrite(Block text, boolean last, Output out) throws IOException {
    boolean tokensHaveLines = !splitter.equals(NO_SPLIT);
    int at = 0;
    while (at < text.length() && !out.isFull()) {
      if (tokensHaveLines) {
        out.handling(at);
      }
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

  private static Tokenizer.@Nullable Split splitLine(Block text, int from, boolean last) {
    int terminator = text.indexOfEither('\r', '\n', from);
    if (terminator >= 0 && text.byteAt(terminator) == '\n') {
      return new Tokenizer.Split(terminator, terminator + 1);
    }
    int end = terminator < 0 ? -1 : Lines.endOfAnyLine(text, terminator, last);
    return end < 0 ? null : new Tokenizer.Split(terminator, end);
  }
}
