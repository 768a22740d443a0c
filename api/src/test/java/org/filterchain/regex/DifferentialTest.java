package org.filterchain.regex;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.filterchain.messages.FileNames;
import org.filterchain.regex.automaton.Automaton;
import org.filterchain.regex.automaton.syntax.SearchUnit;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.filterchain.testing.TestProviders;
import org.filterchain.text.Block;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.filterchain.text.StreamContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random patterns give what the JDK gives, groups included. */
class DifferentialTest {
  private static final int CASES = Sweeps.cases(12_000);

  private final StreamContext context = TestProviders.context();

  @Test
  @Sweep
  void randomPatternsOnRandomTexts() throws IOException {
    int exact = 0;
    for (int seed = 0; seed < CASES; seed++) {
      exact += compare(seed) ? 1 : 0;
    }
    assertThat(exact).as("patterns that need no backtracking").isGreaterThan(CASES / 2);
  }

  private boolean compare(int seed) throws IOException {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    RandomPatterns source = new RandomPatterns(random);
    String pattern = source.pattern();
    int flags =
        random.nextInt(3) > 0
            ? 0
            : random.nextInt(64) & (Pattern.CASE_INSENSITIVE | Pattern.MULTILINE | Pattern.DOTALL);
    Regex regex;
    try {
      regex = Regex.compile(pattern, flags);
    } catch (PatternSyntaxException e) {
      return false;
    }
    JdkOracle jdk = new JdkOracle(regex.pattern);
    int count = Math.min(9, regex.pattern.matcher("").groupCount());
    // Every so often the searcher has seen enough text to have chosen a prefilter.
    boolean trained = seed % 4 == 0;
    Searcher searcher = regex.open(context);
    if (trained && regex.isExact()) {
      train(regex, "z".repeat(70) + "\n" + source.text(3));
    }
    for (int round = 0; round < 4; round++) {
      String text =
          trained
              ? source.text(6)
                  + "z".repeat(random.nextInt(12))
                  + source.text(5)
                  + "z".repeat(random.nextInt(12))
              : source.text(12);
      if (!jdk.copesWith(text) || jdk.capturesHalves(text)) {
        continue;
      }
      List<Integer> groups =
          IntStream.rangeClosed(0, count)
              .filter(group -> group == 0 || random.nextBoolean())
              .boxed()
              .toList();
      String description =
          "seed %d, /%s/%d on \"%s\", groups %s"
              .formatted(seed, pattern, flags, FileNames.escape(text), groups);
      compare(
          searcher,
          regex.replacement(JdkOracle.template(groups)),
          jdk,
          groups,
          random.nextInt(4) > 0,
          text,
          description);
    }
    return regex.isExact();
  }

  private static void train(Regex regex, String line) {
    byte[] text = Block.of(line.repeat(300)).toByteArray();
    for (SearchUnit unit : SearchUnit.values()) {
      Automaton automaton = regex.borrow(unit);
      automaton.setText(text, 0, text.length);
      regex.returnToPool(automaton, unit);
    }
  }

  private void compare(
      Searcher searcher,
      Replacement replacement,
      JdkOracle jdk,
      List<Integer> groups,
      boolean all,
      String text,
      String description)
      throws IOException {
    Block block = Block.of("x" + text + "x");
    block = block.slice(1, block.length() - 1);
    String replaced = jdk.replace(text, groups, all);
    assertThat(searcher.find(block)).as(description).isEqualTo(jdk.finds(text));
    assertThat(requireNonNullElse(searcher.replace(block, replacement, all), block).toString())
        .as(description)
        .isEqualTo(replaced);
    if (all) {
      assertThat(replacedByHand(searcher, block, groups))
          .as("matches, " + description)
          .isEqualTo(replaced);
    }
    assertThat(rewritten(searcher.replacerOfWholeInput(replacement, all), block))
        .as(description)
        .isEqualTo(text.isEmpty() ? "" : replaced);
    assertThat(rewritten(searcher.replacerOfLines(replacement, all).orElseThrow(), block))
        .as("lines, " + description)
        .isEqualTo(jdk.replaceInLines(text, groups, all));
    for (boolean seesEnding : new boolean[] {false, true}) {
      assertThat(
              rewritten(
                  searcher.sorterOfLines(
                      seesEnding, (line, out) -> out.write(line), (lines, out) -> {}),
                  block))
          .as("sorted " + seesEnding + ", " + description)
          .isEqualTo(jdk.matchingLines(text, seesEnding));
    }
  }

  private static String replacedByHand(Searcher searcher, Block text, List<Integer> groups)
      throws IOException {
    StringBuilder result = new StringBuilder();
    int[] written = {0};
    searcher.forEachMatch(
        text,
        match -> {
          result.append(text.slice(written[0], match.start(0)));
          result.append(
              groups.stream()
                  .map(group -> requireNonNullElse(match.group(group), Block.EMPTY).toString())
                  .collect(Collectors.joining("|", "<", ">")));
          written[0] = match.end(0);
        });
    return result.append(text.slice(written[0])).toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"é(?<word>[a-z]+)(?<none>!)?", "(?=(é))\\1(?<word>[a-z]+)(?<none>!)?"})
  void aMatchHasItsGroupsByName(String pattern) throws IOException {
    List<String> found = new ArrayList<>();
    Regex.compile(pattern, 0)
        .open(context)
        .forEachMatch(
            Block.of("éab éc"),
            match -> {
              found.add(
                  match.start("word") + " " + match.group("word") + " " + match.group("none"));
              assertThatThrownBy(() -> match.group("other"))
                  .isInstanceOf(IllegalArgumentException.class);
            });
    assertThat(found).containsExactly("2 ab null", "7 c null");
  }

  private String rewritten(Rewriter rewriter, Block text) throws IOException {
    Output out = new Output(context);
    assertThat(rewriter.rewrite(text, true, out)).isEqualTo(text.length());
    return out.take().toString();
  }
}
