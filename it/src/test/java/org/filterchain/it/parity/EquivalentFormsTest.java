package org.filterchain.it.parity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.Text;
import org.filterchain.syntax.ChainException;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A random chain gives the same result as a recipe, around a writer and around a stream. */
class EquivalentFormsTest {
  private static final int CASES = Sweeps.cases(1000);

  @TempDir Path folder;

  private interface Form {
    String result() throws IOException;
  }

  @Sweep
  @Test
  void randomChains() throws IOException {
    Files.writeString(folder.resolve("tokens.properties"), "a=from file\n");
    Files.writeString(folder.resolve("edge.txt"), "edge a\r\n@a@");
    int compared = 0;
    for (int seed = 0; seed < CASES; seed++) {
      RandomChains random = new RandomChains(seed);
      String xml =
          random.chain().stream().map(RandomChains.Stage::xml).collect(Collectors.joining());
      String text = random.text();
      Random cuts = new Random(seed);
      Files.writeString(
          folder.resolve("r.xml"),
          "<filterchain><recipe summary='S.'/>" + xml + "<filterchain/></filterchain>");
      try (Registry registry = Registry.builder().addInstalled().addPlugins(folder).build()) {
        Chain.Builder builder =
            Chain.builder(registry).baseDirectory(folder).properties(RandomChains.PROPERTIES);
        Chain.Builder inline = builder.copy().addXml("<filterchain>" + xml + "</filterchain>");
        String expected = resultOf(() -> inline.build().apply(Text.of(text, "input")).read());
        String asRecipe =
            resultOf(() -> builder.addPipe("r").build().apply(Text.of(text, "input")).read());
        if (!asRecipe.contains("is neither a parameter nor a property")) {
          assertThat(asRecipe.startsWith("failure") ? "failure" : asRecipe)
              .as(xml)
              .isEqualTo(expected.startsWith("failure") ? "failure" : expected);
        }
        if (!expected.startsWith("failure") && !text.startsWith("\uFEFF")) {
          assertThat(throughWriter(inline.build(), text, cuts)).as(xml).isEqualTo(expected);
          assertThat(throughStream(inline.build(), text, cuts)).as(xml).isEqualTo(expected);
          compared += asRecipe.equals(expected) ? 1 : 0;
        }
      }
    }
    assertThat(compared).isGreaterThan(CASES / 2);
  }

  private static String resultOf(Form form) {
    try {
      return form.result();
    } catch (ChainException | IOException e) {
      return "failure: " + e.getMessage();
    }
  }

  private static String throughWriter(Chain chain, String text, Random cuts) throws IOException {
    StringWriter result = new StringWriter();
    try (Writer writer = chain.openWriter(result)) {
      for (char c : text.toCharArray()) {
        writer.write(c);
        if (cuts.nextInt(8) == 0) {
          writer.flush();
        }
      }
    }
    return result.toString();
  }

  private static String throughStream(Chain chain, String text, Random cuts) throws IOException {
    ByteArrayOutputStream result = new ByteArrayOutputStream();
    try (OutputStream stream = chain.openOutputStream(result)) {
      for (byte octet : text.getBytes(UTF_8)) {
        stream.write(octet);
        if (cuts.nextInt(8) == 0) {
          stream.flush();
        }
      }
    }
    return result.toString(UTF_8);
  }
}
