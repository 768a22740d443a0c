package org.filterchain.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.filterchain.Chain;
import org.filterchain.tasks.build.BuildFile;
import org.filterchain.tasks.paths.PathResolver;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pipes, hard links and names that only a real disk has. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OddInputsTest {
  private final Chain.Builder strict = Chain.builder().strict(true);
  private final Tasks tasks = Tasks.of(strict.copy().addPipe("trim | headfilter 1").build());

  @TempDir Path folder;

  private void startPipeWriter(String writer) throws IOException, InterruptedException {
    ShellScripts.run(
        folder, "mkfifo pipe; echo ' b' > b; (" + writer + " > pipe) >/dev/null 2>&1 &");
  }

  @ParameterizedTest
  @ValueSource(strings = {"echo ' a'", "yes ' a'"})
  void aPipeIsNotConsumedByTheValidationPass(String writer)
      throws IOException, InterruptedException {
    startPipeWriter(writer);

    tasks
        .with(Tasks.Option.MUST_CHANGE)
        .copy(
            List.of(FileTree.of(folder.resolve("pipe")), FileTree.of(folder.resolve("b"))),
            folder.resolve("out"));

    assertThat(Trees.content(folder.resolve("out"))).isEqualTo(Map.of("pipe", "a\n", "b", "b\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<copy file='pipe' tofile='out'/>",
        "<concat destfile='out'><file file='pipe'/></concat>",
        "<concat destfile='out' binary='true'><file file='pipe'/></concat>",
        "<loadfile srcfile='pipe' property='p'/><echo file='out'>${p}</echo>",
        "<property file='pipe'/><echo file='out'>a=${a}</echo>"
      })
  void aPipeIsNotConsumedByTheValidatingDryRunOfABuild(String content)
      throws IOException, InterruptedException {
    startPipeWriter("printf a=1");

    build(content);

    assertThat(folder.resolve("out")).hasContent("a=1");
  }

  @Test
  void aBuildRefusesAPipeThatAChainWouldReadAgain() throws IOException, InterruptedException {
    startPipeWriter("printf a=1");

    assertThatThrownBy(
            () ->
                build(
                    "<concat>b<filterchain><concatfilter prepend='pipe'/></filterchain></concat>"))
        .hasMessageContaining("pipe is a pipe or a device");
  }

  private void build(String content) throws IOException {
    BuildFile.read(
            Files.writeString(folder.resolve("build.xml"), "<project>" + content + "</project>"))
        .run(List.of(), strict, tasks, OutputStream.nullOutputStream());
  }

  @Test
  void hardLinksWhoseNamesDifferInCaseAreTwoFiles() throws IOException, InterruptedException {
    ShellScripts.run(
        folder, "mkdir h; echo ' x' > h/Makefile; ln h/Makefile h/makefile; cp -a h g");

    tasks.edit(List.of(FileTree.of(folder.resolve("h"))));
    tasks.move(List.of(FileTree.of(folder.resolve("g"))), folder.resolve("out"));

    for (String name : List.of("h", "out")) {
      assertThat(Trees.content(folder.resolve(name)))
          .isEqualTo(Map.of("Makefile", "x\n", "makefile", "x\n"));
    }
  }

  @Test
  void undecodableNamesHaveDifferentFoldedHashes() throws IOException, InterruptedException {
    ShellScripts.run(folder, "mkdir d; touch \"d/$(printf '\\351')\" \"d/$(printf '\\352')\"");

    try (Stream<Path> files = Files.list(folder.resolve("d"))) {
      List<Long> hashes = new ArrayList<>();
      for (Path file : files.toList()) {
        hashes.add(new PathResolver().resolve(file).identity().foldedHash());
      }
      assertThat(hashes).hasSize(2).doesNotHaveDuplicates();
    }
  }

  @Slow
  @Test
  void aTreeMayBeAsDeepAsAPathCanBeLong() throws IOException, InterruptedException {
    String deep = "d/".repeat(1900);
    ShellScripts.run(folder, "mkdir -p " + deep + "; echo ' a' > " + deep + "f");

    try {
      tasks.edit(List.of(FileTree.of(folder).with(FileTree.Option.GIT_IGNORE)));

      assertThat(folder.resolve(deep + "f")).hasContent("a\n");
    } finally {
      ShellScripts.run(folder, "rm -r d");
    }
  }

  @Test
  void mustChangeReportsHowManyFilesWereUnchanged() throws IOException, InterruptedException {
    ShellScripts.run(folder, "echo a > a; echo b > b");

    assertThatThrownBy(
            () -> tasks.with(Tasks.Option.MUST_CHANGE).edit(List.of(FileTree.of(folder))))
        .hasMessage("the chain changed nothing in 2 files");
  }

  @Test
  void anIncludeThatADefaultExcludeHidesGetsAWarning() throws IOException {
    Files.writeString(folder.resolve(".gitignore"), " a");
    RecordingListener listener = new RecordingListener();

    tasks.withListener(listener).edit(List.of(FileTree.of(folder).include("**/.gitignore")));

    assertThat(listener.warnings)
        .singleElement()
        .asString()
        .contains("a default exclude hides", "NO_DEFAULT_EXCLUDES");
  }
}
