package org.filterchain.maven;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Tasks;

/** Filters a folder into another. A file is written only if its content changes. */
@Mojo(name = "filter", defaultPhase = LifecyclePhase.PROCESS_RESOURCES, threadSafe = true)
public final class FilterMojo extends TreeMojo {
  @Override
  void run(Tasks tasks, FileTree source, Path target) throws IOException {
    getLog().info(tasks.copy(source, target).toString());
  }
}
