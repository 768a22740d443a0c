package org.filterchain.tasks;

import java.nio.file.Files;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.filterchain.frontend.globs.Glob;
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
        check(pattern, tree, entries, settings);
      }
    }
    return entries;
  }

  private void check(String pattern, FileTree tree, List<Entry> entries, TaskSettings settings) {
    Glob glob = new Glob(pattern, !tree.has(FileTree.Option.IGNORE_CASE));
    boolean folder = false;
    for (Entry entry : entries) {
      if (glob.matches(List.of(entry.name().split("/", -1)))) {
        if (!entry.isFolder()) {
          matched.add(pattern);
          return;
        }
        folder |= !entry.name().isEmpty();
      }
    }
    if (isHidden(glob, tree, settings)) {
      unmatched.put(
          pattern,
          Problems.at(
                  tree.root,
                  FileNames.escape(
                      "a default exclude hides all that the include " + pattern + " matches"))
              .with(Remedy.DROP_DEFAULT_EXCLUDES));
      return;
    }
    String hint =
        folder && !pattern.matches(".*[*/]")
            ? ": a folder's content is " + pattern + "/**"
            : pattern.contains("/") ? "" : ": the pattern for any depth is **/" + pattern;
    unmatched.putIfAbsent(
        pattern,
        Problems.at(tree.root, FileNames.escape("no file matches the include " + pattern + hint)));
  }

  private static boolean isHidden(Glob include, FileTree tree, TaskSettings settings) {
    try {
      TaskSettings quiet = settings.changed(draft -> draft.listener = new Listener() {});
      return !tree.has(FileTree.Option.NO_DEFAULT_EXCLUDES)
          && TreeWalk.list(tree.with(FileTree.Option.NO_DEFAULT_EXCLUDES), quiet, false).stream()
              .anyMatch(
                  entry -> entry.isFile() && include.matches(List.of(entry.name().split("/", -1))));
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
