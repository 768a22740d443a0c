package org.filterchain.editing.parts;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.filterchain.regex.Regex;
import org.filterchain.regex.Searcher;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;
import org.filterchain.text.Block;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;

/** {@code eachmatch}: passes each match of a pattern through string filters. */
public final class EachMatch implements StringFilterProvider {
  private static final Parameter<String> PATTERN =
      Parameter.text("pattern", "The regular expression.").required().positional();
  private static final Parameter<Long> GROUP =
      Parameter.number("group", "The group to filter; 0 is the whole match.").orElse("0");

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "eachmatch",
            "Passes each match of a pattern through the nested string filters. A match that they"
                + " drop is removed.")
        .with(PATTERN, GROUP)
        .withFeature(Declaration.Feature.TOKEN_PARTS)
        .withFeature(Declaration.Feature.YIELDS_NAME)
        .withExample(
            "eachmatch 'id=([a-z]+)' group=1 (uppercase)", "id=ab n=c id=d\n", "id=AB n=c id=D\n");
  }

  @Override
  public StringFilter stringFilter(Settings settings) {
    Regex regex = settings.regex(PATTERN, 0);
    long group = settings.get(GROUP);
    List<StringFilter> filters = settings.stringFilters();
    if (group < 0 || group > regex.groupCount()) {
      throw settings.error(
          GROUP, "the pattern has no such group: its last is " + regex.groupCount());
    }
    if (filters.isEmpty() || settings.tokenizer().isPresent()) {
      throw settings.error(
          "it must nest string filters and no tokenizer, as in eachmatch PATTERN (uppercase)");
    }
    if (settings.getsSingleLines() && regex.needsLineBreak()) {
      settings.warn(
          "the pattern needs a line break, and sees one line at a time: set byline=false");
    }
    StringFilter inner = StringFilter.inOrder(filters);
    StringFilter eachMatch =
        context ->
            new MatchEditor(
                regex.open(context), (int) group, inner.open(context), new Output(context));
    return inner.hasIndependentTokens() ? StringFilter.withIndependentTokens(eachMatch) : eachMatch;
  }

  private static final class MatchEditor implements StringFilter.Editor {
    private final Searcher searcher;
    private final int group;
    private final StringFilter.Editor inner;
    private final Output buffer;

    /** The offset up to which the current token has been written. */
    private int copied;

    MatchEditor(Searcher searcher, int group, StringFilter.Editor inner, Output buffer) {
      this.searcher = searcher;
      this.group = group;
      this.inner = inner;
      this.buffer = buffer;
    }

    @Override
    public Block edit(Block token) throws IOException {
      write(token, buffer);
      return buffer.take();
    }

    @Override
    public Optional<Rewriter> overLines() {
      return Optional.of(
          searcher.sorterOfLines(
              /* seesEnding= */ false,
              (line, out) -> {
                int ending = line.indexOfEither('\r', '\n', 0);
                int end = ending < 0 ? line.length() : ending;
                write(line.slice(0, end), out);
                out.write(line, end, line.length());
              },
              (others, out) -> out.write(others)));
    }

    private void write(Block token, Output out) throws IOException {
      copied = 0;
      searcher.forEachMatch(
          token,
          match -> {
            Block found = match.group(group);
            // A group inside a lookaround can start in text that has already been written.
            if (found != null && match.start(group) >= copied) {
              out.write(token, copied, match.start(group));
              out.write(requireNonNullElse(inner.edit(found), Block.EMPTY));
              copied = match.start(group) + found.length();
            }
          });
      out.write(token, copied, token.length());
    }

    @Override
    public void close() throws IOException {
      inner.close();
    }
  }
}
