package org.filterchain.editing.parts;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.NestedChain;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;

/** {@code within}: passes selected lines or files through nested filters, and copies the others. */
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
  private static final Parameter<String> UNTIL =
      Parameter.text(
          "until",
          "The pattern of the first line after the block, which may also end with the file."
              + " Without from, the block starts with the file.");
  private static final Parameter<String> FILES =
      Parameter.text(
          "files",
          "Selects whole files by their path from the working folder: .gitignore patterns, with"
              + " commas between them.");
  private static final Parameter<String> LINES =
      Parameter.text(
          "lines", "Selects by number, as in 3-7, or 1,10- for the first and all from the tenth.");
  private static final Parameter<Boolean> INCLUSIVE =
      Parameter.flag("inclusive", "Selects the lines of from and to too, but never that of until.");
  private static final Parameter<Boolean> NEGATE =
      Parameter.flag("negate", "Selects all the other lines, or files.");

  private static final List<List<Parameter<String>>> WAYS_TO_SELECT =
      List.of(
          List.of(PATTERN),
          List.of(FROM, TO),
          List.of(FROM, UNTIL),
          List.of(UNTIL),
          List.of(LINES),
          List.of(FILES));

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "within",
            "Passes each run of selected lines through the nested filters, as a stream of its own,"
                + " and keeps the other lines.")
        .with(PATTERN, FROM, TO, UNTIL, LINES, FILES, INCLUSIVE, NEGATE)
        .withFeature(Declaration.Feature.NESTED_CHAIN)
        .withFeature(Declaration.Feature.YIELDS_NAME)
        .withExample("within ^host (uppercase)", "host a\nport b\n", "HOST A\nport b\n")
        .withExample("within from=BEGIN to=END (drop)", "a\nBEGIN\nb\nEND\n", "a\nBEGIN\nEND\n")
        .withExample(
            "within from='^\\[b]' until='^\\[' (ensureline 'k=5' matching=^k=)",
            "[a]\nk=1\n[b]\nk=2\n",
            "[a]\nk=1\n[b]\nk=5\n")
        .withExample(
            Example.of("within files='*.java,/docs' (trim)", " a \n", "a\n")
                .withPath("src/A.java"));
  }

  @Override
  public Filter filter(Settings settings) {
    List<Parameter<String>> given =
        Stream.of(PATTERN, FROM, TO, UNTIL, LINES, FILES)
            .filter(parameter -> settings.find(parameter).isPresent())
            .toList();
    if (!WAYS_TO_SELECT.contains(given)) {
      throw settings.error(
          "choose the lines in one way: with a pattern, with both from and to, with until, with"
              + " lines or with files. To combine two, nest one within in another.");
    }
    if (settings.get(INCLUSIVE) && !given.contains(FROM)) {
      throw settings.error(
          INCLUSIVE, "only a block has lines that open and close it: set from and to");
    }
    NestedChain nested = settings.nestedChain();
    if (nested.isEmpty()) {
      throw settings.error("it nests no filter: name one, as in within PATTERN (drop)");
    }
    boolean negate = settings.get(NEGATE);
    return given.contains(FILES)
        ? onFiles(settings.globs(FILES), negate, nested)
        : onLines(selection(settings, given), negate, nested);
  }

  @SuppressWarnings(
      "UnnecessaryMethodReference") // A stage is closed, and must not close its input.
  private static Filter onFiles(Predicate<String> globs, boolean negate, NestedChain nested) {
    return (in, context) -> {
      Optional<String> path = context.path();
      if (path.isEmpty()) {
        context.warn("the input has no known path here, so no pattern of files= matches it");
      }
      return path.filter(globs).isPresent() != negate ? nested.open(in, 1, context) : in::read;
    };
  }

  private static Filter onLines(LineSelection selection, boolean negate, NestedChain nested) {
    return (in, context) -> {
      CrOnlyText text = new CrOnlyText(in, context);
      PartReader parts = new PartReader(text::read, selection.open(context), negate, context);
      return text.restore(new WithinSource(parts, nested, context));
    };
  }

  private static LineSelection selection(Settings settings, List<Parameter<String>> given) {
    given.forEach(parameter -> warnOfSedAddress(parameter, settings));
    if (given.contains(PATTERN)) {
      return new MatchingLines(settings.regex(PATTERN, 0));
    }
    if (given.contains(LINES)) {
      return numberedLines(settings);
    }
    return new DelimitedLines(
        given.contains(FROM) ? settings.regex(FROM, 0) : null,
        settings.regex(given.contains(TO) ? TO : UNTIL, 0),
        /* needsCloser= */ given.contains(TO),
        settings.get(INCLUSIVE));
  }

  private static LineSelection numberedLines(Settings settings) {
    try {
      return NumberedLines.parse(settings.get(LINES));
    } catch (IllegalArgumentException e) {
      throw settings.error(LINES, String.valueOf(e.getMessage()));
    }
  }

  /** Each of these is valid here, and selects other lines than it does as an address of sed. */
  private static void warnOfSedAddress(Parameter<String> parameter, Settings settings) {
    String text = settings.asWritten(parameter).orElse("");
    if (parameter.equals(LINES)) {
      String[] pair = text.split(",", -1);
      if (text.matches("\\d{1,9},\\d{1,9}")
          && Long.parseLong(pair[1]) > Long.parseLong(pair[0]) + 1) {
        settings.warn(
            "lines=3,7 selects two lines, and not a range as in sed: write 3-7 for the range, or"
                + " 3-3,7 for the two");
      }
    } else if (text.matches("\\d\\d?|\\d+,(\\d+|\\$)")) {
      settings.warn("the number is a pattern here: lines=3 and lines=3-7 select by number");
    } else if (text.equals("$")) {
      settings.warn(
          "$ is found in every line, and is not the last one as in sed: a block runs to the end"
              + " with until='(?!)', and tailfilter lines=-1 skip=1 drops the last line");
    } else if (text.matches("/[^/^]*[^/$]/")) {
      settings.warn("the slashes are matched too: leave them out, or write [/] if you mean one");
    }
  }
}
