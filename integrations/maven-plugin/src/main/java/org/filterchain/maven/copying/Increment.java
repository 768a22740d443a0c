package org.filterchain.maven.copying;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.sonatype.plexus.build.incremental.BuildContext;

/** What has changed since an IDE's last build. On the command line, that is everything. */
public final class Increment {
  private final BuildContext context;
  private final boolean whole;

  /** Creates the increment of results that all rest on some files, such as those of the values. */
  public Increment(BuildContext context, List<Path> shared) {
    this.context = context;
    this.whole =
        !context.isIncremental() || shared.stream().map(Path::toFile).anyMatch(context::hasDelta);
  }

  public boolean needs(Path source, Path result) {
    return whole || context.hasDelta(source.toFile()) || !Files.exists(result);
  }

  /** Returns the names of the files that a resource had in the last build, and has no longer. */
  List<String> deleted(ResourceFiles files) {
    return context.isIncremental()
        ? files.scan(context.newDeleteScanner(files.root().toFile()))
        : List.of();
  }

  /** Tells the IDE of a result that may have changed behind its back. */
  public void refresh(Path result) {
    context.refresh(result.toFile());
  }
}
