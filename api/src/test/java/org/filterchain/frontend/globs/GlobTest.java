package org.filterchain.frontend.globs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
  @ParameterizedTest
  @CsvSource({
    "*.txt, a.txt, true",
    "*.txt, d/a.txt, false",
    "**/*.txt, a.txt, true",
    "**/*.txt, d/e/a.txt, true",
    "d/, d/e/f, true",
    "d/**, d, true",
    "d/**/f, d/f, true",
    "d\\*, d/f, true",
    "a?c, abc, true",
    "a?c, ac, false",
    "*.TXT, a.txt, false",
    "**/x/**/y, x/x/a/y, true",
    "[a], [a], true",
    "[a], a, false"
  })
  void matchesAsAntDoes(String pattern, String path, boolean matches) {
    assertThat(new Glob(pattern, true).matches(Glob.names(Path.of(path)))).isEqualTo(matches);
  }

  @Test
  void manyStarsDoNotTakeExponentialTime() {
    assertThat(new Glob("*a".repeat(40) + "b", true).matches(List.of("a".repeat(200)))).isFalse();
  }

  @Test
  void defaultExcludesApplyAtAnyDepth() {
    GlobSelection selection = new GlobSelection(List.of(), List.of(), true, true);
    assertThat(
            Stream.of("a/.git/config", "a/b~", ".gitignore", "a/.github/x")
                .filter(path -> selection.selects(Glob.names(Path.of(path)))))
        .containsExactly("a/.github/x");
  }
}
