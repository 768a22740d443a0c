package org.filterchain.it.benchmark;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.filterchain.testing.Jdks;

/** Times whole processes, each writing to a file that does not exist yet. */
final class Processes {
  private static final int RUNS = 3;
  private static final int LIMIT = 300;
  private static final Path LAUNCHER =
      Path.of("cli/target/filterchain/bin/filterchain").toAbsolutePath();

  final Path ours;
  final Path theirs;
  private final Path folder;

  Processes(Path folder) {
    this.folder = folder;
    this.ours = folder.resolve("ours");
    this.theirs = folder.resolve("theirs");
  }

  /** Returns the command that applies a chain, to which an input and an output can be added. */
  List<String> apply(String xml, Object... more) throws IOException {
    return filterchain("apply", xml, more);
  }

  List<String> apply(List<String> arguments, Path input) {
    return plus(plus(List.of(LAUNCHER.toString(), "apply"), arguments.toArray()), input);
  }

  List<String> filterchain(String subcommand, String xml, Object... more) throws IOException {
    Path chain =
        Files.writeString(folder.resolve("chain.xml"), "<filterchain>" + xml + "</filterchain>");
    return plus(List.of(LAUNCHER.toString(), subcommand, "-f", chain.toString()), more);
  }

  static List<String> plus(List<String> command, Object... more) {
    return Stream.concat(command.stream(), Arrays.stream(more).map(Object::toString)).toList();
  }

  /** Returns the command with which Ant copies a file or a folder through a chain. */
  List<String> ant(String xml, Path input) throws IOException {
    String copy =
        Files.isDirectory(input) ? "todir='%s'><fileset dir='%s'/>" : "tofile='%s' file='%s'>";
    return ant(
        "<copy encoding='UTF-8' "
            + copy.formatted(theirs, input)
            + "<filterchain>"
            + xml
            + "</filterchain></copy>");
  }

  /** Returns the command with which Ant appends many short texts, each through a chain. */
  List<String> antWithTinyChains(int count) throws IOException {
    return ant(
        "<concat destfile='%s' append='true'>v@VERSION@ <filterchain>%s<trim/></filterchain></concat>"
            .formatted(theirs, Job.TOKENS)
            .repeat(count));
  }

  static List<String> withDropIn(List<String> ant) {
    Path home = LAUNCHER.getParent().getParent();
    return plus(ant, "-lib", home.resolve("ant"));
  }

  private List<String> ant(String xml) throws IOException {
    Path build = Files.writeString(folder.resolve("build.xml"), "<project>" + xml + "</project>");
    String jars =
        xml.contains("scriptfilter")
            ? ".*/(ant|ant-launcher|nashorn-core|asm[\\w-]*)-[\\d.]+jar"
            : ".*/(ant|ant-launcher)-[\\d.]+jar";
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(":"))
            .filter(jar -> jar.matches(jars))
            .collect(Collectors.joining(":"));
    return List.of(
        Jdks.CURRENT.resolve("bin/java").toString(),
        "-cp",
        classPath,
        "org.apache.tools.ant.launch.Launcher",
        "-nouserlib",
        "-q",
        "-f",
        build.toString());
  }

  /**
   * Returns the median of some runs. A run of over three seconds varies little, and is not
   * repeated.
   */
  double seconds(List<String> command, Path output, boolean redirect)
      throws IOException, InterruptedException {
    return median(() -> once(command, output, redirect, LIMIT));
  }

  interface Timing {
    double seconds() throws IOException, InterruptedException;
  }

  double median(Timing run) throws IOException, InterruptedException {
    List<Double> times = new ArrayList<>();
    do {
      times.add(run.seconds());
    } while (times.size() < RUNS && Collections.min(times) < 3);
    Collections.sort(times);
    return times.get(times.size() / 2);
  }

  static void delete(Path output) throws IOException {
    if (Files.exists(output)) {
      MoreFiles.deleteRecursively(output, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  /** Returns the time of one run, or the limit if it has to be stopped. */
  double once(List<String> command, Path output, boolean redirect, int limit)
      throws IOException, InterruptedException {
    delete(output);
    Path errors = folder.resolve("errors");
    ProcessBuilder builder = new ProcessBuilder(command).redirectError(errors.toFile());
    builder.redirectOutput(
        redirect ? ProcessBuilder.Redirect.to(output.toFile()) : ProcessBuilder.Redirect.DISCARD);
    // Bytes and not characters, which is the fastest way to run these.
    builder.environment().put("LC_ALL", command.get(0).matches("sed|sort|sh") ? "C" : "C.UTF-8");
    builder.environment().put("JAVA_HOME", Jdks.CURRENT.toString());
    long start = System.nanoTime();
    Process process = builder.start();
    if (!process.waitFor(limit, TimeUnit.SECONDS)) {
      process.destroyForcibly().waitFor();
      return limit;
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    if (process.exitValue() != 0) {
      throw new IOException(command + " failed: " + Files.readString(errors));
    }
    return seconds;
  }

  /** Returns the peak resident memory, in MiB, of a chain that is fed a file some times over. */
  double peakMemory(String xml, Path input, int times) throws IOException, InterruptedException {
    Path peak = folder.resolve("peak");
    String script =
        "in=$1 n=$2 peak=$3; shift 3; for i in $(seq $n); do cat \"$in\"; done | /usr/bin/time -f"
            + " %M -o \"$peak\" \"$@\"";
    once(
        plus(plus(List.of("sh", "-c", script, "sh"), input, times, peak), apply(xml).toArray()),
        ours,
        false,
        3600);
    return Long.parseLong(Files.readString(peak).strip()) / 1024.0;
  }

  /** Returns the peak resident memory of a command, in MiB. */
  double peakMemory(List<String> command) throws IOException, InterruptedException {
    Path peak = folder.resolve("peak");
    List<String> timed = plus(List.of("/usr/bin/time", "-f", "%M", "-o"), peak);
    once(plus(timed, command.toArray()), folder.resolve("none"), false, 3600);
    return Long.parseLong(Files.readString(peak).strip()) / 1024.0;
  }

  void requireEqualOutputs(String job) throws IOException, InterruptedException {
    if (new ProcessBuilder("diff", "-rq", ours.toString(), theirs.toString())
            .inheritIO()
            .start()
            .waitFor()
        != 0) {
      throw new IOException(job + ": the outputs differ");
    }
  }
}
