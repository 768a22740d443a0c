package org.filterchain.tasks.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.filterchain.frontend.tree.Node;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.Element;
import org.filterchain.tasks.paths.FileStat;
import org.jspecify.annotations.Nullable;

/**
 * A task that has been checked and has its chain, with what that rested on.
 *
 * @param node the task, with its properties expanded
 * @param moment how far the project's history had come
 * @param files the stamps of the files that its chain names; null if it rests on a folder's content
 */
record PreparedTask(Node node, TaskAction step, int moment, @Nullable Map<Path, FileStat> files) {
  /** Prepares a task with the properties and definitions as they are now. */
  static PreparedTask of(Element task, ProjectState project) throws IOException {
    int listings = project.scope.listings();
    project.chainFiles.clear();
    Node node = new Node(task.resolve(project.scope::property), project.scope);
    project.scope.register(node.element());
    TaskAction step = SupportedTasks.prepare(node, project);
    Map<Path, FileStat> files = new HashMap<>();
    for (Path file : project.chainFiles) {
      if (Files.isRegularFile(file)) {
        files.put(file, FileStat.followingSymlinks(file));
      } else if (Files.exists(file)
          && !Files.isDirectory(file)
          && !file.toString().equals("/dev/null")) {
        throw node.error(
            FileNames.shown(file)
                + " is a pipe or a device, and a build reads a chain's files more than once: save"
                + " it as a file");
      }
    }
    boolean stamped =
        listings == project.scope.listings() && files.keySet().containsAll(project.chainFiles);
    return new PreparedTask(node, step, project.history.moment(), stamped ? files : null);
  }

  /** Returns whether preparing the task now would give the same. */
  boolean isCurrent(ProjectState project) throws IOException {
    if (files == null || !project.history.isAt(moment)) {
      return false;
    }
    for (Map.Entry<Path, FileStat> file : files.entrySet()) {
      if (!Files.exists(file.getKey())
          || !file.getValue().matches(FileStat.followingSymlinks(file.getKey()))) {
        return false;
      }
    }
    return true;
  }
}
