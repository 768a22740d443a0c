package org.filterchain.tasks;

import java.nio.file.Files;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.FilterException;

/** Notes the include patterns that have matched no file in any of a task's folders. */
final class Includes {
  private final Map<String, Problem> unmatched = new LinkedHashMap<>();
  private final Set<String> matched = new HashSet<>();

  /** Returns a tree's entries. */
  List<Entry> list(FileTree tree, TaskSettings settings, boolean keepsLinks)
      throws FilterException {
    List<Entry> entries = TreeWalk.list(tree, settings, keepsLinks);
    if (!tree.has(FileTree.Option.ANT_PATTERNS) && Files.isDirectory(tree.root)) {
      for (String pattern : tree.includes) {
        if (!tree.has(FileTree.Option.GIT_PATTERNS) || !pattern.startsWith("!")) {
          check(pattern, tree, entries, settings);
        }
      }
    }
    return entries;
  }

  private void check(String pattern, FileTree tree, List<Entry> entries, TaskSettings settings) {
    Choice include = tree.onlyIncluding(pattern).choice();
    Predicate<Entry> matches =
        entry -> include.selects(List.of(entry.name().split("/", -1)), entry.isFolder());
    boolean folder = false;
    for (Entry entry : entries) {
      if (matches.test(entry)) {
        if (!entry.isFolder()) {
          matched.add(pattern);
          return;
        }
        folder |= !entry.name().isEmpty();
      }
    }
    if (isHidden(matches, tree, settings)) {
      boolean git = tree.has(FileTree.Option.GIT_IGNORE);
      String problem =
          (git ? "git ignores" : "a default exclude hides")
              + " all that the include "
              + pattern
              + " matches";
      unmatched.put(
          pattern,
          Problems.at(tree.root, FileNames.escape(problem))
              .with(git ? Remedy.TAKE_IGNORED : Remedy.DROP_DEFAULT_EXCLUDES));
      return;
    }
    String hint =
        folder && !pattern.matches(".*[*/]")
            ? ": a folder's content is " + pattern + "/**"
            : pattern.contains("/") ? "" : ": the pattern for any depth is **/" + pattern;
    unmatched.putIfAbsent(
        pattern,
        Problems.at(
            tree.root,
            FileNames.escape(
                "no file matches the include "
                    + pattern
                    + (tree.has(FileTree.Option.GIT_PATTERNS) ? "" : hint))));
  }

  private static boolean isHidden(Predicate<Entry> matches, FileTree tree, TaskSettings settings) {
    try {
      TaskSettings quiet = settings.changed(draft -> draft.listener = new Listener() {});
      return TreeWalk.list(tree.withHidden(), quiet, false).stream()
          .anyMatch(matches.and(Entry::isFile));
    } catch (FilterException e) {
      // What is left out need not be readable.
      return false;
    }
  }

  void warn(Listener listener) {
    unmatched.keySet().removeAll(matched);
    unmatched.values().forEach(listener::warn);
  }
}
