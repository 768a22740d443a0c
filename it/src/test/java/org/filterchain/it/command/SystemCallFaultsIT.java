package org.filterchain.it.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.filterchain.it.Command;
import org.filterchain.testing.Slow;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Uses strace to make one system call of the command fail, or to send a signal at that call. This
 * covers the native ACL calls, which a fake file system cannot reach. Access is checked by reading
 * as other users, so the test needs root. Each task gets a sample of the faults; {@code
 * -Dsweep.scale=125} gives it all of them.
 */
@Slow
class SystemCallFaultsIT {
  /**
   * The system calls that only a write makes. A question mark lets strace accept a name that this
   * architecture lacks.
   */
  private static final String WRITE_SYSCALLS =
      "listxattr,getxattr,lsetxattr,lremovexattr,?lchown,?chmod,fchownat,fchmodat,flock,fsync,"
          + "?renameat,renameat2,unlinkat";

  private static final String CREATE_TREE =
      """
      rm -rf src out; mkdir -p src/d out; echo ' secret' > src/d/f; chown -R 1:1 src
      chmod 750 src/d; chmod 644 src/d/f; setfacl -m u:2:rx,u:3:rx src/d; setfacl -m u:3:- src/d/f
      setfattr -n user.origin -v here src/d/f; setfacl -dm u:4:rwx src/d out; setfacl -dm o::rx out
      """;

  private static final String LIST_USERS_WHO_CAN_READ =
      """
      all=$(find src out -type f)
      for user in 2:2 3:3 4:4 5:0 5:1; do
        setpriv --reuid ${user%:*} --regid ${user#*:} --clear-groups cat $all 2>&1 | grep -q secret && echo $user
      done; :
      """;

  @TempDir Path folder;

  private Command.Result shell(String script) throws IOException, InterruptedException {
    return Command.shell(folder, script).run();
  }

  @BeforeEach
  void needsRootAndStrace() throws IOException, InterruptedException {
    assumeTrue(System.getProperty("user.name").equals("root"));
    assumeTrue(shell("set -e; chmod 755 .; strace -o log true; " + CREATE_TREE).exit() == 0);
  }

  private Command.Result traced(String options, String task)
      throws IOException, InterruptedException {
    shell(CREATE_TREE).quietOutput();
    String paths = task.equals("edit") ? " src" : " src out";
    return shell("strace -fqq -o log " + options + " filterchain " + task + " trim" + paths);
  }

  @Sweep
  @ParameterizedTest
  @ValueSource(strings = {"edit", "copy", "move"})
  void afterAFaultTheFileIsOldOrNewAndNobodyHasGainedAccess(String task)
      throws IOException, InterruptedException {
    String readers = shell(LIST_USERS_WHO_CAN_READ).quietOutput();
    String acl = shell("getfacl -c src/d/f").quietOutput();
    assertThat(readers).isEqualTo("2:2\n5:1\n");
    List<String> faults = faultsOf(task);
    assertThat(faults).anyMatch(fault -> fault.startsWith("lsetxattr"));
    Collections.shuffle(faults, new Random(1));

    for (String fault : faults.stream().limit(Sweeps.cases(8)).toList()) {
      Command.Result run = traced("-e trace=" + WRITE_SYSCALLS + " -e inject=" + fault, task);

      String result = task.equals("edit") ? "src/d/f" : "out/d/f";
      boolean resultWritten = shell("cat " + result).out().equals("secret\n");
      boolean sourceIntact = shell("cat src/d/f").out().equals(" secret\n");
      assertThat(resultWritten || run.exit() != 0).as(fault).isTrue();
      assertThat(sourceIntact || (resultWritten && !task.equals("copy"))).as(fault).isTrue();
      assertThat(resultWritten || Files.notExists(folder.resolve("out/d/f"))).as(fault).isTrue();
      assertThat(shell("getfacl -c " + (resultWritten ? result : "src/d/f")).out())
          .as(fault)
          .isEqualTo(acl);
      assertThat(shell(LIST_USERS_WHO_CAN_READ).out().lines())
          .as(fault)
          .isSubsetOf(readers.lines().toList());
      if (!fault.contains("KILL")) {
        assertThat(shell("find . -name '.filterchain-*'").out()).as(fault).isEmpty();
      }
    }
  }

  /**
   * Returns a strace injection for each kind of fault at each call that a run without faults makes.
   */
  private List<String> faultsOf(String task) throws IOException, InterruptedException {
    assertThat(traced("-e signal=none -e trace=" + WRITE_SYSCALLS, task).exit()).isZero();
    List<String> faults = new ArrayList<>();
    Map<String, Integer> callCounts = new HashMap<>();
    for (String line : tracedCalls()) {
      String call = line.replaceFirst("^\\d+ +(\\w*).*", "$1");
      int occurrence = callCounts.merge(call, 1, Integer::sum);
      for (String fault : List.of("error=EIO", "signal=TERM", "signal=KILL")) {
        faults.add(call + ":" + fault + ":when=" + occurrence);
      }
    }
    return faults;
  }

  /**
   * Returns the lines of strace's log that start a named call. Depending on timing, the log also
   * has lines that resume a call, and {@code ???( <detached ...>} for a thread that exit has
   * killed.
   */
  private List<String> tracedCalls() throws IOException {
    return Files.readAllLines(folder.resolve("log")).stream()
        .filter(line -> line.matches("\\d+ +\\w+\\(.*"))
        .toList();
  }

  @Test
  void theJvmStartsNoOtherProgram() throws IOException, InterruptedException {
    assertThat(traced("-e signal=none -e trace=execve", "move").exit()).isZero();

    assertThat(tracedCalls()).last().asString().contains("/bin/java\"");
  }
}
