package org.filterchain.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.filterchain.Chain;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A file or folder that cannot be read or created does not stop the rest of a tree. */
@Slow
class FailureIsolationTest {
  private final Path root = Jimfs.newFileSystem(Configuration.unix()).getPath("/work");
  private final Tasks tasks = Tasks.of(Chain.parse("trim"));

  @BeforeEach
  void createTree() throws IOException {
    for (String name : List.of("a", "m", "z")) {
      Files.writeString(Files.createDirectories(root.resolve("d/" + name)).resolve("f"), " x");
    }
  }

  private Path denying(String refused, String name) {
    FaultyFileSystem.Observer observer =
        (step, path) -> {
          if (step.equals(refused) && path.endsWith(name)) {
            throw new AccessDeniedException(path.toString());
          }
        };
    return new FaultyFileSystem(root.getFileSystem(), observer).wrap(root);
  }

  private List<FileTree> tree(Path folder) {
    return List.of(FileTree.of(folder.resolve("d")));
  }

  @Test
  void aFolderThatCannotBeListedDoesNotStopTheOthers() throws IOException {
    assertThatThrownBy(() -> tasks.edit(tree(denying("list", "m"))))
        .hasMessage("d/m: cannot be read: permission denied");

    assertThat(Trees.content(root)).isEqualTo(Map.of("d/a/f", "x", "d/m/f", " x", "d/z/f", "x"));
  }

  @Test
  void aStrictChainWritesNothingIfAFolderCannotBeListed() throws IOException {
    Tasks strict = Tasks.of(Chain.builder().strict(true).addPipe("trim").build());

    assertThatThrownBy(() -> strict.edit(tree(denying("list", "m")))).hasMessageContaining("d/m");

    assertThat(Trees.content(root).values()).containsOnly(" x");
  }

  @Test
  void mustChangeWritesNothingIfAFolderCannotBeListed() throws IOException {
    Tasks demanding = tasks.with(Tasks.Option.MUST_CHANGE);

    assertThatThrownBy(() -> demanding.edit(tree(denying("list", "m"))))
        .hasMessage("d/m: cannot be read: permission denied");

    assertThat(Trees.content(root).values()).containsOnly(" x");
  }

  @Test
  void aMoveLeavesAnUnlistableFolderAndTheLinksIntoIt() throws IOException {
    Files.createSymbolicLink(root.resolve("d/link"), root.getFileSystem().getPath("m/f"));
    Path folder = denying("list", "m");

    assertThatThrownBy(() -> tasks.move(tree(folder), folder.resolve("out")))
        .hasMessageContaining("d/m");

    assertThat(Trees.content(root))
        .isEqualTo(Map.of("out/a/f", "x", "d/m/f", " x", "out/z/f", "x"));
    assertThat(root.resolve("d/link")).isSymbolicLink();
  }

  @Test
  void aSourceThatFailedIsStillNotOverwritten() throws IOException {
    Files.createSymbolicLink(
        Files.createDirectories(root.resolve("out/a")).resolve("f"), root.resolve("d/m/f"));
    Path folder = denying("list", "m");

    assertThatThrownBy(() -> tasks.copy(tree(folder), folder.resolve("out")))
        .hasMessageContaining("d/m: it is a source");

    assertThat(Trees.content(root).values()).containsOnly(" x");
  }

  @Test
  void aFolderThatCannotBeCreatedDoesNotStopTheOthers() throws IOException {
    Files.writeString(Files.createDirectory(root.resolve("out")).resolve("m"), "in the way");

    assertThatThrownBy(() -> tasks.move(tree(root), root.resolve("out")))
        .hasMessage("out/m: cannot be created: /work/out/m is in the way");

    assertThat(Trees.content(root))
        .isEqualTo(Map.of("out/a/f", "x", "d/m/f", " x", "out/m", "in the way", "out/z/f", "x"));
  }

  @Test
  void aMoveFailsIfItsResultDisappearsJustBeforeTheLastCheck() throws IOException {
    Path result = root.resolve("out/a/f");
    AtomicBoolean foundToExist = new AtomicBoolean();
    FaultyFileSystem.Observer observer =
        (step, path) -> {
          if (path.equals(result) && Files.exists(result)) {
            if (step.equals("stat") && foundToExist.get()) {
              Files.delete(result);
            }
            foundToExist.set(step.equals("access"));
          }
        };
    Path view = new FaultyFileSystem(root.getFileSystem(), observer).wrap(root);

    assertThatThrownBy(() -> tasks.move(tree(view), view.resolve("out")))
        .hasMessageContaining("out/a/f has been changed or removed");

    assertThat(Trees.content(root))
        .isEqualTo(Map.of("d/a/f", " x", "out/m/f", "x", "out/z/f", "x"));
  }

  @Test
  void aFileThatDisappearsDuringTheWalkIsIgnored() throws IOException {
    Path gone = Files.writeString(root.resolve("d/gone"), " x");
    FaultyFileSystem.Observer observer =
        (step, path) -> {
          if (step.equals("list") && path.endsWith("a")) {
            Files.delete(gone);
          }
        };

    Summary summary =
        tasks.edit(tree(new FaultyFileSystem(root.getFileSystem(), observer).wrap(root)));

    assertThat(summary).hasToString("3 written, 0 unchanged, 0 binary");
  }
}
