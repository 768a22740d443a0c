package org.filterchain.tasks.build;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.filterchain.Chain;
import org.filterchain.syntax.ChainException;
import org.filterchain.tasks.Tasks;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Very large build files either work, or are refused with a location. */
@Slow
class LargeBuildsTest {
  @TempDir Path folder;

  private String run(String content, String... targets) throws IOException {
    Path file =
        Files.writeString(folder.resolve("build.xml"), "<project>" + content + "</project>");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    BuildFile.read(file).run(List.of(targets), Chain.builder(), Tasks.of(Chain.parse("")), out);
    return out.toString(UTF_8);
  }

  private static String repeated(int times, String template) {
    return IntStream.rangeClosed(1, times)
        .mapToObj(i -> template.formatted(i, i - 1))
        .collect(Collectors.joining("\n"));
  }

  @Test
  void twentyThousandTargetsMayDependOnEachOther() throws IOException {
    String targets =
        repeated(
            20_000,
            "<target name='t%1$d' depends='t%2$d'><property name='p%1$d' value='x'/></target>");
    assertThat(run("<target name='t0'><echo>first</echo></target>" + targets, "t20000").strip())
        .isEqualTo("first");
  }

  @Test
  void propertiesThatGrowExponentiallyAreRefusedWithALocation() throws IOException {
    assertThatThrownBy(
            () ->
                run(
                    "<property name='p0' value='x'/>"
                        + repeated(60, "<property name='p%1$d' value='${p%2$d}${p%2$d}'/>")))
        .isInstanceOf(ChainException.class)
        .hasMessageMatching(".*build.xml:\\d+: property: .*multiply");
    Files.writeString(folder.resolve("p"), "p0=x\n" + repeated(60, "p%1$d=${p%2$d}${p%2$d}"));
    assertThatThrownBy(() -> run("<property file='p'/>"))
        .hasMessageMatching(".*build.xml:1: property: .*multiply");
  }
}
