package org.filterchain.editing.headers;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An occurrence of the wanted header in a file, perhaps with other years.
 *
 * @param updated what the range becomes with the wanted years
 */
record ExistingHeader(int from, int to, String updated) {
  private static final Pattern BLANK_LINES = Pattern.compile("(?:[ \t]*+" + FileStart.EOL + ")*+");

  /** A batch file's REM is a comment sign, and is skipped like any other. */
  private static final Pattern WORD =
      Pattern.compile("(?<years>" + Years.REGEX + ")|(?i:rem)\\b|(?<word>[\\p{L}\\p{N}]++)");

  private record Word(String key, int from, int to) {}

  /**
   * Finds a header line for line at an index. Blank lines before it, and blanks at the ends of its
   * lines, do not count.
   */
  static Optional<ExistingHeader> ofLines(List<String> header, FileStart file, int at) {
    int from = Math.max(at, file.match(BLANK_LINES, at));
    int to = from;
    StringBuilder updated = new StringBuilder();
    for (String wanted : header) {
      int end = file.endOfLine(to);
      String line = end < 0 ? "" : file.text.substring(to, end);
      String content = line.stripTrailing();
      if (end < 0 || !Years.masked(content).equals(Years.masked(wanted.stripTrailing()))) {
        return Optional.empty();
      }
      updated.append(wanted.stripTrailing()).append(line, content.length(), line.length());
      to = end;
    }
    return Optional.of(new ExistingHeader(from, to, updated.toString()));
  }

  /**
   * Finds a header word for word in a text, from the start of one line to the end of another. So it
   * is found in any style of comment, and however its lines are wrapped.
   */
  static Optional<ExistingHeader> ofWords(String header, String text) {
    List<Word> wanted = wordsOf(header);
    List<String> wantedKeys = keysOf(wanted);
    List<Word> words = wordsOf(text);
    for (int first = 0; first + wanted.size() <= words.size(); first++) {
      int end = first + wanted.size();
      if (startsLine(words, first, text)
          && startsLine(words, end, text)
          && keysOf(words.subList(first, end)).equals(wantedKeys)) {
        StringBuilder updated = new StringBuilder();
        int copied = words.get(first).from();
        for (int i = 0; i < wanted.size(); i++) {
          Word word = words.get(first + i);
          updated.append(text, copied, word.from());
          updated.append(header, wanted.get(i).from(), wanted.get(i).to());
          copied = word.to();
        }
        return Optional.of(new ExistingHeader(words.get(first).from(), copied, updated.toString()));
      }
    }
    return Optional.empty();
  }

  /** Returns whether a text has four in five of a header's words, in any order. */
  static boolean hasMostWordsOf(String header, String text) {
    Set<String> present = new HashSet<>(keysOf(wordsOf(text)));
    List<String> wanted = keysOf(wordsOf(header));
    return !wanted.isEmpty()
        && 5 * wanted.stream().filter(present::contains).count() >= 4L * wanted.size();
  }

  static boolean hasWords(String text) {
    return !wordsOf(text).isEmpty();
  }

  private static boolean startsLine(List<Word> words, int index, String text) {
    if (index == 0 || index == words.size()) {
      return true;
    }
    String between = text.substring(words.get(index - 1).to(), words.get(index).from());
    return between.contains("\n") || between.contains("\r");
  }

  private static List<Word> wordsOf(String text) {
    List<Word> words = new ArrayList<>();
    for (Matcher next = WORD.matcher(text); next.find(); ) {
      String key = next.group("years") != null ? Years.MASK : next.group("word");
      if (key != null) {
        words.add(new Word(key, next.start(), next.end()));
      }
    }
    return words;
  }

  private static List<String> keysOf(List<Word> words) {
    return words.stream().map(Word::key).toList();
  }

  boolean hasWantedYears(FileStart file) {
    return file.text.substring(from, to).equals(updated);
  }
}
