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
 * A task that has been checked and has its chain built, with a record of the inputs that this
 * depended on.
 *
 * @param node the task, with its properties expanded
 * @param eventPosition the position of the {@link BuildEventLog} when the task was prepared
 * @param chainFileStats the stats of the files that its chain names; null if the task also depends
 *     on something that they do not cover, such as a folder's content
 */
record PreparedTask(
    Node node, TaskAction action, int eventPosition, @Nullable Map<Path, FileStat> chainFileStats) {
  /** Prepares a task with the properties and definitions as they are now. */
  static PreparedTask of(Element task, ProjectState project) throws IOException {
    int listings = project.scope.folderListingCount();
    project.chainFiles.clear();
    Node node = new Node(task.resolve(project.scope::property), project.scope);
    project.scope.register(node.element());
    TaskAction action = SupportedTasks.prepare(node, project);
    Map<Path, FileStat> chainFileStats = new HashMap<>();
    for (Path file : project.chainFiles) {
      if (Files.isRegularFile(file)) {
        chainFileStats.put(file, FileStat.followingSymlinks(file));
      } else if (Files.exists(file)
          && !Files.isDirectory(file)
          && !file.toString().equals("/dev/null")) {
        throw node.error(
            FileNames.forMessage(file)
                + " is a pipe or a device, and a build reads a chain's files more than once: save"
                + " it as a file");
      }
    }
    boolean statsCoverAllInputs =
        listings == project.scope.folderListingCount()
            && chainFileStats.keySet().containsAll(project.chainFiles);
    return new PreparedTask(
        node, action, project.events.position(), statsCoverAllInputs ? chainFileStats : null);
  }

  /** Returns whether preparing the task again now would give the same result. */
  boolean isUpToDate(ProjectState project) throws IOException {
    if (chainFileStats == null || !project.events.isAt(eventPosition)) {
      return false;
    }
    for (Map.Entry<Path, FileStat> file : chainFileStats.entrySet()) {
      if (!Files.exists(file.getKey())
          || !file.getValue().matches(FileStat.followingSymlinks(file.getKey()))) {
        return false;
      }
    }
    return true;
  }
}
