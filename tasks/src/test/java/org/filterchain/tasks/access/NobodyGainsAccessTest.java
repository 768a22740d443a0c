package org.filterchain.tasks.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.filterchain.Chain;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.RecordingListener;
import org.filterchain.tasks.ShellScripts;
import org.filterchain.tasks.Tasks;
import org.filterchain.testing.Slow;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * After any task on a random tree, no user can read a text that they could not read before. The
 * kernel is the oracle, so this needs root. The build runs it a second time without JNA.
 */
@Slow
@EnabledOnOs(OS.LINUX)
class NobodyGainsAccessTest {
  private static final int CASES = Sweeps.cases(24);
  private static final boolean WITHOUT_JNA = Boolean.getBoolean("without.jna");
  private static final List<String> USERS = List.of("1:1", "1:2", "2:2", "3:0", "3:3");

  private final RecordingListener listener = new RecordingListener();
  private final Tasks tasks = Tasks.of(Chain.parse("trim")).withListener(listener);

  @TempDir Path folder;

  @BeforeEach
  void mountAFileSystemWithoutAcls() throws IOException, InterruptedException {
    assumeTrue(
        ShellScripts.run(
                folder, "chmod 755 .; mkdir bare; mount -t ramfs -o mode=755 ramfs bare || echo no")
            .isEmpty());
  }

  @AfterEach
  void unmount() throws IOException, InterruptedException {
    ShellScripts.run(folder, "umount bare || true");
  }

  @Sweep
  @Test
  void nobodyGainsAccessInRandomTrees() throws IOException, InterruptedException {
    int stillReadable = 0;
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      String parent = pick(random, "plain", "listed", "bare");
      String script =
          "rm -rf src plain listed bare/out; mkdir plain listed; setfacl -dm u:1:rwx,g:2:rwx"
              + " listed\n"
              + tree(random);
      ShellScripts.run(folder, script);
      Set<String> before = readable();
      List<FileTree> source = List.of(FileTree.of(folder.resolve("src")));
      Path target = folder.resolve(parent + "/out");

      switch (seed % 3) {
        case 0 -> tasks.copy(source, target);
        case 1 -> tasks.move(source, target);
        default -> tasks.edit(source);
      }

      Set<String> after = readable();
      assertThat(after).as("seed %d, to %s: %s", seed, parent, script).isSubsetOf(before);
      if (seed % 3 != 0 && !parent.equals("bare") && !WITHOUT_JNA) {
        assertThat(after)
            .as("nor does anybody lose access, seed %d: %s", seed, script)
            .isEqualTo(before);
      }
      stillReadable += after.size();
    }
    assertThat(stillReadable).isGreaterThan(CASES);
  }

  @Test
  void anAclThatCannotBeKeptLeavesTheFileToItsOwnerWithAWarning()
      throws IOException, InterruptedException {
    ShellScripts.run(folder, "echo a > a; chmod 644 a; setfacl -m u:1:- a");

    tasks.copyFile(folder.resolve("a"), folder.resolve("bare/a"));

    assertThat(ShellScripts.run(folder, "stat -c %a bare/a")).isEqualTo("600\n");
    assertThat(listener.warnings)
        .singleElement()
        .asString()
        .contains(WITHOUT_JNA ? "without JNA" : "its ACL cannot be kept", "narrowed to 600");
  }

  @Test
  void aPublicFileKeepsItsAclWithoutAWarning() throws IOException, InterruptedException {
    String before =
        ShellScripts.run(folder, "echo ' a' > a; chmod 644 a; setfacl -m u:1:- a; getfacl a");

    tasks.edit(List.of(FileTree.of(folder.resolve("a"))));

    assertThat(ShellScripts.run(folder, "getfacl a; cat a")).isEqualTo(before + "a\n");
    assertThat(listener.warnings).isEmpty();
  }

  @Test
  void anAclOfTheFolderIsRemovedOrElseMasked() throws IOException, InterruptedException {
    ShellScripts.run(folder, "echo ' a' > a; chmod 640 a; setfacl -dm u:1:r .");

    tasks.edit(List.of(FileTree.of(folder.resolve("a"))));

    assertThat(readable()).containsExactlyElementsOf(WITHOUT_JNA ? List.of() : List.of("3:0 a"));
    assertThat(listener.warnings).hasSize(WITHOUT_JNA ? 1 : 0);
  }

  private static String tree(Random random) {
    StringBuilder script = new StringBuilder("mkdir -p src/a/b src/c\n");
    for (String name : List.of("src", "src/a", "src/a/b", "src/c")) {
      for (String file : List.of(name + "/x", name + "/y")) {
        script.append("echo ' %s' > %1$s; ".formatted(file));
        script.append(
            access(random, file, pick(random, "644", "644", "640", "600", "604", "660", "664")));
      }
    }
    for (String name : List.of("src/a/b", "src/a", "src/c", "src")) {
      script.append(
          access(random, name, pick(random, "755", "755", "755", "750", "700", "705", "2770")));
      if (random.nextInt(4) == 0) {
        script.append("setfacl -dm u:2:rwx,g::rwx,o::rx " + name + "\n");
      }
    }
    return script.toString();
  }

  private static String access(Random random, String name, String mode) {
    return "chown %s %s; chmod %s %2$s"
            .formatted(pick(random, "0:0", "0:0", "0:2", "2:1"), name, mode)
        + (random.nextInt(3) == 0
            ? "; setfacl -m " + pick(random, "u:1:-", "u:1:rx", "g:2:-", "g:3:rx") + " " + name
            : "")
        + "\n";
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Returns each pair of a user and a text that the user can read, given the file's path. */
  private Set<String> readable() throws IOException, InterruptedException {
    StringBuilder script = new StringBuilder("all=$(find . -type f)\n");
    for (String user : USERS) {
      script.append(
          "setpriv --reuid %s --regid %s --clear-groups cat $all 2>/dev/null | sed 's/^ */%s /'\n"
              .formatted(user.charAt(0), user.charAt(2), user));
    }
    return ShellScripts.run(folder, script.toString()).lines().collect(Collectors.toSet());
  }
}
