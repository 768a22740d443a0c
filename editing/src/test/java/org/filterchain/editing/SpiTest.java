package org.filterchain.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.Text;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Registration;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Problem;
import org.filterchain.testing.Slow;
import org.filterchain.text.Block;
import org.filterchain.text.LineNumbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What a plugin can rely on when it is nested in {@code within}, or has the same name as one of
 * this module's filters.
 */
class SpiTest {
  private record LineNumberFilter(String name) implements StringFilterProvider {
    @Override
    public Declaration declaration() {
      return Declaration.of(name, "Writes both numbers of each line, and warns.");
    }

    @Override
    public StringFilter stringFilter(Settings settings) {
      return StringFilter.withIndependentTokens(
          context -> {
            LineNumbers lines = context.lineNumbers();
            return token -> {
              context.warn(lines.current(), "seen");
              return Block.of(lines.current() + "/" + lines.currentInFile());
            };
          });
    }
  }

  private static Chain.Builder builderWith(String name) {
    return Chain.builder(Registry.builder().addInstalled().add(new LineNumberFilter(name)).build());
  }

  @Test
  void aNestedFilterKnowsItsLineInThePartAndInTheFileAndWarnsOnce() throws IOException {
    List<Problem> warnings = new ArrayList<>();
    Chain chain =
        builderWith("numbers").addPipe("within x (numbers)").warnings(warnings::add).build();
    assertThat(chain.apply(Text.of("a\nx\nx\na\nx\n", "f")).read())
        .isEqualTo("a\n1/2\n2/3\na\n1/5\n");
    assertThat(warnings).singleElement().hasToString("f:2: numbers: seen");
    assertThat(ChainRunner.apply(chain, "a\nx\nx\n")).isEqualTo("a\n1/2\n2/3\n");
    assertThat(chain).asString().contains("within x (numbers)");
  }

  @Slow
  @Test
  void lineNumbersAreRightInAFileThatThreadsWouldSplit(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("f"), ("x".repeat(99) + "\n").repeat(200_000));
    assertThat(
            builderWith("numbers")
                .threads(4)
                .addPipe("numbers")
                .build()
                .apply(Text.of(file))
                .read())
        .endsWith("\n200000/200000\n");
  }

  @Test
  void aPluginWinsANameClashWithEachEditingFilter() {
    List<String> names =
        Registry.installed().providers().stream()
            .map(Registration::provider)
            .filter(provider -> provider.getClass().getName().startsWith("org.filterchain.editing"))
            .map(provider -> provider.declaration().name())
            .toList();
    assertThat(names)
        .hasSize(11)
        .allSatisfy(
            name ->
                assertThat(builderWith(name).addPipe(name).build().apply("a")).isEqualTo("1/1"));
    assertThatThrownBy(() -> builderWith("trim").addPipe("trim").build())
        .isInstanceOf(ChainException.class);
  }
}
