package org.filterchain.it.parity;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.tools.ant.Project;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.Text;
import org.filterchain.it.Ant;
import org.filterchain.it.parity.RandomChains.Stage;
import org.filterchain.syntax.ChainException;
import org.filterchain.testing.Slow;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.filterchain.testkit.streams.ShortReads;
import org.filterchain.text.FilterException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares random chains with Ant, byte for byte. */
@Slow
class RandomChainsTest {
  private static final int CASES = Sweeps.cases(6000);
  private static final int BATCH = 500;

  /** Inputs on which a filter differs from Ant on purpose, as docs/coming-from-ant.md lists. */
  private static final Map<String, Pattern> KNOWN_DIFFERENCES =
      Map.of(
          "stripjavacomments",
              Pattern.compile("(?s)'\"'|\"\"\"|/[\"\\\\]|\\\\/|\\S/\\*.*\\*/\\S|/\\*(?!.*\\*/)"),
          "sortfilter", Pattern.compile("\n[^\n]+\\z"));

  /**
   * With javafiles, Ant misreads text blocks, escapes, and a slash that follows a comment's star.
   */
  private static final Pattern MISREAD_JAVA =
      Pattern.compile("(?s)\"\"\"|[\"'].*\\\\(?!u)|/\\*.*\\*[^/].*/");

  /**
   * An unpaired surrogate or a NUL. No input has either, so in Ant's output they mean that it has
   * damaged the text.
   */
  private static final Pattern DAMAGE = Pattern.compile("[\\p{Cs}\\x00]");

  private final Registry registry = Registry.installed();
  private final Map<String, Integer> comparedByFilter = new TreeMap<>();
  private final List<String> differences = new ArrayList<>();
  private int compared;

  @TempDir Path folder;

  private record Case(long seed, List<Stage> stages, String text, int blockSize) {
    String xml() {
      return stages.stream().map(Stage::xml).collect(Collectors.joining());
    }
  }

  @Sweep
  @Test
  void giveTheBytesThatAntGives() throws IOException {
    Files.writeString(folder.resolve("tokens.properties"), "a=from file\nb=\\u00e9\n");
    Files.writeString(folder.resolve("edge.txt"), "edge a\r\n@a@");
    for (int first = 0; first < CASES && differences.size() < 10; first += BATCH) {
      List<Case> cases =
          LongStream.range(first, first + BATCH).mapToObj(RandomChainsTest::generate).toList();
      Project ant = load(cases);
      for (Case testCase : cases) {
        compare(testCase, ant);
      }
    }
    System.out.printf(
        "Compared %d of %d random chains with Ant: %s%n", compared, CASES, comparedByFilter);
    assertThat(differences).isEmpty();
    assertThat(compared).isGreaterThan(CASES * 8 / 10);
    assertThat(comparedByFilter).hasSizeGreaterThanOrEqualTo(25);
  }

  private static Case generate(long seed) {
    RandomChains random = new RandomChains(seed);
    return new Case(seed, random.chain(), random.text(), random.blockSize());
  }

  private Project load(List<Case> cases) throws IOException {
    StringBuilder build = new StringBuilder("<project>");
    for (Case testCase : cases) {
      build.append(
          "<filterchain id='c%d'>%s</filterchain>\n".formatted(testCase.seed(), testCase.xml()));
      for (int i = 0; i < testCase.stages().size(); i++) {
        build.append(
            "<filterchain id='c%d-%d'>%s</filterchain>\n"
                .formatted(testCase.seed(), i, testCase.stages().get(i).xml()));
      }
    }
    return Ant.run(
        Files.writeString(folder.resolve("build.xml"), build + "</project>"),
        RandomChains.PROPERTIES);
  }

  private void compare(Case testCase, Project ant) throws IOException {
    Optional<String> expected = antsResult(testCase, ant);
    if (expected.isEmpty()) {
      return;
    }
    String actual;
    try {
      Chain chain =
          Chain.builder(registry)
              .baseDirectory(folder)
              .properties(RandomChains.PROPERTIES)
              .addXml("<filterchain>" + testCase.xml() + "</filterchain>")
              .build();
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      chain
          .apply(
              Text.of(
                  new ShortReads(testCase.text().getBytes(UTF_8), testCase.blockSize()),
                  UTF_8,
                  "input"))
          .writeTo(out);
      actual = out.toString(ISO_8859_1);
    } catch (ChainException | FilterException e) {
      // Ant notices a missing group only once the pattern matches.
      if (e.getMessage().contains("there is no group")) {
        return;
      }
      actual = e.getMessage();
    }
    compared++;
    testCase.stages().forEach(stage -> comparedByFilter.merge(stage.name(), 1, Integer::sum));
    if (!actual.equals(new String(expected.get().getBytes(UTF_8), ISO_8859_1))) {
      String shown =
          "%s, by %d\n  in %s\n ant %s\nours %s\n"
              .formatted(
                  testCase.xml(),
                  testCase.blockSize(),
                  show(testCase.text()),
                  show(expected.get()),
                  show(new String(actual.getBytes(ISO_8859_1), UTF_8)));
      differences.add("seed " + testCase.seed() + ": " + shown);
    }
  }

  /**
   * Returns Ant's output, or empty if Ant fails or a stage hits one of the documented differences.
   */
  private static Optional<String> antsResult(Case testCase, Project ant) throws IOException {
    try {
      String text = testCase.text();
      for (int i = 0; i < testCase.stages().size(); i++) {
        if (hitsKnownDifference(testCase.stages().get(i), text)) {
          return Optional.empty();
        }
        text = Ant.filter(ant, "c" + testCase.seed() + "-" + i, text);
        if (DAMAGE.matcher(text).find()) {
          return Optional.empty();
        }
      }
      return Optional.of(Ant.filter(ant, "c" + testCase.seed(), testCase.text()));
    } catch (RuntimeException e) {
      return Optional.empty();
    }
  }

  private static boolean hitsKnownDifference(Stage stage, String input) {
    // Ant may split a surrogate pair, and the next string filter may then hide the damage.
    if (stage.xml().matches(".*<(replaceregex|containsregex|deletecharacters) [^<]*<\\w.*")) {
      return (input + stage.xml()).codePoints().anyMatch(Character::isSupplementaryCodePoint);
    }
    Pattern difference =
        stage.xml().matches(".*javafiles=\"(true|yes)\".*")
            ? MISREAD_JAVA
            : KNOWN_DIFFERENCES.get(stage.name());
    return difference != null && difference.matcher(input).find();
  }

  private static String show(String text) {
    return "«"
        + text.replace('\n', '␊').replace('\r', '␍').replace('\t', '␉').replace('\u001a', '␚')
        + "»";
  }
}
