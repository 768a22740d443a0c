package org.filterchain.it.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Times the replacement of one word in a tree of files, against {@code find} with {@code sed -i}.
 */
final class TreeEditBenchmark {
  private static final String RARE_WORD = "ConcurrentSkipListSet";
  private static final String COMMON_WORD = "Oracle";

  private final ProcessTimer timer;
  private final Report report;
  private final Path original;

  TreeEditBenchmark(InputFiles inputs, ProcessTimer timer, Report report) throws IOException {
    this.timer = timer;
    this.report = report;
    this.original = inputs.jdkSources().resolve("java.base");
  }

  void measure() throws IOException, InterruptedException {
    report.table(
        "One word replaced in the JDK's `java.base`, against `find | xargs sed -i`",
        "job",
        "Filterchain",
        "sed",
        "times as fast");
    for (int copies : new int[] {1, 10}) {
      String size = copies == 1 ? "" : ", ten times the files";
      shell(
          "rm -rf ours theirs; mkdir ours; for i in $(seq %d); do cp -r '%s' ours/$i; done; cp -r ours theirs"
              .formatted(copies, original));
      double sed = timeSed(RARE_WORD, copies);
      row("`edit`, few files change" + size, timeFilterchain(RARE_WORD, copies, "edit"), sed, 4);
      timer.requireEqualOutputs("edit");
      if (copies == 1) {
        row(
            "`edit --check`, none would",
            timer.median(
                () ->
                    timed(
                        timer.filterchain(
                            "edit", chain("NoSuchWord", "x"), "--check", timer.ourOutput))),
            sed,
            4);
        row(
            "`apply -i`, few files change",
            timeFilterchain(RARE_WORD + "X", copies, "apply", "-i"),
            timeSed(RARE_WORD + "X", copies),
            4);
      }
      row(
          "`edit`, nearly all change" + size,
          timeFilterchain(COMMON_WORD, copies, "edit"),
          timeSed(COMMON_WORD, copies),
          0.8);
      if (copies == 1) {
        shell("chmod -R o= ours theirs");
        row(
            "the same, with mode 0640",
            timeFilterchain(COMMON_WORD + "X", copies, "edit"),
            timeSed(COMMON_WORD + "X", copies),
            0.6);
      }
      timer.requireEqualOutputs("edit");
    }
  }

  private void row(String job, double ours, double sed, double minSpeedup) {
    report.row(job, ours, sed, report.ratio(job, sed / ours, minSpeedup));
  }

  private double timeFilterchain(String word, int copies, String subcommand, String... options)
      throws IOException, InterruptedException {
    return timeAlternatingEdits(
        word,
        copies,
        (from, to) ->
            ProcessTimer.withArguments(
                timer.filterchain(subcommand, chain(from, to), timer.ourOutput),
                (Object[]) options));
  }

  private double timeSed(String word, int copies) throws IOException, InterruptedException {
    return timeAlternatingEdits(
        word,
        copies,
        (from, to) ->
            List.of(
                "sh",
                "-c",
                "find \"$0\" -type f -print0 | xargs -0 sed -i s/" + from + "/" + to + "/g",
                timer.peerOutput.toString()));
  }

  private interface ReplaceCommand {
    List<String> command(String from, String to) throws IOException;
  }

  /**
   * Returns the median time of an odd number of runs, which in turn append an X to the word and
   * remove it again. So the word ends with X afterwards.
   */
  private double timeAlternatingEdits(String word, int copies, ReplaceCommand replacing)
      throws IOException, InterruptedException {
    double[] times = new double[copies == 1 ? 3 : 1];
    for (int i = 0; i < times.length; i++) {
      times[i] =
          timed(
              i % 2 == 0
                  ? replacing.command(word, word + "X")
                  : replacing.command(word + "X", word));
    }
    Arrays.sort(times);
    return times[times.length / 2];
  }

  private static String chain(String from, String to) {
    return "<replacestring from='%s' to='%s'/>".formatted(from, to);
  }

  private double timed(List<String> command) throws IOException, InterruptedException {
    shell("sync");
    return timer.timeOnce(
        command,
        timer.ourOutput.resolveSibling("none"),
        /* redirectStdout= */ false,
        ProcessTimer.TIMEOUT_SECONDS);
  }

  private void shell(String script) throws IOException, InterruptedException {
    timer.timeOnce(
        List.of("sh", "-c", "cd \"$0\" && " + script, timer.ourOutput.getParent().toString()),
        timer.ourOutput.resolveSibling("none"),
        /* redirectStdout= */ false,
        ProcessTimer.TIMEOUT_SECONDS);
  }
}
