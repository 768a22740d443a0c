package org.filterchain.editing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.filterchain.Chain;
import org.filterchain.testing.Slow;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code within} selects the same lines as GNU sed's addresses. */
@Slow
class SedTest {
  private static final List<String> PATTERNS = List.of("a", "^b", "c$", "^$", "a.b", "[bc]{2}");

  @TempDir Path folder;

  @Sweep
  @Test
  void onRandomTextAndAddresses() throws Exception {
    assumeTrue(hasGnuSed());
    Random random = new Random(21);
    for (int i = 0; i < Sweeps.cases(200); i++) {
      // The last line closes any open block: sed accepts an unclosed one, but within does not.
      String input =
          random
                  .ints(random.nextInt(i % 20 == 0 ? 400_000 : 60), 0, 6)
                  .mapToObj(at -> "abc \n\n".substring(at, at + 1))
                  .collect(Collectors.joining())
              + "\nEND"
              + (random.nextBoolean() ? "\n" : "");
      String one = PATTERNS.get(random.nextInt(PATTERNS.size()));
      String other = PATTERNS.get(random.nextInt(PATTERNS.size())) + "|END";
      int first = 1 + random.nextInt(1 + input.length() / 3);
      int last = first + random.nextInt(1 + input.length() / 6);
      boolean negate = random.nextBoolean();
      String not = negate ? "!" : "";
      List<String> withinAndSed =
          switch (random.nextInt(4)) {
            case 0 -> List.of("'" + one + "'", "/" + one + "/" + not + "s/^/>/");
            case 1 -> List.of("lines=" + first + "-" + last, first + "," + last + not + "s/^/>/");
            case 2 ->
                List.of(
                    "from='%s' to='%s' inclusive=true".formatted(one, other),
                    "/%s/,/%s/%ss/^/>/".formatted(one, other, not));
            default ->
                List.of("from='%s' to='%s'".formatted(one, other), between(one, other, negate));
          };
      Chain chain =
          Chain.parse("within " + withinAndSed.get(0) + " negate=" + negate + " (prefixlines >)");
      assertThat(input.length() > 1000 ? chain.apply(input) : ChainRunner.apply(chain, input))
          .as("case %d: %s", i, chain)
          .isEqualTo(sed(withinAndSed.get(1), input));
    }
  }

  /** Returns a sed script that prefixes the lines strictly between two patterns, or all others. */
  private static String between(String from, String to, boolean negate) {
    String outside = negate ? "s/^/>/" : "";
    String inside = negate ? "" : "s/^/>/";
    return String.join(
        "\n",
        "/" + from + "/!{",
        outside,
        "b",
        "}",
        outside,
        ":next",
        "n",
        "/" + to + "/{",
        outside,
        "b",
        "}",
        inside,
        "b next");
  }

  private String sed(String script, String input) throws IOException {
    Path file = Files.writeString(folder.resolve("in"), input);
    return output("sed", "-E", script, file.toString());
  }

  private static boolean hasGnuSed() {
    try {
      return output("sed", "--version").contains("GNU");
    } catch (IOException e) {
      return false;
    }
  }

  private static String output(String... command) throws IOException {
    return new String(
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .start()
            .getInputStream()
            .readAllBytes(),
        UTF_8);
  }
}
