package org.filterchain.spi;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.filterchain.text.Block;
import org.filterchain.text.Rewriter;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * A configured filter that replaces or drops one token at a time. It must be immutable: state for
 * one stream belongs in the {@link Editor} that {@link #open} returns.
 *
 * @since 0.1.0
 */
@FunctionalInterface
public interface StringFilter {
  /** Returns the editor for one stream. */
  Editor open(StreamContext context) throws IOException;

  /**
   * Returns whether each token's result is independent of all other tokens. Lines can then be
   * edited in parallel: see {@link Filter#hasIndependentLines}.
   *
   * @since 0.2.0
   */
  default boolean hasIndependentTokens() {
    return false;
  }

  /**
   * Wraps a string filter so that {@link #hasIndependentTokens} returns true.
   *
   * @since 0.2.0
   */
  static StringFilter withIndependentTokens(StringFilter filter) {
    return new StringFilter() {
      @Override
      public Editor open(StreamContext context) throws IOException {
        return filter.open(context);
      }

      @Override
      public boolean hasIndependentTokens() {
        return true;
      }
    };
  }

  /**
   * Returns a string filter that passes each token through several in order, until one drops it.
   *
   * @since 0.3.0
   */
  static StringFilter inOrder(List<StringFilter> filters) {
    return filters.size() == 1 ? filters.get(0) : new StringFilterSequence(List.copyOf(filters));
  }

  /**
   * Returns a string filter that applies a thread-safe function to each token. The function returns
   * null to drop a token.
   */
  static StringFilter of(Function<String, @Nullable String> function) {
    return context -> Editor.of(function, context);
  }

  /** Edits the tokens of one stream, in order. */
  @FunctionalInterface
  interface Editor extends Closeable {
    /**
     * Returns the token, a slice of it or a replacement; or null to drop it with its delimiter. The
     * token is valid only during this call, and the result must stay valid until the next call.
     */
    @Nullable Block edit(Block token) throws IOException;

    /**
     * Optionally returns a faster equivalent of calling {@link #edit} on each line, which the chain
     * may use instead. The rewriter gets only complete lines with their terminators (CR, LF or
     * CRLF), and must not stop in the middle of a line.
     */
    default Optional<Rewriter> overLines() {
      return Optional.empty();
    }

    /**
     * Optionally returns a streaming equivalent of calling {@link #edit} on the whole input as one
     * token, which the chain may use instead to save memory. Empty input has no token, and so must
     * give empty output.
     *
     * @since 0.2.0
     */
    default Optional<Rewriter> overWholeInput() {
      return Optional.empty();
    }

    /** Called once, when the stream ends or fails. */
    @Override
    default void close() throws IOException {}

    /**
     * Returns an editor that applies a function to each token as a string. The function serves only
     * this stream, so it may keep state. It returns null to drop a token.
     */
    static Editor of(Function<String, @Nullable String> function, StreamContext context) {
      return token -> {
        String before = token.toString();
        String after = function.apply(before);
        if (after == null) {
          return null;
        }
        if (after.equals(before)) {
          return token;
        }
        Block result = Block.of(after);
        // The function has added non-ASCII text. If the input is really in another encoding, the
        // result would mix the two.
        if (hasMultiByteCharacter(result) && !hasMultiByteCharacter(token)) {
          context.requireUtf8();
        }
        return result;
      };
    }

    private static boolean hasMultiByteCharacter(Block text) {
      int at = text.indexOfNonAscii(0);
      while (at >= 0 && text.endOfCodePoint(at) == at + 1) {
        at = text.indexOfNonAscii(at + 1);
      }
      return at >= 0;
    }
  }
}
