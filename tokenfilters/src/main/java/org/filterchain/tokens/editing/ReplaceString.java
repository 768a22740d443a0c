package org.filterchain.tokens.editing;

import java.io.IOException;
import java.util.Optional;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;
import org.filterchain.text.Block;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;

/** {@code replacestring}: replaces each occurrence of a string. */
public final class ReplaceString implements StringFilterProvider {
  /** The advice that ends a warning about a filter that sees only one line at a time. */
  static final String WHOLE_INPUT_REMEDY =
      "set byline=false, or in a tokenfilter nest a filetokenizer";

  /** An escaped dot in a word, or a range in brackets. */
  private static final String LOOKS_LIKE_PATTERN = "(?s).*(\\w\\\\\\.\\w|\\[(0-9|a-z|A-Z)).*";

  private static final Parameter<String> FROM =
      Parameter.text("from", "The string to replace.").required().positional().verbatim();
  private static final Parameter<String> TO =
      Parameter.text("to", "What replaces it.").orElse("").positional().verbatim();

  @Override
  public Declaration declaration() {
    return Declaration.of("replacestring", "Replaces each occurrence of a string.")
        .with(FROM, TO)
        .withAlias("org.apache.tools.ant.filters.TokenFilter$ReplaceString")
        .withExample("replacestring sun moon", "sun, sunday\n", "moon, moonday\n");
  }

  @Override
  public StringFilter stringFilter(Settings settings) {
    Block from = Block.of(settings.get(FROM));
    Block to = Block.of(settings.get(TO));
    if (from.isEmpty()) {
      throw settings.error(FROM, "the string to replace cannot be empty");
    }
    if (settings.getsSingleLines() && from.indexOfEither('\r', '\n', 0) >= 0) {
      settings.warn(
          "the string holds a line break, and is sought in one line at a time: "
              + WHOLE_INPUT_REMEDY);
    }
    if (settings.asWritten(FROM).orElse("").matches(LOOKS_LIKE_PATTERN)
        && !settings.get(TO).contains("\\.")) {
      settings.warn("the string is sought as it is, and not as a pattern: replaceregex takes one");
    }
    return StringFilter.withIndependentTokens(context -> new Editor(from, to, new Output(context)));
  }

  private record Editor(Block from, Block to, Output edited)
      implements StringFilter.Editor, Rewriter {
    @Override
    public Block edit(Block token) throws IOException {
      int at = 0;
      for (int hit; (hit = token.indexOf(from, at)) >= 0; at = hit + from.length()) {
        edited.write(token, at, hit);
        edited.write(to);
      }
      if (at == 0) {
        return token;
      }
      edited.write(token, at, token.length());
      return edited.take();
    }

    @Override
    public Optional<Rewriter> overLines() {
      // rewrite() may stop in the middle of a line when the output is full. That is safe here,
      // because resuming the search at that offset gives the same result.
      return from.indexOfEither('\r', '\n', 0) < 0
          ? Optional.of((lines, last, out) -> rewrite(lines, /* last= */ true, out))
          : Optional.empty();
    }

    @Override
    public Optional<Rewriter> overWholeInput() {
      return Optional.of(this);
    }

    /** Leaves the last bytes unconsumed, since they may be the start of an occurrence. */
    @Override
    public int rewrite(Block text, boolean last, Output out) throws IOException {
      int at = 0;
      for (int hit; (hit = text.indexOf(from, at)) >= 0; at = hit + from.length()) {
        if (out.isFull()) {
          return at;
        }
        out.write(text, at, hit);
        out.write(to);
      }
      int consumed = last ? text.length() : Math.max(at, text.length() - from.length() + 1);
      out.write(text, at, consumed);
      return consumed;
    }
  }
}
