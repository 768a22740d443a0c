package org.filterchain.frontend.globs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses a setting that holds {@code .gitignore} patterns with commas between them. */
public final class GlobList {
  /** One pattern. A comma is part of it if it is escaped or in brackets. */
  private static final Pattern GLOB = Pattern.compile("(?:\\\\.|\\[[^\\]]*+]|[^,])*+");

  private record Rule(GitPathSelector glob, boolean isNegated) {}

  private GlobList() {}

  /**
   * Returns the test for a path whose separators are slashes. The last pattern that matches the
   * path or one of its folders decides. If all are negated, any other path is selected.
   *
   * @throws IllegalArgumentException if a pattern is empty, or has the shell's braces
   */
  public static Predicate<String> parse(String list) {
    List<Rule> rules = new ArrayList<>();
    Matcher next = GLOB.matcher(list);
    for (int at = 0; at <= list.length() && next.find(at); at = next.end() + 1) {
      String glob = next.group().strip();
      if (glob.isEmpty() || glob.equals("!")) {
        throw new IllegalArgumentException("a pattern is empty: write them as in *.java,/src");
      }
      if (glob.lastIndexOf('{') > glob.lastIndexOf('}') && next.end() < list.length()) {
        throw new IllegalArgumentException(
            "git's patterns have no braces: write each in full, as in *.js,*.ts");
      }
      boolean isNegated = glob.startsWith("!");
      List<String> plain = List.of(glob.substring(isNegated ? 1 : 0));
      rules.add(
          new Rule(new GitPathSelector(plain, List.of(), /* ignoreCase= */ false), isNegated));
    }
    boolean otherwise = rules.stream().allMatch(Rule::isNegated);
    return path -> {
      List<String> names = List.of(path.split("/", -1));
      for (int i = rules.size() - 1; i >= 0; i--) {
        if (rules.get(i).glob().includes(names, /* isFolder= */ false)) {
          return !rules.get(i).isNegated();
        }
      }
      return otherwise;
    };
  }
}
