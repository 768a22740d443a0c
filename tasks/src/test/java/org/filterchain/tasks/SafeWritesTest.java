package org.filterchain.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.testing.Slow;
import org.filterchain.text.FilterException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The order of the steps of a write, and what is done where one of them is not possible. */
@Slow
class SafeWritesTest {
  private static final String OLD = " old\n".repeat(60_000);
  private static final String NEW = "old\n".repeat(60_000);

  private Tasks tasks = Tasks.of(Chain.parse("trim"));
  private final List<String> steps = new ArrayList<>();
  private Path root;

  @TempDir Path disk;

  private Path setUp(FaultyFileSystem.Observer observer) throws IOException {
    root =
        Jimfs.newFileSystem(
                Configuration.unix().toBuilder()
                    .setAttributeViews("basic", "owner", "posix", "unix")
                    .build())
            .getPath("/work");
    Files.writeString(root.resolve("a"), OLD);
    Files.writeString(root.resolve("b"), "good");
    steps.clear();
    FaultyFileSystem.Observer recording =
        (step, path) -> {
          if (step.equals("stat") || step.equals("access")) {
            return;
          }
          steps.add(
              step
                  + " "
                  + path.getFileName().toString().replaceAll("\\.filterchain.*", "temporary"));
          observer.before(step, path);
        };
    return new FaultyFileSystem(root.getFileSystem(), recording).wrap(root);
  }

  private void run(String task, Path folder) throws IOException {
    switch (task) {
      case "edit" -> tasks.edit(List.of(FileTree.of(folder.resolve("a"))));
      case "copy" -> tasks.copyFile(folder.resolve("a"), folder.resolve("b"));
      case "move" -> tasks.moveFile(folder.resolve("a"), folder.resolve("b"));
      default -> tasks.concat(List.of(folder.resolve("a")), folder.resolve("b"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"edit", "copy", "move", "concat"})
  void aFaultAtAnyStepUpToTheRenameChangesNothing(String task) throws IOException {
    run(task, setUp((step, path) -> {}));
    List<String> all = List.copyOf(steps);
    assertThat(all)
        .contains(
            "read a", "create temporary", "write temporary", "close temporary", "rename temporary");
    for (int fault = 0; fault <= all.indexOf("rename temporary"); fault++) {
      int at = fault;
      Path folder =
          setUp(
              (step, path) -> {
                if (steps.size() == at + 1) {
                  throw new IOException("No space left on device");
                }
              });
      assertThatThrownBy(() -> run(task, folder), "a fault at step %d, %s", at, all.get(at))
          .isInstanceOf(FilterException.class)
          .hasMessageContaining("No space left");
      assertThat(Trees.content(root)).as(all.get(at)).isEqualTo(Map.of("a", OLD, "b", "good"));
    }
  }

  @Test
  void theNewDataIsFsyncedBeforeTheOldIsRemoved() throws IOException {
    run("edit", setUp((step, path) -> {}));
    assertThat(steps).containsSubsequence("write temporary", "sync temporary", "rename temporary");
    Path folder = setUp((step, path) -> {});
    tasks.concat(List.of(folder.resolve("a"), folder.resolve("b")), folder.resolve("b"));
    assertThat(steps).containsSubsequence("sync temporary", "rename temporary");
    run("move", setUp((step, path) -> {}));
    assertThat(steps)
        .containsSubsequence(
            "write temporary", "sync temporary", "rename temporary", "open work", "delete a");
  }

  @Test
  void aTemporaryFileIsNeverMoreOpenThanTheResult() throws IOException {
    Set<String> modes = new HashSet<>();
    Path folder =
        setUp(
            (step, path) -> {
              if (step.equals("write")) {
                modes.add(mode(path));
              }
            });
    Files.setPosixFilePermissions(root.resolve("a"), PosixFilePermissions.fromString("r--r-----"));
    run("edit", folder);
    assertThat(modes).containsExactly("r--------");
    assertThat(mode(root.resolve("a"))).isEqualTo("r--r-----");
  }

  @Test
  void aMountPointIsOverwrittenWithTheFinishedResultAndAWarning() throws IOException {
    Path folder =
        setUp(
            (step, path) -> {
              if (step.equals("rename")) {
                throw new FileSystemException("a", null, "Das Gerät ist belegt");
              }
            });
    assertThatThrownBy(() -> run("edit", folder)).hasMessageContaining("belegt");
    assertThat(Trees.content(root)).isEqualTo(Map.of("a", OLD, "b", "good"));
    listAsMountPoint();
    RecordingListener listener = new RecordingListener();
    tasks.withListener(listener).edit(List.of(FileTree.of(folder.resolve("a"))));
    assertThat(Trees.content(root)).isEqualTo(Map.of("a", NEW, "b", "good"));
    assertThat(steps).containsSubsequence("close temporary", "write a", "sync a");
    assertThat(listener.warnings).singleElement().asString().contains("no rename is possible");
  }

  @Test
  void ifWritingIntoAMountPointFailsTheResultIsKept() throws IOException {
    Path folder =
        setUp(
            (step, path) -> {
              if (step.equals("rename") || (step.equals("write") && path.endsWith("a"))) {
                throw new FileSystemException("a", null, "Device or resource busy");
              }
            });
    listAsMountPoint();
    assertThatThrownBy(() -> run("edit", folder)).hasMessageContaining("the whole result is in");
    assertThat(Trees.content(root)).hasSize(3).containsValue(NEW);
  }

  @Test
  void aFullDiskLeavesAMountPointWhole() throws IOException {
    Path folder =
        setUp(
            (step, path) -> {
              boolean grown = path.endsWith("a") && Files.size(path) > OLD.length();
              if (step.equals("rename") || (step.equals("write") && grown)) {
                throw new FileSystemException("a", null, "No space left on device");
              }
            });
    listAsMountPoint();
    tasks = Tasks.of(Chain.parse("prefixlines xxxxxxxx"));
    assertThatThrownBy(() -> run("edit", folder)).hasMessageEndingWith("No space left on device");
    assertThat(Trees.content(root)).isEqualTo(Map.of("a", OLD, "b", "good"));
  }

  @Test
  void anInterruptDoesNotLeaveAMountPointHalfWritten() throws IOException {
    Path folder =
        setUp(
            (step, path) -> {
              if (step.equals("rename")) {
                throw new FileSystemException("a", null, "Device or resource busy");
              }
              if (Collections.frequency(steps, "write a") == 2 && step.equals("write")) {
                Thread.currentThread().interrupt();
              }
            });
    listAsMountPoint();
    run("edit", folder);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(Trees.content(root)).isEqualTo(Map.of("a", NEW, "b", "good"));
  }

  @Test
  void theOwnerSurvivesAnEdit() throws IOException {
    setUp((step, path) -> {});
    UserPrincipal owner =
        root.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("someone");
    Files.setOwner(root.resolve("a"), owner);
    run("edit", root);
    assertThat(Files.getOwner(root.resolve("a"))).isEqualTo(owner);
  }

  @Test
  void modesSurviveOnTheRealDisk() throws IOException {
    assumeTrue(disk.getFileSystem().supportedFileAttributeViews().contains("unix"));
    Path src = Files.createDirectories(disk.resolve("src/private")).getParent();
    Files.setAttribute(src.resolve("private"), "unix:mode", 0700);
    Files.setAttribute(Files.writeString(src.resolve("run"), " x"), "unix:mode", 02775);
    Files.writeString(src.resolve("secret"), " x");
    Path out = Files.createDirectory(disk.resolve("out"));
    Files.setAttribute(Files.writeString(out.resolve("secret"), "old"), "unix:mode", 0600);
    tasks.copy(FileTree.of(src), out);
    tasks.edit(List.of(FileTree.of(src)));
    assertThat(
            List.of(
                mode(out.resolve("private")),
                mode(out.resolve("run")),
                mode(out.resolve("secret"))))
        .containsExactly("rwx------", "rwxrwxr-x", "rw-------");
    assertThat((int) Files.getAttribute(src.resolve("run"), "unix:mode") & 07777).isEqualTo(02775);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void tasksWorkInAZipFileSystem(boolean modes) throws IOException {
    Files.writeString(Files.createDirectories(disk.resolve("src/d")).resolve("f"), " a");
    Map<String, Object> options = Map.of("create", true, "enablePosixFileAttributes", modes);
    try (FileSystem zip = FileSystems.newFileSystem(disk.resolve("a.zip"), options)) {
      tasks.copy(FileTree.of(disk.resolve("src")), zip.getPath("/in"));
      List<FileTree> inside = List.of(FileTree.of(zip.getPath("/in")));
      Tasks.of(Chain.parse("prefixlines x")).edit(inside);
      assertThat(Trees.content(zip.getPath("/"))).isEqualTo(Map.of("in/d/f", "xa"));

      tasks.move(inside, disk.resolve("out"));
      assertThat(Trees.content(zip.getPath("/"))).isEmpty();
    }
    assertThat(Trees.content(disk.resolve("out"))).isEqualTo(Map.of("d/f", "xa"));
  }

  private static String mode(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }

  private void listAsMountPoint() throws IOException {
    Path process = Files.createDirectories(root.resolve("/proc/self"));
    Files.writeString(
        process.resolve("mountinfo"), "36 35 98:0 /x /work/a rw - ext4 /dev/root rw\n");
  }

  @ParameterizedTest
  @CsvSource({"edit, close temporary", "move, rename temporary", "append, close temporary"})
  void aFileThatChangesConcurrentlyIsLeftAlone(String task, String moment) throws IOException {
    Path folder =
        setUp(
            (step, path) -> {
              if (steps.get(steps.size() - 1).equals(moment)) {
                Files.writeString(root.resolve("a"), "late", StandardOpenOption.APPEND);
              }
            });
    Path file = folder.resolve("a");
    assertThatThrownBy(
            () -> {
              if (task.equals("append")) {
                tasks.write(Text.join(List.of(Text.of(file), Text.of("more", "more"))), file);
              } else {
                run(task, folder);
              }
            })
        .hasMessageContaining("it changed while");
    assertThat(Trees.content(root)).hasSize(2).containsEntry("a", OLD + "late");
  }

  @ParameterizedTest
  @CsvSource({
    "edit, a, rw-rw-r--, rw-r--r--",
    "move, b, rw-r-----, rw-------",
    "edit, a, rw----r--, rw-------"
  })
  void whereTheGroupCannotBeKeptTheModeIsNarrowed(
      String task, String result, String before, String after) throws IOException {
    Path folder =
        setUp(
            (step, path) -> {
              if (step.equals("set posix:group")) {
                throw new FileSystemException("refused");
              }
            });
    Files.setAttribute(
        root.resolve("a"),
        "posix:group",
        root.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByGroupName("staff"));
    Files.setPosixFilePermissions(root.resolve("a"), PosixFilePermissions.fromString(before));
    RecordingListener listener = new RecordingListener();
    tasks = tasks.withListener(listener);
    run(task, folder);
    assertThat(mode(root.resolve(result))).isEqualTo(after);
    assertThat(listener.warnings)
        .singleElement()
        .asString()
        .contains("its group staff cannot be kept");
  }
}
