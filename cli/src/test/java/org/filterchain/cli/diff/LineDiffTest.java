package org.filterchain.cli.diff;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.difflib.patch.PatchFailedException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.junit.jupiter.api.Test;

class LineDiffTest {
  @Test
  @Sweep
  void thePatchOfRandomTextsTurnsOneIntoTheOther() throws PatchFailedException {
    Random random = new Random(1);
    for (int round = 0; round < Sweeps.cases(300); round++) {
      int distinctLines = 1 + random.nextInt(round % 2 == 0 ? 4 : 900);
      List<String> old =
          random.ints(random.nextInt(900), 0, distinctLines).mapToObj(Integer::toString).toList();
      List<String> revised =
          random.ints(random.nextInt(900), 0, distinctLines).mapToObj(Integer::toString).toList();
      assertThat(LineDiff.between(old, revised).applyTo(old)).isEqualTo(revised);
    }
  }

  @Test
  void aLargeBlockThatMovesIsTwoChanges() {
    List<String> old = IntStream.range(0, 100_000).mapToObj(Integer::toString).toList();
    List<String> revised = new ArrayList<>(old);
    Collections.rotate(revised, 5000);
    assertThat(LineDiff.between(old, revised).getDeltas())
        .map(delta -> delta.getSource().size() + delta.getTarget().size())
        .containsExactly(5000, 5000);
  }

  @Test
  void aFewChangesAmongLinesThatRepeatStayFew() {
    List<String> old = IntStream.range(0, 100_000).mapToObj(i -> "line " + i % 7).toList();
    List<String> revised =
        IntStream.range(0, old.size()).filter(i -> i % 100 != 50).mapToObj(old::get).toList();
    assertThat(LineDiff.between(old, revised).getDeltas())
        .hasSize(1000)
        .allMatch(delta -> delta.getTarget().size() == 0);
  }
}
