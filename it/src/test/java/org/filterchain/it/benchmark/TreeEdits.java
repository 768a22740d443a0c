package org.filterchain.it.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Times the replacing of one word in a tree, beside {@code find} and {@code sed -i}. */
final class TreeEdits {
  private static final String RARE = "ConcurrentSkipListSet";
  private static final String COMMON = "Oracle";

  private final Processes run;
  private final Report report;
  private final Path original;

  TreeEdits(Data data, Processes run, Report report) throws IOException {
    this.run = run;
    this.report = report;
    this.original = data.tree().resolve("java.base");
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
      double sed = sed(RARE, copies);
      row("`edit`, few files change" + size, ours(RARE, copies, "edit"), sed, 4);
      run.requireEqualOutputs("edit");
      if (copies == 1) {
        row(
            "`edit --check`, none would",
            run.median(
                () ->
                    timed(run.filterchain("edit", chain("NoSuchWord", "x"), "--check", run.ours))),
            sed,
            4);
        row(
            "`apply -i`, few files change",
            ours(RARE + "X", copies, "apply", "-i"),
            sed(RARE + "X", copies),
            4);
      }
      row(
          "`edit`, nearly all change" + size,
          ours(COMMON, copies, "edit"),
          sed(COMMON, copies),
          0.8);
      if (copies == 1) {
        shell("chmod -R o= ours theirs");
        row(
            "the same, with mode 0640",
            ours(COMMON + "X", copies, "edit"),
            sed(COMMON + "X", copies),
            0.6);
      }
      run.requireEqualOutputs("edit");
    }
  }

  private void row(String job, double ours, double sed, double floor) {
    report.row(job, ours, sed, report.ratio(job, sed / ours, floor));
  }

  private double ours(String word, int copies, String subcommand, String... options)
      throws IOException, InterruptedException {
    return toAndFro(
        word,
        copies,
        (from, to) ->
            Processes.plus(
                run.filterchain(subcommand, chain(from, to), run.ours), (Object[]) options));
  }

  private double sed(String word, int copies) throws IOException, InterruptedException {
    return toAndFro(
        word,
        copies,
        (from, to) ->
            List.of(
                "sh",
                "-c",
                "find \"$0\" -type f -print0 | xargs -0 sed -i s/" + from + "/" + to + "/g",
                run.theirs.toString()));
  }

  private interface Replacing {
    List<String> command(String from, String to) throws IOException;
  }

  /** Each run undoes the one before, and after the last the word has an X at its end. */
  private double toAndFro(String word, int copies, Replacing replacing)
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
    return run.once(command, run.ours.resolveSibling("none"), false, 300);
  }

  private void shell(String script) throws IOException, InterruptedException {
    run.once(
        List.of("sh", "-c", "cd \"$0\" && " + script, run.ours.getParent().toString()),
        run.ours.resolveSibling("none"),
        false,
        300);
  }
}
