package org.filterchain.it.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The benchmark's results, as Markdown tables and a chart. */
final class Report {
  private static final String MARKER = "<!-- it/benchmark writes from here to the next marker. -->";
  private static final String END_MARKER = "<!-- End of what it/benchmark writes. -->";

  private final StringBuilder text = new StringBuilder();
  private final Map<String, double[]> bars = new LinkedHashMap<>();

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

  /** Returns a ratio and its floor as two cells. */
  static String ratio(double ratio, double floor) {
    return format(ratio < 1.5 ? "%.2f" : "%.1f", ratio)
        + " | "
        + (floor == 0
            ? "none"
            : format("%.2f", floor).replaceAll("\\.?0+$", "")
                + (ratio < floor ? ", **missed**" : ""));
  }

  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  void bar(String name, double ratio, double floor) {
    bars.put(name, new double[] {ratio, floor});
  }

  void writeTo(Path docs) throws IOException {
    Path page = docs.resolve("performance.md");
    String old = Files.readString(page);
    Files.writeString(
        page,
        old.substring(0, old.indexOf(MARKER))
            + MARKER
            + "\n\n"
            + text
            + "\n"
            + old.substring(old.indexOf(END_MARKER)));
    Files.writeString(docs.resolve("performance.svg"), chart());
  }

  private String chart() {
    int left = 230;
    int step = 20;
    double scale = 470 / bars.values().stream().mapToDouble(bar -> bar[0]).max().orElseThrow();
    StringBuilder svg =
        new StringBuilder(
            format(
                "<svg xmlns='http://www.w3.org/2000/svg' width='750' height='%d'"
                    + " font-family='sans-serif' font-size='12'>\n",
                50 + step * bars.size()));
    svg.append("<rect width='100%' height='100%' fill='white'/>\n");
    svg.append(
        format(
            "<text x='%d' y='22' font-size='14'>Times as fast as Ant, whole process. The tick is"
                + " the floor.</text>\n",
            left));
    int y = 38;
    for (Map.Entry<String, double[]> bar : bars.entrySet()) {
      double width = bar.getValue()[0] * scale;
      double floor = bar.getValue()[1] * scale;
      svg.append(
          format(
              "<text x='%d' y='%d' text-anchor='end'>%s</text>", left - 8, y + 11, bar.getKey()));
      svg.append(
          format("<rect x='%d' y='%d' width='%.0f' height='14' fill='#6b9bd1'/>", left, y, width));
      svg.append(format("<rect x='%.0f' y='%d' width='2' height='18'/>", left + floor, y - 2));
      svg.append(
          format(
              "<text x='%.0f' y='%d'>%.0f</text>\n",
              left + Math.max(width, floor) + 6, y + 11, bar.getValue()[0]));
      y += step;
    }
    return svg + "</svg>\n";
  }
}
