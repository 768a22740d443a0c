package org.filterchain.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files of a tree that are read once, and then handled in memory. */
class SmallFilesTest {
  @TempDir Path folder;

  @Test
  void aConcurrentChangeIsNotLostEvenIfItKeepsTheSizeAndMtime() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "old");
    FileTime time = Files.getLastModifiedTime(file);
    Tasks tasks =
        FunctionFilter.tasks(
            token -> {
              try {
                Files.setLastModifiedTime(Files.writeString(file, "new"), time);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
              return "result";
            });
    assertThatThrownBy(() -> tasks.edit(List.of(FileTree.of(folder))))
        .hasMessageContaining("it changed while");
    assertThat(Trees.content(folder)).isEqualTo(Map.of("a", "new"));
  }

  @Slow
  @Test
  void noMoreFilesAreFilteredAtOnceThanThereAreCores() throws IOException {
    for (int i = 0; i < 300; i++) {
      Files.writeString(folder.resolve("f" + i), "same start\n" + i);
    }
    AtomicInteger active = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    Tasks tasks =
        FunctionFilter.tasks(
            token -> {
              most.accumulateAndGet(active.incrementAndGet(), Math::max);
              Thread.yield();
              active.decrementAndGet();
              return token.startsWith("same") ? token : token + "!";
            });
    assertThat(tasks.edit(List.of(FileTree.of(folder))).written()).isEqualTo(300);
    assertThat(most).hasValueBetween(1, Runtime.getRuntime().availableProcessors());
    assertThat(Trees.content(folder))
        .hasSize(300)
        .allSatisfy(
            (name, text) -> assertThat(text).isEqualTo("same start\n" + name.substring(1) + "!"));
  }
}
