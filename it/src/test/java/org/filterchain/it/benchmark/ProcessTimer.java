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

/**
 * Builds command lines, and measures the time and memory of whole processes. The output is deleted
 * before each run.
 */
final class ProcessTimer {
  private static final int RUNS = 3;
  private static final int LONG_RUN_SECONDS = 3;
  private static final int MEMORY_RUN_TIMEOUT_SECONDS = 3600;
  static final int TIMEOUT_SECONDS = 300;
  private static final Path LAUNCHER =
      Path.of("cli/target/filterchain/bin/filterchain").toAbsolutePath();

  final Path ourOutput;
  final Path peerOutput;
  private final Path folder;

  ProcessTimer(Path folder) {
    this.folder = folder;
    this.ourOutput = folder.resolve("ours");
    this.peerOutput = folder.resolve("theirs");
  }

  /** Returns the command that applies a chain, to which an input and an output can be added. */
  List<String> apply(String xml, Object... more) throws IOException {
    return filterchain("apply", xml, more);
  }

  List<String> apply(List<String> arguments, Path input) {
    return withArguments(
        withArguments(List.of(LAUNCHER.toString(), "apply"), arguments.toArray()), input);
  }

  List<String> filterchain(String subcommand, String xml, Object... more) throws IOException {
    Path chain =
        Files.writeString(folder.resolve("chain.xml"), "<filterchain>" + xml + "</filterchain>");
    return withArguments(List.of(LAUNCHER.toString(), subcommand, "-f", chain.toString()), more);
  }

  static List<String> withArguments(List<String> command, Object... more) {
    return Stream.concat(command.stream(), Arrays.stream(more).map(Object::toString)).toList();
  }

  /** Returns the command with which Ant copies a file or a folder through a chain. */
  List<String> ant(String xml, Path input) throws IOException {
    String copy =
        Files.isDirectory(input) ? "todir='%s'><fileset dir='%s'/>" : "tofile='%s' file='%s'>";
    return ant(
        "<copy encoding='UTF-8' "
            + copy.formatted(peerOutput, input)
            + "<filterchain>"
            + xml
            + "</filterchain></copy>");
  }

  /** Returns the command with which Ant appends many short texts, each through a chain. */
  List<String> antWithTinyChains(int count) throws IOException {
    return ant(
        "<concat destfile='%s' append='true'>v@VERSION@ <filterchain>%s<trim/></filterchain></concat>"
            .formatted(peerOutput, SyntheticJob.TOKENS)
            .repeat(count));
  }

  static List<String> withDropIn(List<String> ant) {
    Path home = LAUNCHER.getParent().getParent();
    return withArguments(ant, "-lib", home.resolve("ant"));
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
   * Returns the median time of a few runs. A run of over three seconds varies little, so it is not
   * repeated.
   */
  double medianSeconds(List<String> command, Path output, boolean redirectStdout)
      throws IOException, InterruptedException {
    return median(() -> timeOnce(command, output, redirectStdout, TIMEOUT_SECONDS));
  }

  interface Timing {
    double seconds() throws IOException, InterruptedException;
  }

  double median(Timing timing) throws IOException, InterruptedException {
    List<Double> times = new ArrayList<>();
    do {
      times.add(timing.seconds());
    } while (times.size() < RUNS && Collections.min(times) < LONG_RUN_SECONDS);
    Collections.sort(times);
    return times.get(times.size() / 2);
  }

  static void delete(Path output) throws IOException {
    if (Files.exists(output)) {
      MoreFiles.deleteRecursively(output, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  /**
   * Returns the seconds that one run takes, or the timeout if it has to be killed.
   *
   * @param redirectStdout true to send standard output to {@code output}; false to discard it
   */
  double timeOnce(List<String> command, Path output, boolean redirectStdout, int timeoutSeconds)
      throws IOException, InterruptedException {
    delete(output);
    Path errors = folder.resolve("errors");
    ProcessBuilder builder = new ProcessBuilder(command).redirectError(errors.toFile());
    builder.redirectOutput(
        redirectStdout
            ? ProcessBuilder.Redirect.to(output.toFile())
            : ProcessBuilder.Redirect.DISCARD);
    // In the C locale sed, sort and tr work on bytes, which is their fastest mode.
    builder.environment().put("LC_ALL", command.get(0).matches("sed|sort|sh") ? "C" : "C.UTF-8");
    builder.environment().put("JAVA_HOME", Jdks.CURRENT.toString());
    long start = System.nanoTime();
    Process process = builder.start();
    if (!process.waitFor(timeoutSeconds, TimeUnit.SECONDS)) {
      process.destroyForcibly().waitFor();
      return timeoutSeconds;
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    if (process.exitValue() != 0) {
      throw new IOException(command + " failed: " + Files.readString(errors));
    }
    return seconds;
  }

  /**
   * Returns the peak resident memory, in MiB, of a chain whose standard input is a file repeated
   * {@code times} times.
   */
  double peakMemory(String xml, Path input, int times) throws IOException, InterruptedException {
    Path peak = folder.resolve("peak");
    String script =
        "in=$1 n=$2 peak=$3; shift 3; for i in $(seq $n); do cat \"$in\"; done | /usr/bin/time -f"
            + " %M -o \"$peak\" \"$@\"";
    timeOnce(
        withArguments(
            withArguments(List.of("sh", "-c", script, "sh"), input, times, peak),
            apply(xml).toArray()),
        ourOutput,
        /* redirectStdout= */ false,
        MEMORY_RUN_TIMEOUT_SECONDS);
    return Long.parseLong(Files.readString(peak).strip()) / 1024.0;
  }

  /** Returns the peak resident memory of a command, in MiB. */
  double peakMemory(List<String> command) throws IOException, InterruptedException {
    Path peak = folder.resolve("peak");
    List<String> timed = withArguments(List.of("/usr/bin/time", "-f", "%M", "-o"), peak);
    timeOnce(
        withArguments(timed, command.toArray()),
        folder.resolve("none"),
        /* redirectStdout= */ false,
        MEMORY_RUN_TIMEOUT_SECONDS);
    return Long.parseLong(Files.readString(peak).strip()) / 1024.0;
  }

  void requireEqualOutputs(String job) throws IOException, InterruptedException {
    if (new ProcessBuilder("diff", "-rq", ourOutput.toString(), peerOutput.toString())
            .inheritIO()
            .start()
            .waitFor()
        != 0) {
      throw new IOException(job + ": the outputs differ");
    }
  }
}
