package org.filterchain.cli.terminal;

import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Builds text for a terminal, wrapped so that no line is wider than it. */
public final class Page {
  private static final int NARROWEST = 20;
  private static final int WIDEST = 120;

  /** The room that a table's second column needs. With less, it goes below the first. */
  private static final int SECOND_COLUMN = 36;

  /** A first column of this width is allowed even in a narrow terminal. */
  private static final int SHORT_TERM = 16;

  private static final Pattern WORD = Pattern.compile("\\S+");
  private static final Pattern QUOTED_WORD = Pattern.compile("(?:'[^'\n]*+'|\"[^\"\n]*+\"|\\S)++");

  private final StringBuilder text = new StringBuilder();
  private final int width;

  public Page(int columns) {
    this.width = Math.max(NARROWEST, Math.min(WIDEST, columns));
  }

  /** Leaves a line empty, unless this is the top. */
  public Page gap() {
    if (!text.isEmpty()) {
      text.append('\n');
    }
    return this;
  }

  public Page paragraph(String words) {
    return wrap("", 0, split(words, WORD), "");
  }

  public Page section(String title) {
    return gap().paragraph(title + ":");
  }

  /** Adds a chain, which may be broken wherever it has a space outside quotes. */
  public Page chain(String pipe) {
    return wrap("  ", 6, split(pipe, QUOTED_WORD), "");
  }

  /** Adds a command, which still works if it is pasted into a shell. */
  public Page command(String line) {
    return wrap("  ", 6, split(line, QUOTED_WORD), " \\");
  }

  /** Adds terms, and beside each its text. A line feed in a text starts a new line. */
  public Page table(int indent, Map<String, String> rows) {
    int below = indent + 4;
    int column =
        rows.keySet().stream()
            .mapToInt(term -> indent + term.length() + 2)
            .filter(
                start -> start <= Math.min(Math.max(SHORT_TERM, width - SECOND_COLUMN), width / 2))
            .max()
            .orElse(below);
    rows.forEach(
        (term, description) -> {
          String lead = " ".repeat(indent) + term;
          if (lead.length() + 2 > column) {
            wrap(" ".repeat(indent), indent + 2, split(term, WORD), "");
            lead = "";
          }
          for (String line : description.split("\n", -1)) {
            wrap(lead + " ".repeat(column - lead.length()), column, split(line, WORD), "");
            lead = "";
          }
        });
    return this;
  }

  private static List<String> split(String words, Pattern word) {
    return word.matcher(words).results().map(MatchResult::group).toList();
  }

  private Page wrap(String lead, int indent, List<String> words, String continuation) {
    StringBuilder line = new StringBuilder(lead);
    for (int i = 0; i < words.size(); i++) {
      int room = width - (i + 1 < words.size() ? continuation.length() : 0);
      if (i > 0 && line.length() + 1 + words.get(i).length() > room) {
        text.append(line).append(continuation).append('\n');
        line = new StringBuilder(" ".repeat(indent));
      } else if (i > 0) {
        line.append(' ');
      }
      line.append(words.get(i));
      while (line.length() > room) {
        int cut = room - (Character.isLowSurrogate(line.charAt(room)) ? 1 : 0);
        text.append(line, 0, cut).append('\n');
        line.replace(0, cut, " ".repeat(indent));
      }
    }
    text.append(line.toString().stripTrailing()).append('\n');
    return this;
  }

  @Override
  public String toString() {
    return text.toString();
  }

  /** Shows white space as symbols, since escapes could be mistaken for real backslashes. */
  public static String visible(String text) {
    return text.replace("\r", "␍")
        .replace("\n", "␊")
        .replace("\t", "␉")
        .replaceAll("^ |(?<= ) | (?= )| $", "·");
  }
}
