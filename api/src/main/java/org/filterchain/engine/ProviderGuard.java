package org.filterchain.engine;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.filterchain.encoding.streams.InputErrors;
import org.filterchain.loading.ContextClassLoader;
import org.filterchain.messages.Reasons;
import org.filterchain.spi.Filter;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.Tokenizer;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Rewriter;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * Stands between the engine and one provider's code. That code runs under its own context class
 * loader, and whatever it throws becomes a failure that names it.
 */
public record ProviderGuard(String name, ContextClassLoader loader) {
  /** Returns a filter whose sources are behind this boundary. */
  public Filter wrap(Filter filter) {
    boolean readsBytes = loader.call(filter::readsBytes);
    boolean independent = loader.call(filter::hasIndependentLines);
    return new Filter() {
      @Override
      public boolean hasIndependentLines() {
        return independent;
      }

      @Override
      public Source open(Source in, StreamContext context) throws FilterException {
        Source input = outside(in);
        return new GuardedSource(
            call(() -> requireNonNull(filter.open(input, context), "it opened no source"), context),
            context);
      }

      @Override
      public boolean readsBytes() {
        return readsBytes;
      }
    };
  }

  /** Returns a tokenizer whose sources are behind this boundary. */
  public Tokenizer wrap(Tokenizer tokenizer) {
    // These are known by their identity, as the ones that let a string filter take whole blocks.
    return tokenizer.equals(Tokenizer.lines()) || tokenizer.equals(Tokenizer.wholeInput())
        ? tokenizer
        : (in, handler, context) ->
            wrap((Filter) (input, unused) -> tokenizer.open(input, handler, context))
                .open(in, context);
  }

  /** Returns a string filter whose editors are behind this boundary. */
  public StringFilter wrap(StringFilter filter) {
    StringFilter guarded =
        context -> new GuardedEditor(call(() -> filter.open(context), context), context);
    return loader.call(filter::hasIndependentTokens)
        ? StringFilter.withIndependentTokens(guarded)
        : guarded;
  }

  /** The stages before this one are not the plugin's code. */
  private Source outside(Source in) {
    if (loader.loader() == null) {
      return in;
    }
    ContextClassLoader host =
        new ContextClassLoader(Thread.currentThread().getContextClassLoader());
    return new Source() {
      @Override
      public @Nullable Block read() throws IOException {
        return host.call(() -> Optional.ofNullable(in.read())).orElse(null);
      }

      @Override
      public void expectTailOnly(long lines) throws IOException {
        in.expectTailOnly(lines);
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }

  private <T> T call(ContextClassLoader.Call<T, IOException> code, StreamContext context)
      throws FilterException {
    try {
      return loader.call(code);
    } catch (Exception | Error e) {
      throw failure(e, context);
    }
  }

  private void close(Closeable worker, StreamContext context) throws FilterException {
    call(
        () -> {
          worker.close();
          return worker;
        },
        context);
  }

  /** Returns a failure as it is if it has its place already, and otherwise gives it one. */
  private FilterException failure(Throwable cause, StreamContext context) {
    if (cause instanceof UncheckedIOException unchecked) {
      return failure(requireNonNull(unchecked.getCause()), context);
    }
    for (Throwable inner : new Throwable[] {cause, cause.getCause()}) {
      if (inner instanceof FilterException placed) {
        return placed;
      }
    }
    boolean heap = cause instanceof OutOfMemoryError && !Reasons.isThreadLimit(cause);
    String what =
        heap
            ? "the heap is too small for the buffer limit"
            : cause instanceof StackOverflowError
                ? "it recurses too deeply"
                : Reasons.describe(cause);
    Problem problem = Problem.at(InputErrors.location(context.name(), 0), name + ": " + what);
    return new FilterException(List.of(heap ? problem.with(Remedy.RAISE_HEAP) : problem), cause);
  }

  /** It is not read past its end, and is closed once. */
  private final class GuardedSource implements Source {
    private final Source source;
    private final StreamContext context;
    private boolean ended;
    private boolean closed;

    GuardedSource(Source source, StreamContext context) {
      this.source = source;
      this.context = context;
    }

    @Override
    public @Nullable Block read() throws FilterException {
      Block block = ended ? null : call(this::next, context).orElse(null);
      ended = block == null;
      return block;
    }

    private Optional<Block> next() throws IOException {
      InputErrors.checkInterruption();
      return Optional.ofNullable(source.read());
    }

    @Override
    public void close() throws FilterException {
      if (!closed) {
        closed = true;
        ProviderGuard.this.close(source, context);
      }
    }
  }

  private final class GuardedEditor implements StringFilter.Editor {
    private final StringFilter.Editor editor;
    private final StreamContext context;
    private final boolean hosted = loader.loader() == null;

    GuardedEditor(StringFilter.Editor editor, StreamContext context) {
      this.editor = editor;
      this.context = context;
    }

    @Override
    public @Nullable Block edit(Block token) throws FilterException {
      try {
        // This runs for each token, so the usual case makes no lambda.
        return hosted
            ? editor.edit(token)
            : loader.call(() -> Optional.ofNullable(editor.edit(token))).orElse(null);
      } catch (Exception | Error e) {
        throw failure(e, context);
      }
    }

    @Override
    public Optional<Rewriter> overLines() {
      return loader.call(editor::overLines).map(this::guarded);
    }

    @Override
    public Optional<Rewriter> overWholeInput() {
      return loader.call(editor::overWholeInput).map(this::guarded);
    }

    private Rewriter guarded(Rewriter bulk) {
      return (text, last, out) -> call(() -> bulk.rewrite(text, last, out), context);
    }

    @Override
    public void close() throws FilterException {
      ProviderGuard.this.close(editor, context);
    }
  }
}
