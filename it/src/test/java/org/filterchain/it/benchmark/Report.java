package org.filterchain.it.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The benchmark's results as Markdown tables, and a list of the targets that were missed. */
final class Report {
  private static final String MARKER = "<!-- it/benchmark writes from here to the next marker. -->";
  private static final String END_MARKER = "<!-- End of what it/benchmark writes. -->";

  private final StringBuilder text = new StringBuilder();
  private final List<String> missed = new ArrayList<>();

  void line(String line) {
    System.out.println(line);
    text.append(line).append('\n');
  }

  void table(String title, String... headings) {
    line("\n### " + title + "\n");
    row((Object[]) headings);
    line("|" + " --- |".repeat(headings.length));
  }

  void row(Object... cells) {
    line(
        Arrays.stream(cells)
            .map(
                cell ->
                    cell instanceof Double seconds ? format("%.2f s", seconds) : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  /** Formats a speedup for a table cell, and records a missed target if it is below the minimum. */
  String ratio(String job, double ratio, double minSpeedup) {
    if (ratio < minSpeedup) {
      addMissedTarget(format("%s: %.2f, and the target is %.2f", job, ratio, minSpeedup));
    }
    return format(ratio < 1.5 ? "%.2f" : "%.1f", ratio);
  }

  void addMissedTarget(String what) {
    missed.add(what);
  }

  void printMissedTargets() {
    System.out.println(missed.isEmpty() ? "\nAll targets are met." : "\nMissed:");
    missed.forEach(System.out::println);
  }

  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  void writeTo(Path page) throws IOException {
    String old = Files.readString(page);
    Files.writeString(
        page,
        old.substring(0, old.indexOf(MARKER))
            + MARKER
            + "\n\n"
            + text
            + "\n"
            + old.substring(old.indexOf(END_MARKER)));
  }
}
