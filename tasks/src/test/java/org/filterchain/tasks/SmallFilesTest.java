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
import java.util.function.Function;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files of a tree that are read once, and then handled in memory. */
class SmallFilesTest {
  @TempDir Path folder;

  private static Tasks running(Function<String, String> function) {
    StringFilterProvider provider =
        new StringFilterProvider() {
          @Override
          public Declaration declaration() {
            return Declaration.of("subject", "Runs the test's function.");
          }

          @Override
          public StringFilter stringFilter(Settings settings) {
            return StringFilter.of(function);
          }
        };
    return Tasks.of(
        Chain.builder(Registry.builder().add(provider).build()).addPipe("subject").build());
  }

  @Test
  void aChangeWhileOneIsFilteredIsNotLostEvenIfItKeepsTheSizeAndTheTime() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "old");
    FileTime time = Files.getLastModifiedTime(file);
    Tasks tasks =
        running(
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

  @Test
  void manyWaitForTheDiskButNoMoreAreFilteredAtOnceThanThereAreCores() throws IOException {
    for (int i = 0; i < 300; i++) {
      Files.writeString(folder.resolve("f" + i), "same start\n" + i);
    }
    AtomicInteger active = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    Tasks tasks =
        running(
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
