package org.filterchain.tasks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.filterchain.Chain;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The tasks on the file systems of Unix, Windows and macOS. */
@ParameterizedClass
@MethodSource("systems")
class TasksTest {
  @Parameter Configuration configuration;

  private final List<String> warnings = new ArrayList<>();
  private Path root;
  private Path src;
  private Path out;

  static List<Configuration> systems() {
    return List.of(Configuration.unix(), Configuration.windows(), Configuration.osX());
  }

  @BeforeEach
  void createFileSystem() {
    root = Jimfs.newFileSystem(configuration).getPath("").toAbsolutePath();
    src = root.resolve("src");
    out = root.resolve("out");
  }

  private Tasks tasks(String pipe) {
    Listener listener =
        new Listener() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        };
    return Tasks.of(Chain.builder().property("v", "1").strict(true).addPipe(pipe).build())
        .withListener(listener);
  }

  private Path write(String name, String content) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    return Files.writeString(root.resolve(name), content, ISO_8859_1);
  }

  private static Map<String, String> content(Path folder) throws IOException {
    return Trees.content(folder);
  }

  @Test
  void copyFiltersTextAndLeavesBinariesAndExcludesAlone() throws IOException {
    write("src/d/a.txt", " ${v} ");
    write("src/i.png", " \0${v}\u00ff ");
    write("src/skip/b", "x");
    write("src/.git/config", "x");
    Files.createDirectory(src.resolve("empty"));
    assertThat(tasks("expandproperties | trim").copy(FileTree.of(src).exclude("skip/"), out))
        .hasToString("1 written, 0 unchanged, 1 binary");
    assertThat(content(out)).isEqualTo(Map.of("d/a.txt", "1", "i.png", " \0${v}\u00ff "));
    assertThat(out.resolve("empty")).isDirectory();
    assertThat(
            tasks("deletecharacters \0")
                .with(Tasks.Option.FILTER_BINARY)
                .edit(List.of(FileTree.of(out)))
                .written())
        .isOne();
  }

  @Test
  void anIdenticalResultLeavesTheFileUntouchedAndAStaleOneIsReplaced() throws IOException {
    write("src/same", "${v}");
    write("src/stale", "${v}");
    FileTime time = FileTime.fromMillis(4_000_000_000_000L);
    Files.setLastModifiedTime(write("out/same", "1"), time);
    Files.setLastModifiedTime(write("out/stale", "1 and more"), time);
    assertThat(tasks("expandproperties").copy(FileTree.of(src), out))
        .hasToString("1 written, 1 unchanged, 0 binary");
    assertThat(Files.getLastModifiedTime(out.resolve("same"))).isEqualTo(time);
    assertThat(content(out)).isEqualTo(Map.of("same", "1", "stale", "1"));
  }

  @Test
  void aDifferenceLateInALargeFileKeepsAllBeforeIt() throws IOException {
    String start = "line\n".repeat(100_000);
    Path file = write("f", start + "${v}");
    tasks("expandproperties").edit(List.of(FileTree.of(file)));
    assertThat(content(root)).isEqualTo(Map.of("f", start + "1"));
  }

  @Test
  void keepingNewerWarnsOnlyOfADifference() throws IOException {
    write("src/a", "new");
    write("src/b", "same");
    write("out/a", "by hand");
    write("out/b", "same");
    tasks("trim").keepingNewer(Duration.ofSeconds(1)).move(List.of(FileTree.of(src)), out);
    assertThat(content(root)).containsEntry("out/a", "by hand").containsEntry("src/a", "new");
    assertThat(warnings).singleElement().asString().contains("a: kept", "overwrite");
  }

  @Test
  void strictListsAllFilesInOrderAndWritesNone() throws IOException {
    for (int i = 10; i < 40; i++) {
      write("src/" + i, i % 2 == 0 ? "${x}" : "fine");
    }
    Throwable failure = catchThrowable(() -> tasks("expandproperties").copy(FileTree.of(src), out));
    assertThat(failure.getMessage().lines())
        .hasSize(15)
        .allMatch(line -> line.contains(":1:1: ${x}"))
        .isSorted();
    assertThat(out).doesNotExist();
  }

  @Test
  void aPlanThatWouldLoseAFileIsRefused() throws IOException {
    write("src/a", "1");
    write("src/b", "2");
    FileTree tree = FileTree.of(src);
    Tasks tasks = tasks("trim");
    assertThatThrownBy(() -> tasks.copy(tree.mapped(name -> Optional.of("one")), out))
        .hasMessageContaining("would be written here");
    assertThatThrownBy(() -> tasks.copy(tree.mapped(name -> Optional.of("x/../../" + name)), out))
        .hasMessageContaining("is outside");
    assertThatThrownBy(
            () ->
                tasks.move(
                    List.of(tree.mapped(name -> Optional.of(name.equals("a") ? "b" : "c"))), src))
        .hasMessageContaining("written over it");
    assertThat(content(root)).isEqualTo(Map.of("src/a", "1", "src/b", "2"));
  }

  @Test
  void aDestinationInsideTheSourceIsNotCopiedAgain() throws IOException {
    write("src/a", " 1");
    for (int run = 0; run < 2; run++) {
      tasks("trim").copy(FileTree.of(src), src.resolve("out"));
    }
    assertThat(content(src)).isEqualTo(Map.of("a", " 1", "out/a", "1"));
  }

  @Test
  void moveRemovesOnlySourcesWhoseResultWasWritten() throws IOException {
    write("src/d/good", "a//");
    write("src/bad", "/* open");
    write("out/bad", "old");
    assertThatThrownBy(
            () -> Tasks.of(Chain.parse("stripjavacomments")).move(List.of(FileTree.of(src)), out))
        .hasMessageContaining("bad:1:");
    assertThat(content(root))
        .isEqualTo(Map.of("src/bad", "/* open", "out/bad", "old", "out/d/good", "a"));
    assertThat(src.resolve("d")).doesNotExist();
  }

  @Test
  void aMoveOntoItselfIsAnEdit() throws IOException {
    Path file = write("src/a", " 1");
    tasks("trim").moveFile(file, src.resolve("../src/a"));
    tasks("prefixlines x").move(List.of(FileTree.of(src)), src);
    assertThat(content(root)).isEqualTo(Map.of("src/a", "x1"));
  }

  @Test
  void aMoveIntoALinkToItsOwnFolderLosesNothing() throws IOException {
    Path link =
        Files.createSymbolicLink(
            src.resolveSibling(write("src/a", " 1").resolveSibling("link")),
            root.getFileSystem().getPath("a"));
    tasks("trim").move(List.of(FileTree.of(src)), Files.createSymbolicLink(out, src));
    assertThat(link).isSymbolicLink().hasContent("1");
  }

  @Test
  void linksInsideATreeStayLinksAndOthersAreNotFollowed() throws IOException {
    write("src/d/real", "a");
    Files.createSymbolicLink(src.resolve("link"), src.resolve("d/real"));
    Files.createSymbolicLink(src.resolve("d/loop"), src);
    Files.createSymbolicLink(src.resolve("outside"), write("secret", "s"));
    tasks("prefixlines x").copy(FileTree.of(src), out);
    assertThat(content(out)).isEqualTo(Map.of("d/real", "xa"));
    assertThat(out.resolve("link").toRealPath()).isEqualTo(out.resolve("d/real"));
    assertThat(warnings).singleElement().asString().contains("outside: skipped");

    tasks("prefixlines x")
        .copy(FileTree.of(src).with(FileTree.Option.FOLLOW_LINKS), root.resolve("all"));
    assertThat(content(root.resolve("all")))
        .isEqualTo(Map.of("d/real", "xa", "link", "xa", "outside", "xs"));
  }

  @Test
  void aFileIsEditedOnceHoweverManyLinksLeadToIt() throws IOException {
    Path link = Files.createSymbolicLink(root.resolve("link"), write("real", "a"));
    tasks("prefixlines x").edit(List.of(FileTree.of(link), FileTree.of(root)));
    assertThat(content(root)).isEqualTo(Map.of("real", "xa"));
    assertThat(link).isSymbolicLink();
  }

  @Test
  void aDryRunChangesNothingAndSeesItsOwnResults() throws IOException {
    write("src/a", " 1");
    try (DryRun dryRun = new DryRun()) {
      Tasks tasks = tasks("trim").withDryRun(dryRun);
      tasks.move(List.of(FileTree.of(src)), out);
      tasks.copy(FileTree.of(out), root.resolve("last"));
      assertThat(dryRun.changes())
          .containsExactly(root.resolve("last/a"), out.resolve("a"), src.resolve("a"));
      assertThat(dryRun.content(root.resolve("last/a")).orElseThrow()).hasContent("1");
    }
    assertThat(content(root)).isEqualTo(Map.of("src/a", " 1"));
  }

  @Test
  void concatMayWriteOverOneOfItsSources() throws IOException {
    Path first = write("a", "2\n");
    tasks("sortfilter").concat(List.of(first, write("b", "1\n")), first);
    assertThat(tasks("prefixlines -").loadFile(first)).isEqualTo("-1\n-2\n");
  }

  @Test
  void loadPropertiesTakesLatin1WhereUtf8IsNotValid() throws IOException {
    assertThat(tasks("escapeunicode | prefixlines p.").loadProperties(write("p", "a=café\r\n")))
        .isEqualTo(Map.of("p.a", "café"));
  }

  private void link(String name, String target) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.createSymbolicLink(root.resolve(name), root.getFileSystem().getPath(target));
  }

  @Test
  void sourcesWhoseDestinationsCollideThroughALinkAreRefused() throws IOException {
    write("src/a", "1");
    link("src/z", "a");
    write("other/z", "2");
    link("current", "out");
    Files.createDirectory(out);
    List<FileTree> both = List.of(FileTree.of(src), FileTree.of(root.resolve("other")));
    assertThatThrownBy(() -> tasks("").move(both, root.resolve("current")))
        .hasMessageContaining("would be written here");
    write("src/b", "3");
    link("out/a", "b");
    assertThatThrownBy(() -> tasks("").move(List.of(FileTree.of(src)), out))
        .hasMessageContaining("would be written here");
    assertThat(content(root)).isEqualTo(Map.of("src/a", "1", "src/b", "3", "other/z", "2"));
  }

  @Test
  void namesThatDifferOnlyInCaseLoseNothing() throws IOException {
    Files.createDirectory(out);
    List<FileTree> both =
        List.of(FileTree.of(write("one/A", "1")), FileTree.of(write("two/a", "2")));
    Throwable failure = catchThrowable(() -> tasks("").move(both, out));
    assertThat(content(root).values()).containsExactlyInAnyOrder("1", "2");
    assertThat(failure == null).isEqualTo(content(out).size() == 2);
  }

  @Test
  void afterAFailureTheRestIsCountedAndALinkStaysWithItsTarget() throws IOException {
    write("src/d/bad", "/* open");
    write("src/good", "a//");
    link("src/file", "d/bad");
    link("src/folder", "d");
    RecordingListener listener = new RecordingListener();
    assertThatThrownBy(
            () ->
                tasks("")
                    .withChain(Chain.parse("stripjavacomments"))
                    .withListener(listener)
                    .move(List.of(FileTree.of(src)), out))
        .hasMessageContaining("bad:1:");
    assertThat(listener.summaries).containsExactly("2 written, 0 unchanged, 0 binary");
    assertThat(List.of(src.resolve("file"), src.resolve("folder/bad")))
        .allSatisfy(path -> assertThat(path).hasContent("/* open"));
    assertThat(out.resolve("file")).doesNotExist();
  }
}
