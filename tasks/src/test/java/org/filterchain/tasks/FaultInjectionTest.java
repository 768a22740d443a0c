package org.filterchain.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.spy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.filterchain.Chain;
import org.filterchain.tasks.disk.Disk;
import org.filterchain.tasks.disk.RealDisk;
import org.filterchain.tasks.paths.UnixModes;
import org.filterchain.tasks.plan.TransferPlan;
import org.filterchain.tasks.plan.TransferPlanner;
import org.filterchain.tasks.run.PlanExecutor;
import org.filterchain.tasks.run.TaskContext;
import org.filterchain.tasks.write.DiskWriter;
import org.filterchain.tasks.write.Operation;
import org.filterchain.testing.Slow;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs a task on a random tree once for each of its file operations, and injects an error or a
 * cancellation at just that operation. After each run, every file has its old or its new content,
 * and no user can read a text that they could not read before.
 */
@Slow
class FaultInjectionTest {
  private static final int TREES = Sweeps.cases(2);
  private static final List<String> USERS = List.of("ann:staff", "bob:users", "eve:guests");
  private static final String STALE = "stale";

  private enum Fault {
    ERROR,
    /** What the shutdown hook does, while the task's threads go on. */
    CANCELLATION
  }

  /** The n-th occurrence of a step on a path, which does not depend on thread scheduling. */
  private record FaultPoint(String step, String path, int occurrence) {}

  static Stream<Arguments> tasks() {
    return Stream.of(Operation.Kind.values())
        .flatMap(kind -> IntStream.range(0, TREES).mapToObj(seed -> Arguments.of(kind, seed)));
  }

  @Sweep
  @ParameterizedTest
  @MethodSource("tasks")
  void aFaultAtAnyOperationLosesAndExposesNothing(Operation.Kind kind, int seed) throws Exception {
    Trial undisturbed = new Trial(kind, seed, null, null);
    assertThat(undisturbed.run()).isNull();
    assertThat(undisturbed.points.stream().map(FaultPoint::step))
        .contains("list", "stat", "read", "create", "write", "set posix:permissions", "rename");

    int failed = 0;
    for (FaultPoint point : undisturbed.points) {
      for (Fault fault : Fault.values()) {
        if (new Trial(kind, seed, point, fault).run() != null) {
          failed++;
        }
      }
    }
    assertThat(failed).as("runs that met their fault").isGreaterThan(undisturbed.points.size());
  }

  /** One run, on a file system of its own. */
  private static final class Trial {
    final List<FaultPoint> points = new ArrayList<>();
    private final Map<String, Integer> occurrences = new HashMap<>();
    private final FileSystem system =
        Jimfs.newFileSystem(
            Configuration.unix().toBuilder()
                .setAttributeViews("basic", "owner", "posix", "unix")
                .setDefaultAttributeValue("posix:permissions", "rwxr-xr-x")
                .build());
    private final Path root = system.getPath("/work");
    private final Operation.Kind kind;
    private final FaultPoint point;
    private final Fault fault;
    private final String description;
    private final List<String> names = new ArrayList<>();
    private final DiskWriter writer = new RealDisk().openWriter();
    private final Thread shutdownHook = new Thread(writer::close);
    private final Map<String, String> before;
    private final Set<String> mayRead;

    Trial(Operation.Kind kind, int seed, FaultPoint point, Fault fault) throws IOException {
      this.kind = kind;
      this.point = point;
      this.fault = fault;
      this.description = "%s, seed %d, %s at %s".formatted(kind, seed, fault, point);
      createRandomTree(new Random(new SplittableRandom(seed).nextLong()), 1 + seed % 3);
      this.before = Trees.content(root);
      this.mayRead = readers();
    }

    /** Gives each file its own folder. A destination that exists is readable only by its owner. */
    private void createRandomTree(Random random, int files) throws IOException {
      for (int i = 0; i < files; i++) {
        String name = "d" + i + "/f";
        names.add(name);
        Path file = root.resolve("src/" + name);
        Files.createDirectories(file.getParent());
        // Some are too large to be filtered in memory, and some hold their result already.
        String line = (i > 0 && random.nextInt(4) == 0 ? "" : " ") + name;
        String padding = random.nextInt(4) == 0 ? ("x".repeat(60_000) + "\n").repeat(9) : "";
        Files.writeString(file, line + "\n" + padding);
        // Files alternate between being protected only by their own mode and only by their
        // folder's.
        boolean ownMode = i % 2 == 0;
        setAccess(file, random, ownMode ? List.of(0640, 0600, 0604, 0440) : List.of(0644));
        setAccess(file.getParent(), random, ownMode ? List.of(0755) : List.of(0750, 0700));
        if (ownMode && files > 1 && random.nextBoolean()) {
          Path old = Files.createDirectories(root.resolve("out/d" + i)).resolve("f");
          Files.setPosixFilePermissions(Files.writeString(old, STALE), UnixModes.permissions(0600));
          Files.setPosixFilePermissions(old.getParent(), UnixModes.permissions(0700));
        }
      }
      Files.createSymbolicLink(root.resolve("src/link"), system.getPath("d0/f"));
    }

    private void setAccess(Path path, Random random, List<Integer> modes) throws IOException {
      UserPrincipalLookupService lookup = system.getUserPrincipalLookupService();
      String[] user = USERS.get(random.nextInt(USERS.size())).split(":");
      Files.setOwner(path, lookup.lookupPrincipalByName("keeper"));
      Files.setAttribute(path, "posix:group", lookup.lookupPrincipalByGroupName(user[1]));
      Files.setPosixFilePermissions(
          path, UnixModes.permissions(modes.get(random.nextInt(modes.size()))));
    }

    /** Returns the failure of the task, if it has one. */
    Throwable run() throws Exception {
      Throwable failure;
      try (system;
          writer) {
        failure = catchThrowable(this::runTask);
        shutdownHook.join();
        assertThat(failure == null || failure instanceof IOException)
            .as("%s: %s", description, failure)
            .isTrue();
        checkNothingIsLostOrExposed();
        Map<String, String> after = Trees.content(root);
        if (failure == null) {
          assertThat(after).as(description).isEqualTo(expected());
        }
        assertThat(after.keySet()).as(description).noneMatch(name -> name.endsWith(".tmp"));
      }
      return failure;
    }

    private void runTask() throws IOException {
      Path folder = new FaultyFileSystem(system, this::beforeStep).wrap(root);
      Disk disk = spy(new RealDisk());
      doReturn(writer).when(disk).openWriter();
      TaskSettings settings =
          new TaskSettings(Chain.parse("trim"), null, null, Set.of(), null, null, null, null);
      FileTree tree = FileTree.of(folder.resolve("src"));
      TransferPlanner planner = new TransferPlanner(disk, warning -> {});
      TransferPlan plan =
          kind == Operation.Kind.EDIT
              ? planner.inPlace(List.of(tree.toTreeSpec()))
              : planner.into(folder.resolve("out"), List.of(tree.toMappedTree()));
      PlanExecutor.run(
          plan,
          settings.operation(kind),
          new TaskContext(settings.pipeline(), disk, null, settings.context().reporter(), null));
    }

    private synchronized void beforeStep(String step, Path path) throws IOException {
      String name = path.toString().replaceAll("\\.filterchain-.*", "temporary");
      points.add(new FaultPoint(step, name, occurrences.merge(step + name, 1, Integer::sum)));
      // A crash or kill -9 would leave the disk in this state. It can be inspected only if there is
      // one file, since no other thread is changing it then.
      if (point == null && names.size() == 1) {
        checkNothingIsLostOrExposed();
      }
      if (points.get(points.size() - 1).equals(point)) {
        if (fault == Fault.ERROR) {
          throw new IOException("Input/output error");
        }
        // Let the hook run until it ends, or blocks on a commit or on this method's monitor.
        shutdownHook.start();
        while (shutdownHook.getState() == Thread.State.RUNNABLE) {
          Thread.yield();
        }
      }
    }

    private Map<String, String> expected() {
      Map<String, String> expected = new HashMap<>(before);
      for (String name : names) {
        expected.put(resultOf(name), before.get("src/" + name).stripLeading());
        if (kind == Operation.Kind.MOVE) {
          expected.remove("src/" + name);
        }
      }
      return expected;
    }

    private String resultOf(String name) {
      return (kind == Operation.Kind.EDIT ? "src/" : "out/") + name;
    }

    private void checkNothingIsLostOrExposed() throws IOException {
      Map<String, String> now = Trees.content(root);
      for (String name : names) {
        String old = before.get("src/" + name);
        String result = now.get(resultOf(name));
        boolean hasResult = old.stripLeading().equals(result);
        assertThat(hasResult || Objects.equals(result, before.get(resultOf(name))))
            .as("%s: %s is old or new", description, resultOf(name))
            .isTrue();
        assertThat((hasResult && kind != Operation.Kind.COPY) || old.equals(now.get("src/" + name)))
            .as("%s: the source %s is whole", description, name)
            .isTrue();
      }
      assertThat(readers()).as(description).isSubsetOf(mayRead);
    }

    /**
     * Returns each pair of a user and the first line of a file that the user can reach and read.
     */
    private Set<String> readers() throws IOException {
      Set<String> readers = new TreeSet<>();
      for (Map.Entry<String, String> file : Trees.content(root).entrySet()) {
        for (String user : file.getValue().isEmpty() ? List.<String>of() : USERS) {
          Path path = root.resolve(file.getKey());
          if (allows(path, user, "READ") && allows(path.getParent(), user, "EXECUTE")) {
            readers.add(user + " " + file.getValue().strip().lines().findFirst().orElse(""));
          }
        }
      }
      return readers;
    }

    private static boolean allows(Path path, String user, String right) throws IOException {
      PosixFileAttributes found = Files.readAttributes(path, PosixFileAttributes.class);
      String role = user.endsWith(":" + found.group().getName()) ? "GROUP_" : "OTHERS_";
      return found.permissions().contains(PosixFilePermission.valueOf(role + right));
    }
  }
}
