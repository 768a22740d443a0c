package org.filterchain.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.filterchain.Chain;
import org.filterchain.testing.Slow;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.filterchain.text.FilterException;
import org.junit.jupiter.api.Test;

/** Whatever the trees, their links and the step that fails, no source's content is lost. */
class RandomTreesTest {
  private static final List<String> ROOTS = List.of("s1", "s2", "out");
  private static final List<String> NAMES = List.of("a", "b", "c");

  private Random random;
  private Path root;

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String anyPath(int minDepth) {
    StringBuilder path = new StringBuilder(any(ROOTS));
    for (int depth = minDepth + random.nextInt(2); depth > 0; depth--) {
      path.append('/').append(any(NAMES));
    }
    return path.toString();
  }

  private void createRandomTree() throws IOException {
    for (String name : ROOTS) {
      Files.createDirectory(root.resolve(name));
    }
    Files.createSymbolicLink(root.resolve("current"), root.resolve(anyPath(0)));
    for (int i = 2 + random.nextInt(7); i > 0; i--) {
      Path path = root.resolve(anyPath(1));
      try {
        Files.createDirectories(path.getParent());
        Path target = root.resolve(anyPath(random.nextInt(2)));
        switch (random.nextInt(6)) {
          case 0 -> Files.createSymbolicLink(path, target);
          case 1 ->
              Files.createSymbolicLink(path, path.getParent().relativize(target).resolve("."));
          case 2 -> Files.createSymbolicLink(path, root.getFileSystem().getPath(any(NAMES)));
          default -> Files.writeString(path, " text" + i, StandardOpenOption.CREATE_NEW);
        }
      } catch (IOException e) {
        // An earlier entry is in the way, so this one is skipped.
        continue;
      }
    }
  }

  private FileTree anyTree(Path folder) {
    FileTree tree =
        FileTree.of(folder.resolve(random.nextInt(4) == 0 ? anyPath(0) : any(List.of("s1", "s2"))));
    String name = any(NAMES);
    return switch (random.nextInt(8)) {
      case 0 -> tree.with(FileTree.Option.FOLLOW_LINKS);
      case 1 -> tree.include("**/" + name);
      case 2 -> tree.mapped(old -> Optional.of(old.replace("a", name)));
      default -> tree;
    };
  }

  @Slow
  @Sweep
  @Test
  void noSourceContentIsLostInAnyRun() throws IOException {
    int succeeded = 0;
    int rounds = Sweeps.cases(1000);
    for (int seed = 0; seed < rounds; seed++) {
      random = new Random(seed);
      Configuration unix =
          Configuration.unix().toBuilder()
              .setAttributeViews("basic", "owner", "posix", "unix")
              .build();
      try (FileSystem system = Jimfs.newFileSystem(unix)) {
        root = system.getPath("/work");
        createRandomTree();
        if (runAndCheck("seed " + seed)) {
          succeeded++;
        }
      }
    }
    assertThat(succeeded).isBetween(rounds / 4, rounds - rounds / 10);
  }

  private boolean runAndCheck(String seed) throws IOException {
    AtomicInteger untilFault = new AtomicInteger(Integer.MAX_VALUE);
    FaultyFileSystem.Observer faults =
        (step, path) -> {
          if (untilFault.decrementAndGet() == 0) {
            throw new FileSystemException(path.toString(), null, "injected");
          }
        };
    Path folder =
        random.nextInt(3) == 0
            ? new FaultyFileSystem(root.getFileSystem(), faults).wrap(root)
            : root;
    Tasks tasks = Tasks.of(Chain.parse(any(List.of("", "trim"))));
    List<FileTree> trees =
        random.nextBoolean() ? List.of(anyTree(folder)) : List.of(anyTree(folder), anyTree(folder));
    Path destination = folder.resolve(any(List.of("out", "out", "current", anyPath(0))));
    Set<String> sources = new TreeSet<>();
    for (FileTree tree : trees) {
      try {
        for (Path file : tasks.list(tree)) {
          if (!isEarlierOutput(file, tree.toTreeSpec().root(), destination)) {
            sources.add(Files.readString(file).strip());
          }
        }
      } catch (FilterException e) {
        assertThat(e).hasMessageContaining("cannot be read");
      }
    }
    untilFault.set(1 + random.nextInt(120));
    boolean moving = random.nextInt(4) > 0;
    String before =
        "%s: %s to %s in %s"
            .formatted(
                seed,
                trees.stream().map(tree -> tree.toTreeSpec().root()).toList(),
                destination,
                listing());
    Throwable failure =
        catchThrowable(
            () -> {
              if (moving) {
                tasks.move(trees, destination);
              } else {
                tasks.copy(trees, destination);
              }
            });
    assertThat(failure == null || failure instanceof FilterException)
        .as("%s: %s", seed, failure)
        .isTrue();
    assertThat(Trees.content(root.getRoot()).values().stream().map(String::strip))
        .as(before)
        .containsAll(sources);
    return failure == null;
  }

  /**
   * A file in a destination folder inside its own tree counts as earlier output, not as a source.
   */
  private static boolean isEarlierOutput(Path file, Path tree, Path destination)
      throws IOException {
    if (!Files.exists(destination)) {
      return false;
    }
    Path output = destination.toRealPath();
    return output.startsWith(tree.toRealPath())
        && !output.equals(tree.toRealPath())
        && (file.toRealPath().startsWith(output)
            || file.getParent().toRealPath().startsWith(output));
  }

  private List<String> listing() throws IOException {
    List<String> listing = new ArrayList<>();
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path path : paths.toList()) {
        if (Files.isSymbolicLink(path)) {
          listing.add(path + " -> " + Files.readSymbolicLink(path));
        } else {
          listing.add(path + (Files.isDirectory(path) ? "/" : Files.readString(path)));
        }
      }
    }
    return listing;
  }
}
