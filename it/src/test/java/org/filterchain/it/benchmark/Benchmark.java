package org.filterchain.it.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The entry point of {@code it/benchmark}. It times the command against Ant and against peers such
 * as sed, checks that the outputs are equal, and prints the speedups.
 *
 * <p>This class runs the {@link SyntheticJob}s on generated log lines, and calls {@link
 * RealTextBenchmark}, {@link TreeEditBenchmark} and {@link TreeMemoryBenchmark} for the rest. They
 * share {@link InputFiles}, a {@link ProcessTimer} and a {@link Report}.
 */
public final class Benchmark {
  private static final long MIB = InputFiles.MIB;
  private static final int ANT_SCRIPT_TIMEOUT_SECONDS = 90;

  /** Matches the names of the jobs that docs/performance.md shows. */
  private static final String DOCUMENTED_JOBS =
      "^(real .*|edit|replacetokens|replaceregex|fixcrlf eol=crlf|linecontains|tree|small"
          + " file|drop-in|memory|large tree)$";

  private final Pattern wanted;
  private final InputFiles inputs;
  private final ProcessTimer timer;
  private final Report report = new Report();

  private Benchmark(Pattern wanted, Path folder) {
    this.wanted = wanted;
    this.inputs = new InputFiles(folder);
    this.timer = new ProcessTimer(folder);
  }

  /**
   * Runs the jobs whose names match the pattern in the argument. Without an argument, runs those of
   * docs/performance.md, and rewrites its tables.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder =
        Files.createDirectories(
            Path.of(System.getProperty("java.io.tmpdir"), "filterchain-benchmark"));
    Files.writeString(folder.resolve("edge"), "edge\n");
    Benchmark benchmark =
        new Benchmark(Pattern.compile(args.length == 0 ? DOCUMENTED_JOBS : args[0]), folder);
    benchmark.describeMachine();
    benchmark.warmUp();
    new RealTextBenchmark(benchmark.inputs, benchmark.timer, benchmark.report, benchmark::wants)
        .measure();
    if (benchmark.wants("edit")) {
      new TreeEditBenchmark(benchmark.inputs, benchmark.timer, benchmark.report).measure();
    }
    benchmark.againstAnt();
    benchmark.insideAnt();
    benchmark.againstPeers();
    benchmark.measureScaling();
    benchmark.measureMemory();
    if (benchmark.wants("large tree")) {
      new TreeMemoryBenchmark(folder, benchmark.timer, benchmark.report).measure();
    }
    benchmark.report.printMissedTargets();
    if (args.length == 0) {
      benchmark.report.writeTo(Path.of("docs/performance.md"));
    }
  }

  private boolean wants(String name) {
    return wanted.matcher(name).find();
  }

  private void describeMachine() throws IOException, InterruptedException {
    String cpu =
        Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
            .filter(line -> line.startsWith("model name"))
            .findFirst()
            .orElse(": unknown");
    List<String> tools = new ArrayList<>();
    for (List<String> command :
        List.of(
            List.of("sed", "--version"),
            List.of("rg", "--version"),
            List.of("perl", "-e", "print \"perl $^V\""))) {
      timer.timeOnce(command, timer.peerOutput, /* redirectStdout= */ true, 10);
      tools.add(Files.readAllLines(timer.peerOutput).get(0));
    }
    report.line(
        Report.format(
            "Machine: %s, %d cores, %s, Java %s. Peers: Ant 1.10.18, %s.",
            cpu.substring(cpu.indexOf(':') + 2),
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("os.name"),
            System.getProperty("java.version"),
            String.join(", ", tools)));
  }

  /** Waits for the CDS archive, which is created in the background after the first run. */
  private void warmUp() throws IOException, InterruptedException {
    timeFilterchain(SyntheticJob.TOKENS, inputs.log(1000));
    Thread.sleep(8000);
  }

  private double timeFilterchain(String xml, Path input) throws IOException, InterruptedException {
    return timer.medianSeconds(
        Files.isDirectory(input)
            ? timer.filterchain("copy", xml, input, timer.ourOutput)
            : timer.apply(xml, input, "-o", timer.ourOutput),
        timer.ourOutput,
        /* redirectStdout= */ false);
  }

  private void againstAnt() throws IOException, InterruptedException {
    report.table(
        "Against Ant, on 256 MiB of generated lines unless the job says otherwise",
        "job",
        "Filterchain",
        "Ant",
        "times as fast");
    for (SyntheticJob job : SyntheticJob.ALL) {
      if (wants(job.name())) {
        compareWithAnt(job.name(), job.xml(), inputs.log(256 * MIB), job.minSpeedup());
        timer.requireEqualOutputs(job.name());
      }
    }
    if (wants("stripjavacomments")) {
      inputs.jdkSources();
      // The outputs are not compared: Ant's is wrong on this input. A test checks ours with javac.
      compareWithAnt(
          "stripjavacomments, JDK sources", "<stripjavacomments/>", inputs.joinedJdkSources(), 8);
    }
    if (wants("tree")) {
      compareWithAnt("copy of the JDK's tree", SyntheticJob.TOKENS, inputs.jdkSources(), 5);
      timer.requireEqualOutputs("tree");
    }
    if (wants("small file")) {
      compareWithAnt("small file, 1 KB", SyntheticJob.TOKENS, inputs.log(1000), 1 / 0.6);
      timer.requireEqualOutputs("small file");
    }
    if (wants("javascript")) {
      compareJavaScript();
    }
  }

  private void compareWithAnt(String name, String xml, Path input, double minSpeedup)
      throws IOException, InterruptedException {
    double ours = timeFilterchain(xml, input);
    double ant =
        timer.medianSeconds(timer.ant(xml, input), timer.peerOutput, /* redirectStdout= */ false);
    report.row(name, ours, ant, report.ratio(name, ant / ours, minSpeedup));
  }

  /** Ant takes too long to finish, so the outputs are compared on a short input. */
  private void compareJavaScript() throws IOException, InterruptedException {
    String xml =
        "<scriptfilter"
            + " language='javascript'>self.setToken(self.getToken().toUpperCase());</scriptfilter>";
    timeFilterchain(xml, inputs.log(10_000));
    timer.timeOnce(
        timer.ant(xml, inputs.log(10_000)),
        timer.peerOutput,
        /* redirectStdout= */ false,
        ANT_SCRIPT_TIMEOUT_SECONDS);
    timer.requireEqualOutputs("javascript");
    Path input = inputs.log(20_000_000);
    double ours = timeFilterchain(xml, input);
    double ant =
        timer.timeOnce(
            timer.ant(xml, input),
            timer.peerOutput,
            /* redirectStdout= */ false,
            ANT_SCRIPT_TIMEOUT_SECONDS);
    boolean stopped = ant >= ANT_SCRIPT_TIMEOUT_SECONDS;
    report.row(
        "JavaScript, 200,000 lines",
        ours,
        stopped ? "stopped at " + ANT_SCRIPT_TIMEOUT_SECONDS + " s" : (Object) ant,
        (stopped ? "over " : "") + report.ratio("JavaScript", ant / ours, 50));
  }

  private void insideAnt() throws IOException, InterruptedException {
    if (!wants("drop-in")) {
      return;
    }
    report.table("An unchanged Ant build", "job", "with the drop-in", "Ant alone", "times as fast");
    compareDropIn(
        "replacetokens in a copy of 128 MiB",
        timer.ant(SyntheticJob.TOKENS, inputs.log(128 * MIB)),
        4);
    compareDropIn("1,000 tiny chains", timer.antWithTinyChains(1000), 1);
  }

  private void compareDropIn(String name, List<String> ant, double minSpeedup)
      throws IOException, InterruptedException {
    double ours =
        timer.medianSeconds(
            ProcessTimer.withDropIn(ant), timer.peerOutput, /* redirectStdout= */ false);
    ProcessTimer.delete(timer.ourOutput);
    Files.move(timer.peerOutput, timer.ourOutput);
    double alone = timer.medianSeconds(ant, timer.peerOutput, /* redirectStdout= */ false);
    timer.requireEqualOutputs(name);
    report.row(name, ours, alone, report.ratio(name, alone / ours, minSpeedup));
  }

  private void againstPeers() throws IOException, InterruptedException {
    if (SyntheticJob.ALL.stream().noneMatch(job -> wants(job.name() + " peers"))) {
      return;
    }
    report.table(
        "Against sed, ripgrep and perl, on 1 GiB of generated lines",
        "job",
        "Filterchain",
        "sed",
        "ripgrep",
        "perl",
        "times as fast as the best");
    for (SyntheticJob job : SyntheticJob.ALL) {
      if (!job.peers().isEmpty() && wants(job.name() + " peers")) {
        Path input = inputs.log(1024 * MIB);
        double ours = timeFilterchain(job.xml(), input);
        List<Double> peers = new ArrayList<>();
        for (List<String> peer : job.peers()) {
          peers.add(
              timer.medianSeconds(
                  ProcessTimer.withArguments(peer, input),
                  timer.peerOutput,
                  /* redirectStdout= */ true));
          timer.requireEqualOutputs(job.name() + " " + peer.get(0));
        }
        report.row(
            job.name(),
            ours,
            peers.get(0),
            peers.get(1),
            peers.get(2),
            report.ratio(job.name(), Collections.min(peers) / ours, job.minSpeedupOverPeers()));
      }
    }
  }

  private void measureScaling() throws IOException, InterruptedException {
    if (!wants("scaling")) {
      return;
    }
    report.table("How time grows", "job", "from", "time", "to", "time");
    Path log = inputs.log(256 * MIB);
    Path large = inputs.log(1024 * MIB);
    report.row(
        "replacetokens",
        "256 MiB",
        timeFilterchain(SyntheticJob.TOKENS, log),
        "1 GiB",
        timeFilterchain(SyntheticJob.TOKENS, large));
    for (SyntheticJob job : SyntheticJob.ALL.subList(0, 4)) {
      report.row(
          job.name() + ", one line",
          "25 MiB",
          timeFilterchain(job.xml(), inputs.oneLine(25 * MIB)),
          "100 MiB",
          timeFilterchain(job.xml(), inputs.oneLine(100 * MIB)));
    }
    report.row(
        "replacetokens, 256 MiB",
        "10 tokens",
        timeFilterchain(tokens(10), log),
        "10,000 tokens",
        timeFilterchain(tokens(10_000), log));
    for (String name : List.of("headfilter", "tailfilter")) {
      report.row(
          name,
          "1 KB",
          timeFilterchain("<" + name + "/>", inputs.log(1000)),
          "1 GiB",
          timeFilterchain("<" + name + "/>", large));
    }
  }

  private static String tokens(int count) {
    return SyntheticJob.TOKENS.replace(
        "</",
        IntStream.range(1, count)
                .mapToObj(i -> "<token key='VERSION_" + i + "' value='x'/>")
                .collect(Collectors.joining())
            + "</");
  }

  private void measureMemory() throws IOException, InterruptedException {
    if (!wants("memory")) {
      return;
    }
    report.table("Peak resident memory, on a pipe", "job", "256 MiB", "2.5 GiB");
    for (SyntheticJob job : SyntheticJob.ALL) {
      if (!job.name().equals("filetokenizer") && wants(job.name())) {
        double once = timer.peakMemory(job.xml(), inputs.log(256 * MIB), 1);
        double tenfold = timer.peakMemory(job.xml(), inputs.log(256 * MIB), 10);
        report.row(job.name(), Report.format("%.0f MiB", once), Report.format("%.0f MiB", tenfold));
        if (Math.max(once, tenfold) > 128) {
          report.addMissedTarget(job.name() + ": over 128 MiB");
        }
      }
    }
  }
}
