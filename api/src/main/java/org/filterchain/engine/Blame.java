package org.filterchain.engine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.filterchain.names.Causes;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.Tokenizer;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Rewriter;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/** Makes the parts of a {@code tokenfilter} name themselves when they throw. */
public final class Blame {
  private Blame() {}

  /** Returns a string filter whose failures carry a name. */
  public static StringFilter on(String name, StringFilter filter) {
    return context -> {
      try {
        return new NamedEditor(name, filter.open(context), context);
      } catch (Exception | LinkageError | AssertionError e) {
        throw failure(name, e, context);
      }
    };
  }

  /** Returns a tokenizer whose failures carry a name. */
  public static Tokenizer on(String name, Tokenizer tokenizer) {
    return (in, handler, context) -> new Guard(name, tokenizer.open(in, handler, context), context);
  }

  /** Returns a failure as it is if it has its place already, and otherwise gives it one. */
  static FilterException failure(String name, Throwable cause, StreamContext context) {
    if (cause instanceof UncheckedIOException unchecked) {
      return failure(name, requireNonNull(unchecked.getCause()), context);
    }
    for (Throwable inner : new Throwable[] {cause, cause.getCause()}) {
      if (inner instanceof FilterException placed) {
        return placed;
      }
    }
    String problem = Causes.describe(cause);
    if (cause instanceof OutOfMemoryError) {
      problem = "the heap is too small for what --max-buffer allows: raise -Xmx in JAVA_OPTS";
    } else if (cause instanceof StackOverflowError) {
      problem = "it recurses too deeply";
    }
    return new FilterException(context.name() + ": " + name + ": " + problem, cause);
  }

  private record NamedEditor(String name, StringFilter.Editor editor, StreamContext context)
      implements StringFilter.Editor {
    @Override
    public @Nullable Block edit(Block token) throws FilterException {
      try {
        return editor.edit(token);
      } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
        throw failure(name, e, context);
      }
    }

    @Override
    public Optional<Rewriter> overLines() {
      return editor.overLines();
    }

    @Override
    public void close() throws IOException {
      editor.close();
    }
  }
}
