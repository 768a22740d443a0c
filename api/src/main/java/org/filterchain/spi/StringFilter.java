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

/** A configured change to tokens. It is immutable: state belongs in the editors that it opens. */
@FunctionalInterface
public interface StringFilter {
  /** Returns the editor for one stream. */
  Editor open(StreamContext context) throws IOException;

  /**
   * Returns whether what becomes of a token depends on no other token. Lines can then be edited
   * side by side: see {@link Filter#hasIndependentLines}.
   */
  default boolean hasIndependentTokens() {
    return false;
  }

  /** Returns a string filter that declares {@link #hasIndependentTokens}. */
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

  /** Returns a string filter that passes each token through some others, until one drops it. */
  static StringFilter inOrder(List<StringFilter> filters) {
    return filters.size() == 1 ? filters.get(0) : new StringFilterSequence(List.copyOf(filters));
  }

  /** Returns a string filter of a thread-safe function, which returns null to drop a token. */
  static StringFilter of(Function<String, @Nullable String> function) {
    return context -> Editor.of(function, context);
  }

  /** Edits the tokens of one stream, in order. */
  @FunctionalInterface
  interface Editor extends Closeable {
    /**
     * Returns the token, a slice of it or a replacement; or null to drop it with its delimiter. The
     * token is valid during this call, and the result must be valid until the next.
     */
    @Nullable Block edit(Block token) throws IOException;

    /**
     * Returns a rewriter that has the effect of editing each line of its text, if that is faster
     * than taking the lines one by one. It is shown whole lines, which CR or LF ends, and must not
     * stop inside one. It may be used in the place of {@link #edit}.
     */
    default Optional<Rewriter> overLines() {
      return Optional.empty();
    }

    /**
     * Returns a rewriter that has the effect of editing the whole input as one token, if that needs
     * less memory. Empty input is no token. It may be used in the place of {@link #edit}.
     */
    default Optional<Rewriter> overWholeInput() {
      return Optional.empty();
    }

    /** Called once, when the stream ends or fails. */
    @Override
    default void close() throws IOException {}

    /** Returns an editor of a function on strings, which may keep state for this one stream. */
    static Editor of(Function<String, @Nullable String> function, StreamContext context) {
      return token -> {
        String before = token.toString();
        String after = function.apply(before);
        if (after == null || after.equals(before)) {
          return after == null ? null : token;
        }
        Block result = Block.of(after);
        // Valid non-ASCII text that the token did not bring along must not enter another encoding.
        if (hasWideCharacter(result) && !hasWideCharacter(token)) {
          context.requireUtf8();
        }
        return result;
      };
    }

    private static boolean hasWideCharacter(Block text) {
      int at = text.indexOfNonAscii(0);
      while (at >= 0 && text.endOfCodePoint(at) == at + 1) {
        at = text.indexOfNonAscii(at + 1);
      }
      return at >= 0;
    }
  }
}
