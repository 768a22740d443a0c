package org.filterchain.tasks.build;

import java.io.IOException;
import java.nio.file.Path;
import org.filterchain.frontend.tree.Node;
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.FileNames;

/** The {@code mkdir} task. */
final class MkdirTask {
  private MkdirTask() {}

  static TaskAction prepare(Node node, ProjectState project) {
    Path folder = node.allow("dir", "").requiredPath("dir");
    return () -> {
      try {
        project.tasks(node).createFolders(folder);
      } catch (IOException e) {
        throw Resources.failure(
            node,
            FileNames.forMessage(folder) + " cannot be created: " + FailureMessages.describe(e));
      }
    };
  }
}
