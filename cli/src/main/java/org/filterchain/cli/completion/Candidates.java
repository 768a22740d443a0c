package org.filterchain.cli.completion;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/**
 * What may follow on a command line, in the form that the shells' scripts read. The first line is
 * {@code files}, or {@code words} or {@code chain} and after a space the start that has been typed.
 * Each further line is a word with that start, a tab, and what it means.
 *
 * <p>A script only ever appends the rest of a word, and none needs quotes, so what has been typed
 * stays as it is.
 */
public final class Offers {
  private final String kind;
  private final String typed;
  private final Map<String, String> words = new LinkedHashMap<>();

  private Offers(String kind, String typed) {
    this.kind = kind;
    this.typed = typed;
  }

  static Offers files() {
    return new Offers("files", "");
  }

  /** Returns offers that end the shell's word. */
  static Offers words(String typed) {
    return new Offers("words", typed);
  }

  /** Returns offers after which a chain goes on, so that its quote must stay open. */
  static Offers inChain(String typed) {
    return new Offers("chain", typed);
  }

  /** Offers a word if it has the typed start, in any letter case. */
  Offers add(String word, String meaning) {
    if (word.regionMatches(true, 0, typed, 0, typed.length()) && word.matches("[\\w.+=-]+")) {
      String rest = word.substring(typed.length());
      words.putIfAbsent(
          typed + (word.startsWith(typed) ? rest : rest.toLowerCase(Locale.ROOT)),
          meaning.replaceAll("\\s+", " "));
    }
    return this;
  }

  /** Offers the names with the typed start. Inside a chain the shell cannot do that itself. */
  void addFiles() {
    String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
    File[] found =
        requireNonNullElse(new File(folder.isEmpty() ? "." : folder).listFiles(), new File[0]);
    Arrays.sort(found);
    for (File file : found) {
      String name = folder + file.getName();
      boolean hidden = file.getName().startsWith(".") && typed.equals(folder);
      if (name.startsWith(typed) && !hidden && name.matches("[\\p{L}\\w./+-]+")) {
        words.put(file.isDirectory() ? name + "/" : name, "");
      }
    }
  }

  Offers addAll(Collection<String> plain) {
    plain.forEach(word -> add(word, ""));
    return this;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(words.isEmpty() ? kind : kind + " " + typed);
    words.forEach((word, meaning) -> text.append('\n').append(word).append('\t').append(meaning));
    return text.append('\n').toString();
  }
}
