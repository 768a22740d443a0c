package org.filterchain.engine;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.filterchain.encoding.streams.InputErrors;
import org.filterchain.engine.threads.FailureLocator;
import org.filterchain.loading.ContextClassLoader;
import org.filterchain.messages.FailureMessages;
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
 * Wraps all calls from the engine into one provider's code. That code runs with its own context
 * class loader, and anything that it throws becomes a {@link FilterException} that names the input
 * and the element.
 *
 * @param locatesFailures whether lines are counted, so that the failure can name one. Built-in
 *     filters save that work, since they locate their failures themselves
 */
public record ProviderGuard(String name, ContextClassLoader loader, boolean locatesFailures) {
  /** Returns a filter that guards {@code open}, and the source that it returns. */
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
        trackLines(context);
        Source input = withHostLoader(in);
        if (context instanceof StageContext stage) {
          stage.filterInput = input;
        }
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

  /** Returns a tokenizer that guards {@code open}, and the source that it returns. */
  public Tokenizer wrap(Tokenizer tokenizer) {
    // The two standard tokenizers must not be wrapped: TokenizingFilter recognizes them by identity
    // to enable its fast paths.
    return tokenizer.equals(Tokenizer.lines()) || tokenizer.equals(Tokenizer.wholeInput())
        ? tokenizer
        : (in, handler, context) ->
            wrap((Filter) (input, unused) -> tokenizer.open(input, handler, context))
                .open(in, context);
  }

  /** Returns a string filter that guards {@code open}, and the editor that it returns. */
  public StringFilter wrap(StringFilter filter) {
    StringFilter guarded =
        context -> {
          trackLines(context);
          return new GuardedEditor(call(() -> filter.open(context), context), context);
        };
    return loader.call(filter::hasIndependentTokens)
        ? StringFilter.withIndependentTokens(guarded)
        : guarded;
  }

  private void trackLines(StreamContext context) {
    if (locatesFailures && context instanceof FailureLocator locator) {
      locator.trackLines();
    }
  }

  /**
   * Wraps a plugin's input so that the earlier stages are read with the host's context class
   * loader, and not the plugin's.
   */
  private Source withHostLoader(Source in) {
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

  private void close(Closeable resource, StreamContext context) throws FilterException {
    call(
        () -> {
          resource.close();
          return resource;
        },
        context);
  }

  /** Converts anything that was thrown to a {@link FilterException}, unless it is or wraps one. */
  private FilterException failure(Throwable cause, StreamContext context) {
    if (cause instanceof UncheckedIOException unchecked) {
      return failure(requireNonNull(unchecked.getCause()), context);
    }
    for (Throwable inner : new Throwable[] {cause, cause.getCause()}) {
      if (inner instanceof FilterException located) {
        return located;
      }
    }
    boolean outOfHeap = cause instanceof OutOfMemoryError && !FailureMessages.isThreadLimit(cause);
    String description;
    if (outOfHeap) {
      description = "the heap is too small for the buffer limit";
    } else if (cause instanceof StackOverflowError) {
      description = "it recurses too deeply";
    } else {
      description = FailureMessages.describe(cause);
    }
    if (locatesFailures
        && !outOfHeap
        && context instanceof FailureLocator locator
        && locator.trackLines().isInToken()) {
      return locator.failure(locator.trackLines().current(), name + ": " + description, cause);
    }
    Problem problem =
        Problem.at(InputErrors.location(context.name(), 0), name + ": " + description);
    return new FilterException(
        List.of(outOfHeap ? problem.with(Remedy.RAISE_HEAP) : problem), cause);
  }

  /** Also ensures that the provider's source is never read past its end, or closed twice. */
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
    private final boolean keepsContextLoader = loader.loader() == null;

    GuardedEditor(StringFilter.Editor editor, StreamContext context) {
      this.editor = editor;
      this.context = context;
    }

    @Override
    public @Nullable Block edit(Block token) throws FilterException {
      try {
        // This runs for each token, so it avoids allocating a lambda unless the context class
        // loader has to change.
        return keepsContextLoader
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
