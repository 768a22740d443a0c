package org.filterchain.maven;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.maven.model.Resource;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Summary;
import org.filterchain.tasks.Tasks;

/**
 * Copies a POM's resources. Where several have one destination, only the last is written.
 *
 * @param unfiltered the extensions of the files that are copied as they are
 * @param names gives the name that a file of a filtered resource has at its destination
 */
record ResourceCopy(
    Tasks plain,
    Tasks filtering,
    Tasks forProperties,
    List<String> unfiltered,
    UnaryOperator<String> names) {
  /** The files of one resource that go the same way: each name, and its new one. */
  private record Group(FileTree tree, Tasks tasks, Path folder, Map<String, String> files) {}

  Summary run(List<Resource> resources, Path base, Path output) throws IOException {
    List<Group> groups = new ArrayList<>();
    Set<Path> taken = new HashSet<>();
    for (int i = resources.size() - 1; i >= 0; i--) {
      Resource resource = resources.get(i);
      Path root = base.resolve(resource.getDirectory());
      if (Files.isDirectory(root)) {
        groups.addAll(
            0,
            groupsOf(
                resource,
                root,
                output.resolve(requireNonNullElse(resource.getTargetPath(), "")).normalize(),
                taken));
      }
    }
    Summary summary = Summary.NOTHING;
    for (Group group : groups) {
      summary =
          summary.plus(
              group
                  .tasks()
                  .copy(
                      group.tree().mapped(name -> Optional.ofNullable(group.files().get(name))),
                      group.folder()));
    }
    return summary;
  }

  private List<Group> groupsOf(Resource resource, Path root, Path folder, Set<Path> taken)
      throws IOException {
    FileTree tree =
        FileTree.of(root)
            .include(resource.getIncludes().toArray(new String[0]))
            .exclude(resource.getExcludes().toArray(new String[0]))
            .with(FileTree.Option.ANT_PATTERNS, FileTree.Option.FOLLOW_LINKS);
    List<Group> groups =
        Stream.of(plain, filtering, forProperties)
            .map(tasks -> new Group(tree, tasks, folder, new HashMap<>()))
            .toList();
    Set<Path> own = new HashSet<>();
    for (Path file : plain.list(tree)) {
      String name = root.relativize(file).toString().replace(File.separatorChar, '/');
      String extension = name.substring(name.lastIndexOf('.') + 1);
      boolean filtered =
          resource.isFiltering() && unfiltered.stream().noneMatch(extension::equalsIgnoreCase);
      String renamed = resource.isFiltering() ? names.apply(name) : name;
      own.add(folder.resolve(renamed));
      if (!taken.contains(folder.resolve(renamed))) {
        groups
            .get(!filtered ? 0 : extension.equals("properties") ? 2 : 1)
            .files()
            .put(name, renamed);
      }
    }
    taken.addAll(own);
    return groups.stream().filter(group -> !group.files().isEmpty()).toList();
  }
}
