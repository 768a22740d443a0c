package org.filterchain.spi;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.filterchain.text.Block;
import org.filterchain.text.Lines;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/** The filter behind {@code tokenfilter}, and behind a string filter that stands in a chain. */
record TokenLoop(Tokenizer tokenizer, List<StringFilter> filters, @Nullable Block delimiter)
    implements Filter {

  @Override
  public Source open(Source in, StreamContext context) throws IOException {
    Worker worker = new Worker(filters.size(), delimiter);
    try {
      for (StringFilter filter : filters) {
        worker.add(filter.open(context));
      }
      Optional<Rewriter> bulk = filters.size() == 1 ? inBulk(worker.editors[0]) : Optional.empty();
      worker.tokens =
          bulk.isPresent() ? bulk.get().open(in, context) : tokenizer.open(in, worker, context);
      return worker;
    } catch (IOException | RuntimeException e) {
      worker.close();
      throw e;
    }
  }

  @Override
  public boolean hasIndependentLines() {
    return tokenizer.equals(Tokenizer.lines())
        && filters.stream().allMatch(StringFilter::hasIndependentTokens);
  }

  private Optional<Rewriter> inBulk(StringFilter.Editor editor) {
    if (tokenizer.equals(Tokenizer.wholeInput())) {
      return editor.overWholeInput();
    }
    return tokenizer.equals(Tokenizer.lines()) && delimiter == null
        ? editor.overLines().map(TokenLoop::onWholeLines)
        : Optional.empty();
  }

  private static Rewriter onWholeLines(Rewriter rewriter) {
    return (text, last, out) ->
        rewriter.rewrite(last ? text : text.slice(0, Lines.endOfWholeLines(text)), last, out);
  }

  private static final class Worker implements Source, Tokenizer.Handler {
    private final StringFilter.Editor[] editors;
    private final @Nullable Block replacement;
    private int opened;
    private Source tokens = () -> null;

    Worker(int editorCount, @Nullable Block replacement) {
      this.editors = new StringFilter.Editor[editorCount];
      this.replacement = replacement;
    }

    void add(StringFilter.Editor editor) {
      editors[opened++] = editor;
    }

    @Override
    public void accept(Block token, Block delimiter, Output out) throws IOException {
      Block current = token;
      for (StringFilter.Editor editor : editors) {
        current = editor.edit(current);
        if (current == null) {
          return;
        }
      }
      out.write(current);
      out.write(replacement == null || delimiter.isEmpty() ? delimiter : replacement);
    }

    @Override
    public @Nullable Block read() throws IOException {
      return tokens.read();
    }

    @Override
    public void close() throws IOException {
      try {
        tokens.close();
      } finally {
        closeEditors();
      }
    }

    private void closeEditors() throws IOException {
      if (opened > 0) {
        try {
          editors[--opened].close();
        } finally {
          closeEditors();
        }
      }
    }
  }
}
