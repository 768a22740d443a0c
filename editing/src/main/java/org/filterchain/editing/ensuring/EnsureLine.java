package org.filterchain.editing.ensuring;

import java.io.IOException;
import java.util.List;
import org.filterchain.regex.Regex;
import org.filterchain.regex.Searcher;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.filterchain.text.Output;

/** {@code ensureline}: makes sure that the input has the given line. */
public final class EnsureLine implements FilterProvider {
  private static final Parameter<String> MATCHING =
      Parameter.text(
          "matching", "A pattern. Each line in which it is found is replaced with the text.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "ensureline", "Appends a line, unless it is already there or replaces a matching line.")
        .with(EnsuredText.TEXT, EnsuredText.FILE, MATCHING)
        .withFeature(Declaration.Feature.YIELDS_NAME)
        .withExample(
            "ensureline 'port=80' matching='^port='", "port=1\nhost=a\n", "port=80\nhost=a\n")
        .withExample("ensureline target/", "*.log\n", "*.log\ntarget/\n");
  }

  @Override
  public Filter filter(Settings settings) {
    EnsuredText content = EnsuredText.read(settings);
    if (content.lines().size() != 1) {
      throw settings.error(
          "the text must be one line, and has "
              + content.lines().size()
              + ": ensureblock takes any number");
    }
    Block wanted = content.lines().get(0);
    Regex matching = settings.find(MATCHING).isPresent() ? settings.regex(MATCHING, 0) : null;
    return (in, context) -> {
      content.requireCompatibleEncoding(context);
      Searcher searcher = matching == null ? null : matching.open(context);
      return new LineEditor() {
        private boolean found;

        @Override
        void edit(Block line, Block ending, Output out) throws IOException {
          boolean matches = line.equals(wanted) || (searcher != null && searcher.find(line));
          found |= matches;
          out.write(matches ? wanted : line);
          out.write(ending);
        }

        @Override
        List<Block> linesToAppend() {
          return found ? List.of() : content.lines();
        }
      }.open(in, context);
    };
  }
}
