package org.filterchain.it.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Measures the peak memory of tasks on a very large tree, which grows with the plan of all its
 * files.
 */
final class TreeMemoryBenchmark {
  private static final int FOLDERS = 3000;
  private static final int FILES_PER_FOLDER = 100;

  private final Path source;
  private final ProcessTimer timer;
  private final Report report;

  TreeMemoryBenchmark(Path folder, ProcessTimer timer, Report report) {
    this.source = folder.resolve("large-tree");
    this.timer = timer;
    this.report = report;
  }

  void measure() throws IOException, InterruptedException {
    ProcessTimer.delete(source);
    for (int i = 0; i < FOLDERS; i++) {
      Path folder = source.resolve("module%02d/src/main/package%02d".formatted(i / 50, i % 50));
      Files.createDirectories(folder);
      for (int j = 0; j < FILES_PER_FOLDER; j++) {
        Files.writeString(folder.resolve("SourceFile%03d.java".formatted(j)), "old text\n");
      }
    }
    ProcessTimer.delete(timer.ourOutput);
    ProcessTimer.delete(timer.peerOutput);
    report.table("Peak resident memory, for a tree of 300,000 small files", "job", "memory");
    row("`edit`, none change", 208, "edit", "absent", source);
    row("`copy`", 340, "copy", "old", source, timer.ourOutput);
    row("`edit`, all change", 235, "edit", "text", timer.ourOutput);
    row("`move`", 340, "move", "new", timer.ourOutput, timer.peerOutput);
    ProcessTimer.delete(timer.peerOutput);
    ProcessTimer.delete(source);
  }

  private void row(String job, int maxMib, String subcommand, String word, Object... paths)
      throws IOException, InterruptedException {
    String chain = "<replacestring from='%s' to='new'/>".formatted(word);
    double peak = timer.peakMemory(timer.filterchain(subcommand, chain, paths));
    report.row(job, Report.format("%.0f MiB", peak));
    if (peak > maxMib) {
      report.addMissedTarget(job + ": over " + maxMib + " MiB");
    }
  }
}
