package org.filterchain.maven;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.filterchain.Chain;
import org.filterchain.maven.copying.IncrementalBuild;
import org.filterchain.syntax.Problem;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Listener;
import org.filterchain.tasks.Summary;
import org.filterchain.tasks.Tasks;

/** Filters a folder into another. A file is written only if its content changes. */
@Mojo(name = "filter", defaultPhase = LifecyclePhase.PROCESS_RESOURCES, threadSafe = true)
public final class FilterMojo extends TreeMojo {
  @Override
  void run(Chain built, FileTree source, Path target) throws IOException {
    Tasks tasks = tasks(built);
    IncrementalBuild incrementalBuild = incrementalBuild(built, List.of());
    if (!incrementalBuild.needsUpdate(sourceDirectory.toPath(), target)) {
      return;
    }
    Listener warnings = tasks.listener();
    Listener log =
        new Listener() {
          @Override
          public void warn(Problem problem) {
            warnings.warn(problem);
          }

          @Override
          public void finished(Summary summary) {
            getLog().info(summary.toString());
          }
        };
    try {
      tasks.withListener(log).copy(source, target);
    } finally {
      incrementalBuild.refresh(target);
    }
  }
}
