package org.filterchain.tasks.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.filterchain.Chain;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.ShellScripts;
import org.filterchain.tasks.Tasks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a real disk has: ACLs, extended attributes and the umask. */
@EnabledOnOs(OS.LINUX)
class AccessCopierTest {
  private final Tasks tasks = Tasks.of(Chain.parse("trim"));

  @TempDir Path folder;

  private String shell(String script) throws IOException, InterruptedException {
    return ShellScripts.run(folder, script);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "chmod 600 src/d/f; setfacl -m u:1:rw src/d/f; chmod 700 src/d; setfacl -m u:1:rx src/d",
        "setfacl -m u:1:- src/d/f",
        "chmod 640 src/d/f; setfacl -dm u:1:rwx src/d"
      })
  void anEditAndAMoveKeepTheAcl(String setUp) throws IOException, InterruptedException {
    String before =
        shell("mkdir -p src/d; echo ' a' > src/d/f; " + setUp + "; getfacl -cn src/d src/d/f");
    tasks.edit(List.of(FileTree.of(folder.resolve("src"))));
    assertThat(shell("getfacl -cn src/d src/d/f")).isEqualTo(before);
    tasks.move(List.of(FileTree.of(folder.resolve("src"))), folder.resolve("out"));
    assertThat(shell("getfacl -cn out/d out/d/f; ls -A out/d; cat out/d/f"))
        .isEqualTo(before + "f\na\n");
  }

  @Test
  void aCopyDoesNotGiveTheAclsMaskToTheGroup() throws IOException, InterruptedException {
    String before = shell("echo a > f; chmod 600 f; setfacl -m u:1:rw f; getfacl -cn f");
    tasks.copyFile(folder.resolve("f"), folder.resolve("g"));
    assertThat(shell("getfacl -cn g")).isEqualTo(before);
  }

  @Test
  void userAttributesAreKeptEvenByAReadOnlyFile() throws IOException, InterruptedException {
    shell("echo ' a' > f; setfattr -n user.origin -v here f; chmod 444 f");
    tasks.edit(List.of(FileTree.of(folder.resolve("f"))));
    tasks.copyFile(folder.resolve("f"), folder.resolve("g"));
    assertThat(shell("getfattr --only-values -n user.origin f g; stat -c %a f g"))
        .isEqualTo("herehere444\n444\n");
  }

  @Test
  void aFolderKeepsItsStickyBitAndAMovedOneItsSetgidBit() throws IOException, InterruptedException {
    shell("mkdir -p src/d; chmod 3700 src/d");
    tasks.copy(FileTree.of(folder.resolve("src")), folder.resolve("copy"));
    tasks.move(List.of(FileTree.of(folder.resolve("src"))), folder.resolve("moved"));
    assertThat(shell("stat -c %a copy/d moved/d")).isEqualTo("1700\n3700\n");
  }

  @Test
  void anUnselectedParentOfASelectedFileStaysPrivate() throws IOException, InterruptedException {
    shell(
        "mkdir -p src/private/deep src/other; echo a > src/private/deep/a.conf; chmod 700"
            + " src/private");
    tasks.move(
        List.of(FileTree.of(folder.resolve("src")).include("**/*.conf")), folder.resolve("out"));
    assertThat(shell("stat -c %a out/private; ls out src/private"))
        .isEqualTo("700\nout:\nprivate\n\nsrc/private:\ndeep\n");
  }
}
