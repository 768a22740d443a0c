package org.filterchain.editing.parts;

import java.util.List;
import java.util.stream.Stream;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.NestedChain;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;

/** {@code within}: passes selected lines through nested filters, and copies the others. */
public final class Within implements FilterProvider {
  private static final Parameter<String> PATTERN =
      Parameter.text("pattern", "Selects the lines in which this regular expression is found.")
          .positional();
  private static final Parameter<String> FROM =
      Parameter.text("from", "The pattern of the line that opens a block.");
  private static final Parameter<String> TO =
      Parameter.text(
          "to",
          "The pattern of a later line that closes the block. An unclosed block is an error.");
  private static final Parameter<String> LINES =
      Parameter.text(
          "lines", "Selects by number, as in 3-7, or 1,10- for the first and all from the tenth.");
  private static final Parameter<Boolean> INCLUSIVE =
      Parameter.flag("inclusive", "Selects the lines that open and close a block too.");
  private static final Parameter<Boolean> NEGATE =
      Parameter.flag("negate", "Selects all the other lines.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "within",
            "Passes each run of selected lines through the nested filters, as a stream of its own,"
                + " and keeps the other lines.")
        .with(PATTERN, FROM, TO, LINES, INCLUSIVE, NEGATE)
        .withFeature(Declaration.Feature.NESTED_CHAIN)
        .withFeature(Declaration.Feature.YIELDS_NAME)
        .withExample("within ^host (uppercase)", "host a\nport b\n", "HOST A\nport b\n")
        .withExample("within from=BEGIN to=END (drop)", "a\nBEGIN\nb\nEND\n", "a\nBEGIN\nEND\n");
  }

  @Override
  public Filter filter(Settings settings) {
    NestedChain nested = settings.nestedChain();
    LineSelection selection = selection(settings);
    boolean negate = settings.get(NEGATE);
    if (nested.isEmpty()) {
      throw settings.error("it nests no filter: name one, as in within PATTERN (drop)");
    }
    return (in, context) ->
        new WithinSource(
            new PartReader(in, selection.open(context), negate, context), nested, context);
  }

  private static LineSelection selection(Settings settings) {
    List<Parameter<String>> given =
        Stream.of(PATTERN, FROM, TO, LINES)
            .filter(parameter -> settings.find(parameter).isPresent())
            .toList();
    if (given.equals(List.of(FROM, TO))) {
      return new DelimitedLines(
          settings.regex(FROM, 0), settings.regex(TO, 0), settings.get(INCLUSIVE));
    }
    if (!given.equals(List.of(PATTERN)) && !given.equals(List.of(LINES))) {
      throw settings.error(
          "choose the lines in one way: with a pattern, with both from and to, or with lines");
    }
    if (settings.get(INCLUSIVE)) {
      throw settings.error(
          INCLUSIVE, "only a block has lines that open and close it: set from and to");
    }
    if (given.contains(PATTERN)) {
      return new MatchingLines(settings.regex(PATTERN, 0));
    }
    try {
      return NumberedLines.parse(settings.get(LINES));
    } catch (IllegalArgumentException e) {
      throw settings.error(LINES, String.valueOf(e.getMessage()));
    }
  }
}
