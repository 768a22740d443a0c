package org.filterchain.maven;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.filterchain.Chain;
import org.filterchain.tasks.DryRun;
import org.filterchain.tasks.FileTree;

/** Writes nothing, and fails if the filter goal would change a file. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class CheckMojo extends TreeMojo {
  @Override
  void run(Chain built, FileTree source, Path target) throws IOException, MojoFailureException {
    try (DryRun dryRun = new DryRun()) {
      tasks(built).withDryRun(dryRun).copy(source, target);
      if (!dryRun.changes().isEmpty()) {
        throw new MojoFailureException(
            dryRun.changes().stream()
                .map(Path::toString)
                .collect(
                    Collectors.joining(
                        "\n", "These files are not current; the filter goal updates them:\n", "")));
      }
    }
    getLog().info("All files are current.");
  }
}
