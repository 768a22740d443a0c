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
 * The files that the includes and excludes of one resource select.
 *
 * @param defaultExcludes patterns that are excluded in addition to the resource's own
 */
record ResourceFiles(Resource resource, Path root, List<String> defaultExcludes) {
  /**
   * Returns a tree of the selected files. If a pattern has a syntax that only Maven can match, the
   * tree has all files.
   */
  FileTree tree() {
    FileTree all =
        FileTree.of(root)
            .with(
                FileTree.Option.ANT_PATTERNS,
                FileTree.Option.FOLLOW_LINKS,
                FileTree.Option.NO_DEFAULT_EXCLUDES);
    return hasMavenOnlyPatterns() ? all : all.include(includes()).exclude(excludes());
  }

  /** Returns the selected files by their paths relative to the root, with forward slashes. */
  Map<String, Path> byName(Tasks tasks) throws IOException {
    Map<String, Path> files = new LinkedHashMap<>();
    tasks
        .list(tree())
        .forEach(file -> files.put(withSlashes(root.relativize(file).toString()), file));
    if (hasMavenOnlyPatterns()) {
      DirectoryScanner scanner = new DirectoryScanner();
      scanner.setBasedir(root.toFile());
      files.keySet().retainAll(new HashSet<>(scan(scanner)));
    }
    return files;
  }

  /**
   * Runs one of Maven's scanners with this resource's patterns, and returns the relative paths of
   * the files that it finds.
   */
  List<String> scan(Scanner scanner) {
    scanner.setIncludes(includes().length == 0 ? new String[] {"**"} : includes());
    scanner.setExcludes(excludes());
    scanner.scan();
    return Arrays.stream(scanner.getIncludedFiles()).map(ResourceFiles::withSlashes).toList();
  }

  /** Returns the selected folders, as paths relative to the root. */
  List<String> folders() {
    DirectoryScanner scanner = new DirectoryScanner();
    scanner.setBasedir(root.toFile());
    scan(scanner);
    return List.of(scanner.getIncludedDirectories());
  }

  private boolean hasMavenOnlyPatterns() {
    return Stream.concat(resource.getIncludes().stream(), resource.getExcludes().stream())
        .anyMatch(pattern -> pattern.matches("%(regex|ant)\\[.*]"));
  }

  private String[] includes() {
    return resource.getIncludes().toArray(new String[0]);
  }

  private String[] excludes() {
    return Stream.concat(resource.getExcludes().stream(), defaultExcludes.stream())
        .toArray(String[]::new);
  }

  private static String withSlashes(String name) {
    return name.replace(File.separatorChar, '/');
  }
}
