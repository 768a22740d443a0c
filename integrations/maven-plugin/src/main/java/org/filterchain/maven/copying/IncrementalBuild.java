package org.filterchain.maven.copying;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.sonatype.plexus.build.incremental.BuildContext;

/**
 * Determines which results are out of date since an IDE's last build. On the command line, all of
 * them count as out of date.
 */
public final class IncrementalBuild {
  private final BuildContext context;
  private final boolean rebuildAll;

  /**
   * Every result depends on {@code sharedInputs}, such as value files, so a change to one of those
   * rebuilds everything.
   */
  public IncrementalBuild(BuildContext context, List<Path> sharedInputs) {
    this.context = context;
    this.rebuildAll =
        !context.isIncremental()
            || sharedInputs.stream().map(Path::toFile).anyMatch(context::hasDelta);
  }

  public boolean needsUpdate(Path source, Path result) {
    return rebuildAll || context.hasDelta(source.toFile()) || !Files.exists(result);
  }

  /** Returns the names of the files that a resource had in the last build, and has no longer. */
  List<String> deletedFiles(ResourceFiles files) {
    return context.isIncremental()
        ? files.scan(context.newDeleteScanner(files.root().toFile()))
        : List.of();
  }

  /** Tells the IDE of a result that may have been changed outside it. */
  public void refresh(Path result) {
    context.refresh(result.toFile());
  }
}
