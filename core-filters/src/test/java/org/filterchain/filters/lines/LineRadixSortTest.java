package org.filterchain.filters.lines;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.filterchain.text.Block;
import org.junit.jupiter.api.Test;

class LineRadixSortTest {
  private static final List<String> PIECES =
      List.of(
          "a",
          "b",
          "\0",
          "\t",
          "\r",
          "я",
          "\ud7ff",
          "\ue000",
          "\uffff",
          "😀",
          "a long common start ");

  @Test
  @Sweep
  void linesSortAsTheirStringsDo() {
    for (int seed = 0; seed < Sweeps.cases(300); seed++) {
      Random random = new Random(seed);
      List<String> lines =
          Stream.generate(
                  () ->
                      random
                          .ints(random.nextInt(7), 0, PIECES.size())
                          .mapToObj(PIECES::get)
                          .collect(Collectors.joining("", "", "\n")))
              .limit(random.nextInt(1500))
              .toList();
      Block text = Block.of(String.join("", lines));
      assertThat(
              Arrays.stream(LineRadixSort.sortLineStarts(text, lines.size()))
                  .mapToObj(start -> text.slice(start, text.indexOf('\n', start) + 1).toString())
                  .toList())
          .as("seed %d", seed)
          .isEqualTo(lines.stream().sorted().toList());
    }
  }
}
