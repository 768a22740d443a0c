package org.filterchain.it.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Measures the memory that the plan of a very large tree takes. */
final class TreeMemory {
  private static final int FOLDERS = 3000;
  private static final int FILES_PER_FOLDER = 100;

  private final Path source;
  private final Processes run;
  private final Report report;

  TreeMemory(Path folder, Processes run, Report report) {
    this.source = folder.resolve("large-tree");
    this.run = run;
    this.report = report;
  }

  void measure() throws IOException, InterruptedException {
    Processes.delete(source);
    for (int i = 0; i < FOLDERS; i++) {
      Path folder = source.resolve("module%02d/src/main/package%02d".formatted(i / 50, i % 50));
      Files.createDirectories(folder);
      for (int j = 0; j < FILES_PER_FOLDER; j++) {
        Files.writeString(folder.resolve("SourceFile%03d.java".formatted(j)), "old text\n");
      }
    }
    Processes.delete(run.ours);
    Processes.delete(run.theirs);
    report.table("Peak resident memory, for a tree of 300,000 small files", "job", "memory");
    row("`edit`, none change", 208, "edit", "absent", source);
    row("`copy`", 340, "copy", "old", source, run.ours);
    row("`edit`, all change", 235, "edit", "text", run.ours);
    row("`move`", 340, "move", "new", run.ours, run.theirs);
    Processes.delete(run.theirs);
    Processes.delete(source);
  }

  private void row(String job, int ceiling, String subcommand, String word, Object... paths)
      throws IOException, InterruptedException {
    String chain = "<replacestring from='%s' to='new'/>".formatted(word);
    double peak = run.peakMemory(run.filterchain(subcommand, chain, paths));
    report.row(job, Report.format("%.0f MiB", peak));
    if (peak > ceiling) {
      report.miss(job + ": over " + ceiling + " MiB");
    }
  }
}
