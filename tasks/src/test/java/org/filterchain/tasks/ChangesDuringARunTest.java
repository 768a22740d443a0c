package org.filterchain.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.filterchain.Chain;
import org.filterchain.syntax.Problem;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Another program changes files, permissions or paths on the real disk while a task runs. */
@Slow
@EnabledOnOs(OS.LINUX)
class ChangesDuringARunTest {
  /**
   * Large enough that most of its result is in the temporary file when its last line is filtered.
   */
  private static final String LARGE = "old\n".repeat(200_000) + "last\n";

  @TempDir Path folder;

  private String shell(String script) {
    try {
      return ShellScripts.run(folder, script);
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private Path create(String name, String content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), content);
  }

  private Tasks atLastLine(Runnable action) {
    return FunctionFilter.tasks(
        line -> {
          if (line.equals("last")) {
            action.run();
          }
          return line.replace("old", "new");
        });
  }

  /**
   * Runs a script at the task's first warning. An include that matches nothing causes one after
   * planning and before the first read.
   */
  private Tasks atFirstWarning(String script) {
    return Tasks.of(Chain.parse("replacestring old new"))
        .withListener(
            new Listener() {
              private boolean done;

              @Override
              public void warn(Problem problem) {
                if (!done) {
                  done = true;
                  shell(script);
                }
              }
            });
  }

  private void run(Tasks tasks, String task, FileTree tree) throws IOException {
    switch (task) {
      case "edit" -> tasks.edit(List.of(tree));
      case "copy" -> tasks.copy(tree, folder.resolve("to"));
      case "move" -> tasks.move(List.of(tree), folder.resolve("to"));
      default -> throw new IllegalArgumentException(task);
    }
  }

  private FileTree tree() {
    return FileTree.of(folder.resolve("d"));
  }

  @ParameterizedTest
  @CsvSource({
    "edit, chmod 600 d/f",
    "edit, setfacl -m u:1:- d/f",
    "copy, chmod 600 to/f",
    "copy, setfacl -m u:1:- to/f",
    "move, setfacl -m u:1:- d/f"
  })
  void aModeOrAnAclIsNotUndoneEvenWhereAHardLinkHidesTheCtime(String task, String change)
      throws IOException {
    create("d/f", LARGE);
    create("to/f", "stale");
    shell("chmod 644 d/f to/f; ln d/f one; ln to/f other");
    String[] wanted = new String[1];
    Tasks tasks = atLastLine(() -> wanted[0] = shell(change + "; getfacl d/f to/f"));

    assertThatThrownBy(() -> run(tasks, task, tree())).hasMessageContaining("run again");

    assertThat(shell("getfacl d/f to/f")).isEqualTo(wanted[0]);
    assertThat(shell("ls -A d to; cat to/f; cmp d/f one")).isEqualTo("d:\nf\n\nto:\nf\nstale");
  }

  @Test
  void anAclThatIsSetBetweenPlanningAndReadingIsKept() throws IOException {
    create("d/f", "old");
    shell("chmod 600 d/f");

    run(atFirstWarning("setfacl -m u:1:r d/f"), "edit", tree().include("f", "none"));

    assertThat(shell("getfacl -cn d/f; cat d/f"))
        .isEqualTo("user::rw-\nuser:1:r--\ngroup::---\nmask::r--\nother::---\n\nnew");
  }

  @ParameterizedTest
  @CsvSource({"644, true", "600, false"})
  void aDestinationThatAppearsIsReplacedOnlyIfThatChangesNoAccess(String mode, boolean replaced)
      throws IOException {
    create("d/f", LARGE);
    shell("chmod 644 d/f");
    Tasks tasks = atLastLine(() -> shell("echo theirs > to/f; chmod " + mode + " to/f"));

    if (replaced) {
      run(tasks, "copy", tree());
    } else {
      assertThatThrownBy(() -> run(tasks, "copy", tree()))
          .hasMessageContaining("other permissions");
    }

    assertThat(shell("stat -c %a to/f; head -1 to/f"))
        .isEqualTo(mode + (replaced ? "\nnew\n" : "\ntheirs\n"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"edit", "copy", "move", "dry run"})
  void aSourceThatBecomesALinkIsNotFollowed(String task) throws IOException {
    for (String name : List.of("d/a", "d/y", "d/z/deep/f")) {
      create(name, "old");
    }
    create("out/y", "old secret");
    create("out/deep/f", "old secret");
    Tasks tasks = atFirstWarning("ln -sf ../out/y d/y; mv d/z gone; ln -s ../out d/z");
    FileTree tree = tree().include("**", "none");

    try (DryRun dryRun = new DryRun()) {
      boolean dry = task.equals("dry run");
      assertThatThrownBy(
              () -> run(dry ? tasks.withDryRun(dryRun) : tasks, dry ? "edit" : task, tree))
          .hasMessageContainingAll("d/y has been replaced", "d/z has been replaced");
      assertThat(dryRun.changes()).hasSize(dry ? 1 : 0);
      assertThat(shell("grep -rl new . | wc -l")).isEqualTo(dry ? "0\n" : "1\n");
    }

    assertThat(shell("grep -r secret . | sort"))
        .isEqualTo("./out/deep/f:old secret\n./out/y:old secret\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"edit", "copy", "move"})
  void aSourceThatBecomesALinkDuringTheWalkIsNotFollowed(String task) throws IOException {
    for (String name : List.of("d/a", "d/sub/deep/f", "out/a", "out/deep/f")) {
      create(name, "old");
    }
    // The pipe is the last entry of the walk, and its warning triggers the script.
    shell("mkfifo d/z; ln -s sub/deep/f d/link");
    Tasks tasks = atFirstWarning("mv d/sub gone; ln -s ../out d/sub; ln -sf ../out/a d/link");

    assertThatThrownBy(() -> run(tasks, task, tree())).hasMessageContaining("has been replaced");

    assertThat(Trees.content(folder.resolve("out"))).isEqualTo(Map.of("a", "old", "deep/f", "old"));
    assertThat(shell("grep -rl new . | wc -l")).isEqualTo("1\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"copy", "move"})
  void aDestinationThatBecomesALinkIsNotFollowed(String task) throws IOException {
    for (String name : List.of("d/y", "d/z/f", "d/z/new/g", "to/y", "to/z/f", "out/y", "out/f")) {
      create(name, "old");
    }
    Tasks tasks = atFirstWarning("ln -sf ../out/y to/y; rm -r to/z; ln -s ../out to/z");

    assertThatThrownBy(() -> run(tasks, task, tree().include("**", "none")))
        .hasMessageContainingAll("to/y has been replaced", "to/z has been replaced");

    assertThat(shell("ls -A out; cat out/*; find d -type f | wc -l")).isEqualTo("f\ny\noldold3\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rm to/a", "echo other > to/a", "echo new > b; mv b to/a"})
  void theSourceOfAMoveStaysIfItsResultIsChangedOrRemoved(String interference) throws IOException {
    create("d/a", "old\n");
    Tasks tasks =
        Tasks.of(Chain.parse("replacestring old new"))
            .withListener(
                new Listener() {
                  @Override
                  public void written(Path file) {
                    shell(interference);
                  }
                });

    assertThatThrownBy(() -> run(tasks, "move", tree()))
        .hasMessageContaining("to/a has been changed or removed");

    assertThat(folder.resolve("d/a")).hasContent("old");
  }

  @Test
  void aFolderThatLeavesTheTreeDuringAWriteIsNotWrittenThroughItsLink() throws IOException {
    create("d/z/deep/f", LARGE);
    Tasks tasks = atLastLine(() -> shell("mv d/z out; ln -s ../out d/z"));

    assertThatThrownBy(() -> run(tasks, "edit", tree())).hasMessageContaining("has been replaced");

    assertThat(Trees.content(folder)).isEqualTo(Map.of("out/deep/f", LARGE));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rm $t",
        "rm $t; touch $t",
        "cp $t c; mv c $t",
        "truncate -s 9M $t",
        "ln -sf ../key $t"
      })
  void onlyTheFileThatWasWrittenIsRenamed(String interference) throws IOException {
    create("d/f", LARGE);
    shell("touch key; chmod 600 key; chmod 644 d/f");
    Tasks tasks = atLastLine(() -> shell("t=$(echo d/.filterchain-*); " + interference));

    assertThatThrownBy(() -> run(tasks, "edit", tree())).hasMessageContaining("its temporary file");

    assertThat(Trees.content(folder.resolve("d"))).isEqualTo(Map.of("f", LARGE));
    assertThat(shell("stat -c %a key")).isEqualTo("600\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"edit", "copy", "move"})
  void aSecondRunLeavesTheTemporaryFileOfTheFirstAlone(String task) throws IOException {
    create("d/f.log", LARGE);
    RecordingListener listener = new RecordingListener();
    Tasks second = Tasks.of(Chain.parse("prefixlines x")).withListener(listener);
    Tasks first =
        atLastLine(
            () -> {
              try {
                run(second, task, tree().exclude("*.log"));
                run(second, task, FileTree.of(folder.resolve(shell("printf d/.filterchain-*"))));
              } catch (IOException e) {
                throw new AssertionError(e);
              }
            });

    run(first, "edit", tree());

    assertThat(Trees.content(folder)).isEqualTo(Map.of("d/f.log", LARGE.replace("old", "new")));
    assertThat(listener.warnings).hasSize(2).allMatch(text -> text.contains("of another run"));
  }
}
