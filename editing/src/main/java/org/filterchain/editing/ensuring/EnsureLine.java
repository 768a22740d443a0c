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

/** {@code ensureline}: sees to it that the input has a line. */
public final class EnsureLine implements FilterProvider {
  private static final Parameter<String> MATCHING =
      Parameter.text("matching", "The pattern of the lines that it replaces, each of them.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "ensureline", "Adds a line at the end, unless it is there or has replaced another.")
        .with(Content.TEXT, Content.FILE, MATCHING)
        .withFeature(Declaration.Feature.YIELDS_NAME)
        .withExample(
            "ensureline 'port=80' matching='^port='", "port=1\nhost=a\n", "port=80\nhost=a\n")
        .withExample("ensureline target/", "*.log\n", "*.log\ntarget/\n");
  }

  @Override
  public Filter filter(Settings settings) {
    Content content = Content.read(settings);
    if (content.lines().size() != 1) {
      throw settings.error(
          "the text must be one line, and has "
              + content.lines().size()
              + ": ensureblock takes any number");
    }
    Block wanted = content.lines().get(0);
    Regex matching = settings.find(MATCHING).isPresent() ? settings.regex(MATCHING, 0) : null;
    return (in, context) -> {
      content.checkFits(context);
      Searcher old = matching == null ? null : matching.open(context);
      return new LineEditor() {
        private boolean found;

        @Override
        void edit(Block line, Block ending, Output out) throws IOException {
          boolean isIt = line.equals(wanted) || (old != null && old.find(line));
          found |= isIt;
          out.write(isIt ? wanted : line);
          out.write(ending);
        }

        @Override
        List<Block> missing() {
          return found ? List.of() : content.lines();
        }
      }.open(in, context);
    };
  }
}
