package org.filterchain.it.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Times the {@link RealJob}s, and sums up their ratios. */
final class RealText {
  private final Data data;
  private final Processes run;
  private final Report report;
  private final Predicate<String> wanted;
  private final List<Double> all = new ArrayList<>();

  RealText(Data data, Processes run, Report report, Predicate<String> wanted) {
    this.data = data;
    this.run = run;
    this.report = report;
    this.wanted = wanted;
  }

  void measure() throws IOException, InterruptedException {
    table("Patterns on 256 MiB of real text, against ripgrep and perl", RealJob.PATTERNS, 0.25, 1);
    table(
        "Large patterns, look-arounds and atomic parts, on the same text",
        RealJob.hardPatterns(words()),
        0.25,
        0.6);
    table("Other jobs on 256 MiB of real text", RealJob.OTHERS, 0.6, 1);
    if (!all.isEmpty()) {
      report.line(
          Report.format(
              "\n"
                  + "Over all %d jobs on real text, the geometric mean is %.1f and the range %.2f"
                  + " to %.1f.",
              all.size(), mean(all), Collections.min(all), Collections.max(all)));
    }
  }

  /**
   * Returns 5,000 words of the English text, chosen at random among those of five letters or more.
   */
  private List<String> words() throws IOException, InterruptedException {
    try (Stream<String> lines = Files.lines(Corpus.ENGLISH.file(data, UTF_8))) {
      List<String> words =
          lines
              .limit(200_000)
              .flatMap(line -> Stream.of(line.split(" ")))
              .filter(Pattern.compile("[a-z]{5,}").asMatchPredicate())
              .distinct()
              .collect(Collectors.toList());
      Collections.shuffle(words, new Random(1));
      return words.subList(0, 5000);
    }
  }

  private void table(String title, List<RealJob> jobs, double floor, double meanFloor)
      throws IOException, InterruptedException {
    report.table(title, "job", "text", "Filterchain", "best peer", "times as fast");
    List<Double> ratios = new ArrayList<>();
    for (RealJob job : jobs) {
      if (wanted.test("real " + job.name() + " " + job.corpus())) {
        ratios.add(row(job, floor));
      }
    }
    if (!ratios.isEmpty()) {
      report.row("**geometric mean**", "", "", "", report.ratio(title, mean(ratios), meanFloor));
      all.addAll(ratios);
    }
  }

  private double row(RealJob job, double floor) throws IOException, InterruptedException {
    Path input = job.corpus().file(data, job.encoding());
    double ours = run.seconds(run.apply(job.arguments(), input), run.ours, true);
    double best = Double.MAX_VALUE;
    String tool = "";
    for (List<String> peer : job.peers()) {
      double theirs = run.seconds(Processes.plus(peer, input), run.theirs, true);
      run.requireEqualOutputs(job.name() + " " + peer.get(0));
      tool =
          theirs < best
              ? (peer.get(0).equals("sh") ? peer.get(2).split(" ")[0] : peer.get(0))
              : tool;
      best = Math.min(best, theirs);
    }
    report.row(
        job.name(),
        job.corpus().name().toLowerCase(Locale.ROOT),
        ours,
        Report.format("%s %.2f s", tool, best),
        report.ratio(job.name(), best / ours, floor));
    return best / ours;
  }

  private static double mean(List<Double> ratios) {
    return Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
  }
}
