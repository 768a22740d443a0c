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

/** Times the command beside its peers, checks that the outputs are equal, and prints the ratios. */
public final class Benchmark {
  private static final long MIB = Data.MIB;
  private static final int ANT_SCRIPT_LIMIT = 90;

  /** The jobs that the docs show. */
  private static final String SHOWN =
      "^(real .*|edit|replacetokens|replaceregex|fixcrlf eol=crlf|linecontains|tree|small"
          + " file|drop-in|memory|large tree)$";

  private final Pattern wanted;
  private final Data data;
  private final Processes run;
  private final Report report = new Report();

  private Benchmark(Pattern wanted, Path folder) {
    this.wanted = wanted;
    this.data = new Data(folder);
    this.run = new Processes(folder);
  }

  /**
   * Runs the jobs that the one argument matches; without it, those of the docs, which it rewrites.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder =
        Files.createDirectories(
            Path.of(System.getProperty("java.io.tmpdir"), "filterchain-benchmark"));
    Files.writeString(folder.resolve("edge"), "edge\n");
    Benchmark benchmark =
        new Benchmark(Pattern.compile(args.length == 0 ? SHOWN : args[0]), folder);
    benchmark.describeMachine();
    benchmark.warmUp();
    new RealText(benchmark.data, benchmark.run, benchmark.report, benchmark::wants).measure();
    if (benchmark.wants("edit")) {
      new TreeEdits(benchmark.data, benchmark.run, benchmark.report).measure();
    }
    benchmark.againstAnt();
    benchmark.insideAnt();
    benchmark.againstPeers();
    benchmark.scaling();
    benchmark.memory();
    if (benchmark.wants("large tree")) {
      new TreeMemory(folder, benchmark.run, benchmark.report).measure();
    }
    benchmark.report.printMissed();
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
      run.once(command, run.theirs, true, 10);
      tools.add(Files.readAllLines(run.theirs).get(0));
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

  /** The launcher makes its class-data archive in the background of its first run. */
  private void warmUp() throws IOException, InterruptedException {
    ours(Job.TOKENS, data.log(1000));
    Thread.sleep(8000);
  }

  private double ours(String xml, Path input) throws IOException, InterruptedException {
    return run.seconds(
        Files.isDirectory(input)
            ? run.filterchain("copy", xml, input, run.ours)
            : run.apply(xml, input, "-o", run.ours),
        run.ours,
        false);
  }

  private void againstAnt() throws IOException, InterruptedException {
    report.table(
        "Against Ant, on 256 MiB of generated lines unless the job says otherwise",
        "job",
        "Filterchain",
        "Ant",
        "times as fast");
    for (Job job : Job.ALL) {
      if (wants(job.name())) {
        compareWithAnt(job.name(), job.xml(), data.log(256 * MIB), job.floor());
        run.requireEqualOutputs(job.name());
      }
    }
    if (wants("stripjavacomments")) {
      data.tree();
      // The outputs are not compared: Ant's is wrong on this input. A test checks ours with javac.
      compareWithAnt(
          "stripjavacomments, JDK sources", "<stripjavacomments/>", data.joinedSources(), 8);
    }
    if (wants("tree")) {
      compareWithAnt("copy of the JDK's tree", Job.TOKENS, data.tree(), 5);
      run.requireEqualOutputs("tree");
    }
    if (wants("small file")) {
      compareWithAnt("small file, 1 KB", Job.TOKENS, data.log(1000), 1 / 0.6);
      run.requireEqualOutputs("small file");
    }
    if (wants("javascript")) {
      script();
    }
  }

  private void compareWithAnt(String name, String xml, Path input, double floor)
      throws IOException, InterruptedException {
    double ours = ours(xml, input);
    double ant = run.seconds(run.ant(xml, input), run.theirs, false);
    report.row(name, ours, ant, report.ratio(name, ant / ours, floor));
  }

  /** Ant takes too long to finish, so the outputs are compared on a short input. */
  private void script() throws IOException, InterruptedException {
    String xml =
        "<scriptfilter"
            + " language='javascript'>self.setToken(self.getToken().toUpperCase());</scriptfilter>";
    ours(xml, data.log(10_000));
    run.once(run.ant(xml, data.log(10_000)), run.theirs, false, ANT_SCRIPT_LIMIT);
    run.requireEqualOutputs("javascript");
    Path input = data.log(20_000_000);
    double ours = ours(xml, input);
    double ant = run.once(run.ant(xml, input), run.theirs, false, ANT_SCRIPT_LIMIT);
    boolean stopped = ant >= ANT_SCRIPT_LIMIT;
    report.row(
        "JavaScript, 200,000 lines",
        ours,
        stopped ? "stopped at " + ANT_SCRIPT_LIMIT + " s" : (Object) ant,
        (stopped ? "over " : "") + report.ratio("JavaScript", ant / ours, 50));
  }

  private void insideAnt() throws IOException, InterruptedException {
    if (!wants("drop-in")) {
      return;
    }
    report.table("An unchanged Ant build", "job", "with the drop-in", "Ant alone", "times as fast");
    compareDropIn(
        "replacetokens in a copy of 128 MiB", run.ant(Job.TOKENS, data.log(128 * MIB)), 4);
    compareDropIn("1,000 tiny chains", run.antWithTinyChains(1000), 1);
  }

  private void compareDropIn(String name, List<String> ant, double floor)
      throws IOException, InterruptedException {
    double ours = run.seconds(Processes.withDropIn(ant), run.theirs, false);
    Processes.delete(run.ours);
    Files.move(run.theirs, run.ours);
    double alone = run.seconds(ant, run.theirs, false);
    run.requireEqualOutputs(name);
    report.row(name, ours, alone, report.ratio(name, alone / ours, floor));
  }

  private void againstPeers() throws IOException, InterruptedException {
    if (Job.ALL.stream().noneMatch(job -> wants(job.name() + " peers"))) {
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
    for (Job job : Job.ALL) {
      if (!job.peers().isEmpty() && wants(job.name() + " peers")) {
        Path input = data.log(1024 * MIB);
        double ours = ours(job.xml(), input);
        List<Double> peers = new ArrayList<>();
        for (List<String> peer : job.peers()) {
          peers.add(run.seconds(Processes.plus(peer, input), run.theirs, true));
          run.requireEqualOutputs(job.name() + " " + peer.get(0));
        }
        report.row(
            job.name(),
            ours,
            peers.get(0),
            peers.get(1),
            peers.get(2),
            report.ratio(job.name(), Collections.min(peers) / ours, job.peerFloor()));
      }
    }
  }

  private void scaling() throws IOException, InterruptedException {
    if (!wants("scaling")) {
      return;
    }
    report.table("How time grows", "job", "from", "time", "to", "time");
    Path log = data.log(256 * MIB);
    Path large = data.log(1024 * MIB);
    report.row("replacetokens", "256 MiB", ours(Job.TOKENS, log), "1 GiB", ours(Job.TOKENS, large));
    for (Job job : Job.ALL.subList(0, 4)) {
      report.row(
          job.name() + ", one line",
          "25 MiB",
          ours(job.xml(), data.oneLine(25 * MIB)),
          "100 MiB",
          ours(job.xml(), data.oneLine(100 * MIB)));
    }
    report.row(
        "replacetokens, 256 MiB",
        "10 tokens",
        ours(tokens(10), log),
        "10,000 tokens",
        ours(tokens(10_000), log));
    for (String name : List.of("headfilter", "tailfilter")) {
      report.row(
          name,
          "1 KB",
          ours("<" + name + "/>", data.log(1000)),
          "1 GiB",
          ours("<" + name + "/>", large));
    }
  }

  private static String tokens(int count) {
    return Job.TOKENS.replace(
        "</",
        IntStream.range(1, count)
                .mapToObj(i -> "<token key='VERSION_" + i + "' value='x'/>")
                .collect(Collectors.joining())
            + "</");
  }

  private void memory() throws IOException, InterruptedException {
    if (!wants("memory")) {
      return;
    }
    report.table("Peak resident memory, on a pipe", "job", "256 MiB", "2.5 GiB");
    for (Job job : Job.ALL) {
      if (!job.name().equals("filetokenizer") && wants(job.name())) {
        double once = run.peakMemory(job.xml(), data.log(256 * MIB), 1);
        double tenfold = run.peakMemory(job.xml(), data.log(256 * MIB), 10);
        report.row(job.name(), Report.format("%.0f MiB", once), Report.format("%.0f MiB", tenfold));
        if (Math.max(once, tenfold) > 128) {
          report.miss(job.name() + ": over 128 MiB");
        }
      }
    }
  }
}
