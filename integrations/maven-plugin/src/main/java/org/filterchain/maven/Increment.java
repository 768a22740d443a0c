package org.filterchain.maven;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.maven.model.Resource;
import org.codehaus.plexus.util.Scanner;
import org.sonatype.plexus.build.incremental.BuildContext;

/** What has changed since an IDE's last build. On the command line, that is everything. */
final class Increment {
  private final BuildContext context;
  private final boolean whole;

  /** Creates the increment of results that all rest on some files, such as those of the values. */
  Increment(BuildContext context, List<Path> shared) {
    this.context = context;
    this.whole =
        !context.isIncremental() || shared.stream().map(Path::toFile).anyMatch(context::hasDelta);
  }

  boolean needs(Path source, Path result) {
    return whole || context.hasDelta(source.toFile()) || !Files.exists(result);
  }

  /** Returns the names of the files that a resource had in the last build, and has no longer. */
  List<String> deleted(Path root, Resource resource) {
    if (!context.isIncremental()) {
      return List.of();
    }
    Scanner scanner = context.newDeleteScanner(root.toFile());
    scanner.setIncludes(
        resource.getIncludes().isEmpty()
            ? new String[] {"**"}
            : resource.getIncludes().toArray(new String[0]));
    scanner.setExcludes(resource.getExcludes().toArray(new String[0]));
    scanner.scan();
    return Arrays.stream(scanner.getIncludedFiles())
        .map(name -> name.replace(File.separatorChar, '/'))
        .toList();
  }

  /** Tells the IDE of a result that may have changed behind its back. */
  void refresh(Path result) {
    context.refresh(result.toFile());
  }
}
