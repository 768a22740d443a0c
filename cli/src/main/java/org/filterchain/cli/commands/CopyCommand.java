package org.filterchain.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.filterchain.cli.options.Usage;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Summary;
import org.filterchain.tasks.Tasks;
import org.filterchain.text.FilterException;

/** {@code copy}: filters files to a destination. */
final class CopyCommand extends TransferCommand {
  @Override
  public Usage usage() {
    return transferUsage("copy", "Filter files, and the content of folders, into DEST.")
        .withExample("--strict -Dversion=1.2 'expandproperties escape=auto' src out");
  }

  @Override
  Summary intoFolder(Tasks tasks, List<FileTree> sources, Path folder) throws IOException {
    return tasks.copy(sources, folder);
  }

  @Override
  void toFile(Tasks tasks, Path source, Path destination) throws IOException {
    try {
      tasks.copyFile(source, destination);
    } catch (FilterException e) {
      throw OutputOption.unwrapBrokenPipe(e, destination);
    }
  }
}
