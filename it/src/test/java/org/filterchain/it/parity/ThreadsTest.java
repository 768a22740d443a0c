package org.filterchain.it.parity;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.Text;
import org.filterchain.syntax.ChainException;
import org.filterchain.testing.Slow;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Each built-in that declares its lines independent gives the same result on three threads as on
 * one.
 */
@Slow
class ThreadsTest {
  private static final int CASES = Sweeps.cases(60);

  @TempDir Path folder;

  @Sweep
  @Test
  void randomChainsOnALargeFile() throws IOException {
    Files.writeString(folder.resolve("tokens.properties"), "a=from file\n");
    Files.writeString(folder.resolve("edge.txt"), "edge a\r\n@a@");
    StringBuilder text = new StringBuilder();
    for (RandomChains random = new RandomChains(0); text.length() < 4 << 20; ) {
      text.append(random.text());
    }
    Path input = Files.writeString(folder.resolve("in"), text + "end");
    int compared = 0;
    try (Registry registry = Registry.installed()) {
      for (int seed = 0; seed < CASES; seed++) {
        String xml =
            new RandomChains(seed)
                .chain().stream()
                    .limit(2)
                    .map(RandomChains.Stage::xml)
                    .collect(Collectors.joining());
        Chain.Builder builder =
            Chain.builder(registry)
                .baseDirectory(folder)
                .properties(RandomChains.PROPERTIES)
                .addXml("<filterchain>" + xml + "</filterchain>");
        String onOneThread = result(builder.copy(), input);
        assertThat(onOneThread.equals(result(builder.threads(3), input))).as(xml).isTrue();
        if (!onOneThread.startsWith("failure")) {
          compared++;
        }
      }
    }
    assertThat(compared).isGreaterThan(CASES * 3 / 4);
  }

  private static String result(Chain.Builder builder, Path input) {
    try {
      return builder.build().apply(Text.of(input)).read();
    } catch (ChainException | IOException e) {
      return "failure: " + e.getMessage();
    }
  }
}
