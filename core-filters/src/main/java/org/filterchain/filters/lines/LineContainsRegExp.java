package org.filterchain.filters.lines;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.filterchain.regex.Regex;
import org.filterchain.regex.Searcher;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.filterchain.text.Lines;
import org.filterchain.text.Rewriter;
import org.filterchain.text.StreamContext;

/** {@code linecontainsregexp}: keeps the lines in which the given patterns are found. */
public final class LineContainsRegExp implements FilterProvider {
  private static final Parameter<Boolean> CASE_SENSITIVE =
      Parameter.flag("casesensitive", "Whether the case of ASCII letters matters.").orElse("true");
  private static final Parameter<String> PATTERN =
      Parameter.text(
              "pattern", "The regular expression. It is matched against the line with its ending.")
          .required()
          .positional();

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "linecontainsregexp", "Keeps the lines in which all the given patterns are found.")
        .with(LineContains.NEGATE, CASE_SENSITIVE)
        .withNested(Declaration.of("regexp", "A pattern to look for.").with(PATTERN))
        .withAlias("org.apache.tools.ant.filters.LineContainsRegExp")
        .withExample("linecontainsregexp '^#' negate=true", "# note\na=1\n", "a=1\n");
  }

  @Override
  public Filter filter(Settings settings) {
    int flags = settings.get(CASE_SENSITIVE) ? 0 : Pattern.CASE_INSENSITIVE;
    List<Regex> patterns =
        settings.nested().stream().map(child -> child.regex(PATTERN, flags)).toList();
    boolean negate = settings.get(LineContains.NEGATE);
    return Filter.withIndependentLines(
        (in, context) -> selector(patterns, negate, context).open(in, context));
  }

  /** Searches whole blocks for the first pattern, and only its matching lines for the others. */
  private static Rewriter selector(List<Regex> patterns, boolean negate, StreamContext context)
      throws IOException {
    Lines.Handler keepIfNegated =
        (lines, out) -> {
          if (negate) {
            out.write(lines);
          }
        };
    Searcher[] others = new Searcher[Math.max(0, patterns.size() - 1)];
    for (int i = 0; i < others.length; i++) {
      others[i] = patterns.get(i + 1).open(context);
    }
    Lines.Handler select =
        (line, out) -> {
          if (allFind(others, line) != negate) {
            out.write(line);
          }
        };
    return patterns.isEmpty()
        ? Lines.each(select)
        : patterns
            .get(0)
            .open(context)
            .sorterOfLines(/* seesEnding= */ true, select, keepIfNegated);
  }

  private static boolean allFind(Searcher[] searchers, Block line) throws IOException {
    for (Searcher searcher : searchers) {
      if (!searcher.find(line)) {
        return false;
      }
    }
    return true;
  }
}
