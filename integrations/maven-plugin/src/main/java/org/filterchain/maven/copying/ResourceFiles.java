package org.filterchain.maven.copying;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.maven.model.Resource;
import org.codehaus.plexus.util.DirectoryScanner;
import org.codehaus.plexus.util.Scanner;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Tasks;

/**
 * The files that the patterns of a resource choose.
 *
 * @param excluded the patterns of what no resource includes
 */
record ResourceFiles(Resource resource, Path root, List<String> excluded) {
  /** Returns a tree that has these files, and perhaps more. */
  FileTree tree() {
    FileTree all =
        FileTree.of(root)
            .with(
                FileTree.Option.ANT_PATTERNS,
                FileTree.Option.FOLLOW_LINKS,
                FileTree.Option.NO_DEFAULT_EXCLUDES);
    return hasMavensOwnPatterns() ? all : all.include(includes()).exclude(excludes());
  }

  /** Returns each file by its path from the root, with slashes. */
  Map<String, Path> byName(Tasks tasks) throws IOException {
    Map<String, Path> files = new LinkedHashMap<>();
    tasks.list(tree()).forEach(file -> files.put(slashed(root.relativize(file).toString()), file));
    if (hasMavensOwnPatterns()) {
      DirectoryScanner scanner = new DirectoryScanner();
      scanner.setBasedir(root.toFile());
      files.keySet().retainAll(new HashSet<>(scan(scanner)));
    }
    return files;
  }

  /**
   * Returns the names that these patterns choose among those that one of Maven's scanners finds.
   */
  List<String> scan(Scanner scanner) {
    scanner.setIncludes(includes().length == 0 ? new String[] {"**"} : includes());
    scanner.setExcludes(excludes());
    scanner.scan();
    return Arrays.stream(scanner.getIncludedFiles()).map(ResourceFiles::slashed).toList();
  }

  /** Returns the folders that these patterns choose, by their paths from the root. */
  List<String> folders() {
    DirectoryScanner scanner = new DirectoryScanner();
    scanner.setBasedir(root.toFile());
    scan(scanner);
    return List.of(scanner.getIncludedDirectories());
  }

  private boolean hasMavensOwnPatterns() {
    return Stream.concat(resource.getIncludes().stream(), resource.getExcludes().stream())
        .anyMatch(pattern -> pattern.matches("%(regex|ant)\\[.*]"));
  }

  private String[] includes() {
    return resource.getIncludes().toArray(new String[0]);
  }

  private String[] excludes() {
    return Stream.concat(resource.getExcludes().stream(), excluded.stream()).toArray(String[]::new);
  }

  private static String slashed(String name) {
    return name.replace(File.separatorChar, '/');
  }
}
