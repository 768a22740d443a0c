package org.filterchain.cli.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.filterchain.cli.run.CommandRun;
import org.filterchain.messages.FileNames;
import org.filterchain.tasks.git.GitRepositories;
import org.jspecify.annotations.Nullable;

/**
 * Warns once if {@code edit} changes a file of a submodule, a nested clone or another worktree. The
 * user reviews an edit with {@code git diff}, which does not show such a change.
 */
final class OtherRepositoryWarning implements Consumer<Path> {
  private final CommandRun run;
  private final List<Path> operands;

  // These are set when the first file changes, so that a run which changes none pays nothing.
  private @Nullable GitRepositories repositories;
  private final Set<Path> homes = new HashSet<>();

  private final Set<Path> checkedFolders = new HashSet<>();
  private boolean warned;

  OtherRepositoryWarning(CommandRun run, List<Path> operands) {
    this.run = run;
    this.operands = operands;
  }

  @Override
  public void accept(Path written) {
    if (warned
        || !(checkedFolders.add(written.resolveSibling("")) || Files.isSymbolicLink(written))) {
      return;
    }
    if (repositories == null) {
      repositories = run.gitRepositories();
      repositories.workingTreeOf(repositories.workingFolder()).ifPresent(homes::add);
      for (Path operand : operands) {
        realFolderOf(operand).flatMap(repositories::homeOf).ifPresent(homes::add);
      }
    }
    Optional<Path> other =
        realFolderOf(written)
            .flatMap(repositories::workingTreeOf)
            .filter(tree -> !homes.contains(tree) && homes.stream().anyMatch(tree::startsWith));
    if (other.isPresent()) {
      warned = true;
      run.progress()
          .warn(
              "%s: it is a repository of its own, so `git diff` does not show the changes in it: %s skips it"
                  .formatted(FileNames.forMessage(other.get()), EditCommand.ONE_REPOSITORY));
    }
  }

  private static Optional<Path> realFolderOf(Path path) {
    try {
      Path real = path.toRealPath();
      return Optional.ofNullable(Files.isDirectory(real) ? real : real.getParent());
    } catch (IOException e) {
      // The task reports a path that is missing.
      return Optional.empty();
    }
  }
}
