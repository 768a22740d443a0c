package org.filterchain.cli.completion;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/**
 * The completions of one word, in the format that the shells' scripts read. The first line is
 * {@code files} if the shell should complete a path itself. Otherwise it is {@code words} or {@code
 * chain}, a space, and the prefix that has been typed. Each further line is a candidate, a tab, and
 * its description.
 *
 * <p>A script only ever appends the rest of a candidate, and no candidate needs quotes, so what has
 * been typed stays as it is.
 */
public final class Candidates {
  private final String kind;
  private final String typed;
  private final Map<String, String> words = new LinkedHashMap<>();

  private Candidates(String kind, String typed) {
    this.kind = kind;
    this.typed = typed;
  }

  static Candidates files() {
    return new Candidates("files", "");
  }

  /** Returns an empty set of candidates that end the shell's word. */
  static Candidates words(String typed) {
    return new Candidates("words", typed);
  }

  /** Returns an empty set of candidates inside a chain, whose quote must stay open. */
  static Candidates inChain(String typed) {
    return new Candidates("chain", typed);
  }

  /** Adds a word if it starts with the typed prefix, ignoring case. */
  Candidates add(String word, String meaning) {
    if (word.regionMatches(true, 0, typed, 0, typed.length()) && word.matches("[\\w.+=-]+")) {
      String rest = word.substring(typed.length());
      words.putIfAbsent(
          typed + (word.startsWith(typed) ? rest : rest.toLowerCase(Locale.ROOT)),
          meaning.replaceAll("\\s+", " "));
    }
    return this;
  }

  /** Adds the paths with the typed prefix. Inside a chain the shell cannot complete them itself. */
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

  Candidates addAll(Collection<String> plain) {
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
