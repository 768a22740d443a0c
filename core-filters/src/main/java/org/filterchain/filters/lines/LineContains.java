package org.filterchain.filters.lines;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.filterchain.text.Lines;

/** {@code linecontains}: keeps the lines that contain the given strings. */
public final class LineContains implements FilterProvider {
  static final Parameter<Boolean> NEGATE =
      Parameter.flag("negate", "Keeps the other lines instead.");
  private static final Parameter<Boolean> MATCH_ANY =
      Parameter.flag("matchany", "Keeps a line that contains any one of the strings.");
  private static final Parameter<String> VALUE =
      Parameter.text("value", "The string.").required().positional();

  /**
   * What a user of grep would write. It leaves out the usual plain uses: {@code ^1.2} as a version,
   * {@code java.util.*} as an import, and {@code US$} as a currency.
   */
  private static final Pattern LOOKS_LIKE_REGEX =
      Pattern.compile(
          "\\A\\^[A-Za-z#$\\\\\\[ ]|\\w\\.[*+]\\w|\\w\\\\\\|\\w|\\[(0-9|a-z|A-Z)|[a-z]\\$\\z");

  @Override
  public Declaration declaration() {
    return Declaration.of("linecontains", "Keeps the lines that contain all the given strings.")
        .with(NEGATE, MATCH_ANY)
        .withNested(Declaration.of("contains", "A string to look for.").with(VALUE))
        .withAlias("org.apache.tools.ant.filters.LineContains")
        .withExample("linecontains foo bar", "foo\nbar foo\nbar\n", "bar foo\n");
  }

  @Override
  public Filter filter(Settings settings) {
    Block[] wanted =
        settings.nested().stream().map(child -> Block.of(child.get(VALUE))).toArray(Block[]::new);
    if (Arrays.stream(wanted).anyMatch(text -> LOOKS_LIKE_REGEX.matcher(text.toString()).find())) {
      settings.warn(
          "a string looks like a pattern, but is sought as it is: use linecontainsregexp");
    }
    boolean negate = settings.get(NEGATE);
    boolean any = settings.get(MATCH_ANY) && wanted.length > 0;
    Lines.Handler select =
        (line, out) -> {
          if (matches(line, wanted, any) != negate) {
            out.write(line);
          }
        };
    // If every kept line has the first string, whole blocks can be searched for that string.
    boolean firstIsRequired = !negate && (wanted.length == 1 || (wanted.length > 1 && !any));
    return Filter.withIndependentLines(
        Filter.of(firstIsRequired ? Lines.containing(wanted[0], select) : Lines.each(select)));
  }

  private static boolean matches(Block line, Block[] wanted, boolean any) {
    for (Block string : wanted) {
      if (line.contains(string) == any) {
        return any;
      }
    }
    return !any;
  }
}
