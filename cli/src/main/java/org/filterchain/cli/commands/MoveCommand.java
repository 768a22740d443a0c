package org.filterchain.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.filterchain.cli.options.Usage;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Summary;
import org.filterchain.tasks.Tasks;

/** {@code move}: filters files to a destination, and removes the sources. */
final class MoveCommand extends TransferCommand {
  @Override
  public Usage usage() {
    return transferUsage("move", "Copy, and remove each source once its result is safely on disk.")
        .withExample("'fixcrlf lf' inbox done");
  }

  @Override
  Summary intoFolder(Tasks tasks, List<FileTree> sources, Path folder) throws IOException {
    return tasks.move(sources, folder);
  }

  @Override
  void toFile(Tasks tasks, Path source, Path destination) throws IOException {
    tasks.moveFile(source, destination);
  }
}
