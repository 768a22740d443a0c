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

/** Times the {@link RealTextJob}s, and reports the geometric means of their speedups. */
final class RealTextBenchmark {
  private final InputFiles inputs;
  private final ProcessTimer timer;
  private final Report report;
  private final Predicate<String> wanted;
  private final List<Double> allRatios = new ArrayList<>();

  RealTextBenchmark(
      InputFiles inputs, ProcessTimer timer, Report report, Predicate<String> wanted) {
    this.inputs = inputs;
    this.timer = timer;
    this.report = report;
    this.wanted = wanted;
  }

  void measure() throws IOException, InterruptedException {
    table(
        "Patterns on 256 MiB of real text, against ripgrep and perl",
        RealTextJob.PATTERNS,
        0.25,
        1);
    table(
        "Large patterns, lookarounds and atomic groups, on the same text",
        RealTextJob.hardPatterns(words()),
        0.25,
        0.6);
    table("Other jobs on 256 MiB of real text", RealTextJob.OTHERS, 0.6, 1);
    if (!allRatios.isEmpty()) {
      report.line(
          Report.format(
              "\n"
                  + "Over all %d jobs on real text, the geometric mean is %.1f and the range %.2f"
                  + " to %.1f.",
              allRatios.size(),
              geometricMean(allRatios),
              Collections.min(allRatios),
              Collections.max(allRatios)));
    }
  }

  /**
   * Returns 5,000 words of the English text, chosen at random among those of five letters or more.
   */
  private List<String> words() throws IOException, InterruptedException {
    try (Stream<String> lines = Files.lines(Corpus.ENGLISH.file(inputs, UTF_8))) {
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

  private void table(String title, List<RealTextJob> jobs, double minSpeedup, double minMeanSpeedup)
      throws IOException, InterruptedException {
    report.table(title, "job", "text", "Filterchain", "best peer", "times as fast");
    List<Double> ratios = new ArrayList<>();
    for (RealTextJob job : jobs) {
      if (wanted.test("real " + job.name() + " " + job.corpus())) {
        ratios.add(row(job, minSpeedup));
      }
    }
    if (!ratios.isEmpty()) {
      report.row(
          "**geometric mean**",
          "",
          "",
          "",
          report.ratio(title, geometricMean(ratios), minMeanSpeedup));
      allRatios.addAll(ratios);
    }
  }

  private double row(RealTextJob job, double minSpeedup) throws IOException, InterruptedException {
    Path input = job.corpus().file(inputs, job.encoding());
    double ours =
        timer.medianSeconds(
            timer.apply(job.arguments(), input), timer.ourOutput, /* redirectStdout= */ true);
    double best = Double.MAX_VALUE;
    String bestTool = "";
    for (List<String> peer : job.peers()) {
      double theirs =
          timer.medianSeconds(
              ProcessTimer.withArguments(peer, input),
              timer.peerOutput,
              /* redirectStdout= */ true);
      timer.requireEqualOutputs(job.name() + " " + peer.get(0));
      if (theirs < best) {
        best = theirs;
        bestTool = toolName(peer);
      }
    }
    report.row(
        job.name(),
        job.corpus().name().toLowerCase(Locale.ROOT),
        ours,
        Report.format("%s %.2f s", bestTool, best),
        report.ratio(job.name(), best / ours, minSpeedup));
    return best / ours;
  }

  /** Returns the program that a command runs, looking inside {@code sh -c}. */
  private static String toolName(List<String> command) {
    return command.get(0).equals("sh") ? command.get(2).split(" ")[0] : command.get(0);
  }

  private static double geometricMean(List<Double> ratios) {
    return Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
  }
}
