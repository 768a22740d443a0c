package org.filterchain.spi;

import java.io.IOException;
import java.util.Optional;
import org.filterchain.text.Block;
import org.filterchain.text.Lines;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * Splits its input into tokens and applies a string filter to each. This implements {@code
 * tokenfilter}, and also a string filter that is used directly in a chain.
 */
record TokenizingFilter(Tokenizer tokenizer, StringFilter filter, @Nullable Block delimiter)
    implements Filter {
  @Override
  public Source open(Source in, StreamContext context) throws IOException {
    EditingSource source = new EditingSource(filter.open(context), delimiter);
    try {
      Optional<Rewriter> bulk = bulkRewriter(source.editor);
      source.tokens =
          bulk.isPresent() ? bulk.get().open(in, context) : tokenizer.open(in, source, context);
      return source;
    } catch (IOException | RuntimeException e) {
      source.close();
      throw e;
    }
  }

  @Override
  public boolean hasIndependentLines() {
    return tokenizer.equals(Tokenizer.lines()) && filter.hasIndependentTokens();
  }

  /** Returns the editor's faster rewriter for this kind of token, if it has one that applies. */
  private Optional<Rewriter> bulkRewriter(StringFilter.Editor editor) {
    if (tokenizer.equals(Tokenizer.wholeInput())) {
      return editor.overWholeInput();
    }
    return tokenizer.equals(Tokenizer.lines()) && delimiter == null
        ? editor.overLines().map(TokenizingFilter::onWholeLines)
        : Optional.empty();
  }

  private static Rewriter onWholeLines(Rewriter rewriter) {
    return (text, last, out) ->
        rewriter.rewrite(last ? text : text.slice(0, Lines.endOfWholeLines(text)), last, out);
  }

  private static final class EditingSource implements Source, Tokenizer.Handler {
    private final StringFilter.Editor editor;
    private final @Nullable Block replacement;
    private Source tokens = () -> null;
    private boolean closed;

    EditingSource(StringFilter.Editor editor, @Nullable Block replacement) {
      this.editor = editor;
      this.replacement = replacement;
    }

    @Override
    public void accept(Block token, Block delimiter, Output out) throws IOException {
      Block edited = editor.edit(token);
      if (edited != null) {
        out.write(edited);
        out.write(replacement == null || delimiter.isEmpty() ? delimiter : replacement);
      }
    }

    @Override
    public @Nullable Block read() throws IOException {
      return tokens.read();
    }

    @Override
    public void close() throws IOException {
      if (!closed) {
        closed = true;
        try (editor) {
          tokens.close();
        }
      }
    }
  }
}
