package org.filterchain.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.filterchain.cli.run.CommandRun;
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.FileNames;
import org.filterchain.tasks.git.GitIgnoreMatcher;

/**
 * Warns once if {@code apply -i} has changed a file that git ignores, since git cannot undo that. A
 * file that the user named as an operand gets no warning.
 */
final class IgnoredFileWarning implements Consumer<Path> {
  private final CommandRun run;
  private final Set<Path> named;
  private final GitIgnoreMatcher ignored;
  private boolean warned;

  IgnoredFileWarning(CommandRun run, List<String> operands) {
    this.run = run;
    this.named = operands.stream().map(Path::of).collect(Collectors.toSet());
    this.ignored = run.gitRepositories().ignoreMatcher(null);
  }

  @Override
  public void accept(Path written) {
    try {
      if (!warned && !named.contains(written) && ignored.isIgnored(written.toRealPath(), false)) {
        warn(
            FileNames.forMessage(written)
                + ": changed, although git ignores it: `filterchain edit` leaves such files out");
      }
    } catch (IOException e) {
      warn(
          "filterchain: cannot tell whether git ignores a changed file: "
              + FailureMessages.describe(e));
    }
  }

  private void warn(String message) {
    warned = true;
    run.progress().warn(message);
  }
}
