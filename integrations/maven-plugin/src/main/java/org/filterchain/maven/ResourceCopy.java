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
import org.filterchain.syntax.Problem;
import org.filterchain.tasks.DryRun;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Listener;
import org.filterchain.tasks.Summary;
import org.filterchain.tasks.Tasks;
import org.filterchain.text.FilterException;

/**
 * Copies a POM's resources. Where several have one destination, only the last is written.
 *
 * @param excluded the patterns of what no resource includes
 * @param unfiltered the extensions of the files that are copied as they are
 * @param names gives the name that a file of a filtered resource has at its destination
 */
record ResourceCopy(
    Tasks plain,
    Tasks filtering,
    Tasks forProperties,
    List<String> excluded,
    List<String> unfiltered,
    UnaryOperator<String> names,
    Increment increment) {
  /** A resource whose paths are resolved. */
  private record Folder(Resource resource, Path root, Path target) {}

  /** The files of one resource that go the same way: each name, and its new one. */
  private record Group(FileTree tree, Tasks tasks, Path folder, Map<String, String> files) {
    Summary copyWith(Tasks used) throws IOException {
      return used.copy(tree.mapped(name -> Optional.ofNullable(files.get(name))), folder);
    }
  }

  /** Copies the resources; if it is strict, all of them or none. */
  Summary run(List<Resource> resources, Path base, Path output, boolean strict) throws IOException {
    List<Folder> folders = new ArrayList<>();
    for (Resource resource : resources) {
      Path target = output.resolve(requireNonNullElse(resource.getTargetPath(), "")).normalize();
      folders.add(new Folder(resource, base.resolve(resource.getDirectory()), target));
    }
    for (Folder folder : folders) {
      removeOrphans(folder);
    }
    List<Group> groups = new ArrayList<>();
    Set<Path> taken = new HashSet<>();
    for (int i = folders.size() - 1; i >= 0; i--) {
      if (Files.isDirectory(folders.get(i).root())) {
        groups.addAll(0, groupsOf(folders.get(i), taken));
      }
    }
    if (strict && groups.size() > 1) {
      rehearse(groups);
    }
    Summary summary = Summary.NOTHING;
    for (Group group : groups) {
      try {
        summary = summary.plus(group.copyWith(group.tasks()));
      } finally {
        group.files().values().forEach(name -> increment.refresh(group.folder().resolve(name)));
      }
    }
    return summary;
  }

  /** This goes first, as another resource may have a file for the same destination. */
  private void removeOrphans(Folder folder) throws IOException {
    for (String name : increment.deleted(folder.root(), folder.resource())) {
      Path result = folder.target().resolve(renamed(folder, name)).normalize();
      if (result.startsWith(folder.target()) && Files.isRegularFile(result)) {
        Files.delete(result);
        increment.refresh(result);
      }
    }
  }

  private void rehearse(List<Group> groups) throws IOException {
    List<Problem> problems = new ArrayList<>();
    for (Group group : groups) {
      try (DryRun dryRun = new DryRun()) {
        if (!group.tasks().equals(plain)) {
          group.copyWith(group.tasks().withDryRun(dryRun).withListener(new Listener() {}));
        }
      } catch (FilterException e) {
        problems.addAll(e.problems());
      }
    }
    if (!problems.isEmpty()) {
      throw new FilterException(problems, null);
    }
  }

  private String renamed(Folder folder, String name) {
    return folder.resource().isFiltering() ? names.apply(name) : name;
  }

  private List<Group> groupsOf(Folder folder, Set<Path> taken) throws IOException {
    Resource resource = folder.resource();
    FileTree tree =
        FileTree.of(folder.root())
            .include(resource.getIncludes().toArray(new String[0]))
            .exclude(resource.getExcludes().toArray(new String[0]))
            .exclude(excluded.toArray(new String[0]))
            .with(
                FileTree.Option.ANT_PATTERNS,
                FileTree.Option.FOLLOW_LINKS,
                FileTree.Option.NO_DEFAULT_EXCLUDES);
    List<Group> groups =
        Stream.of(plain, filtering, forProperties)
            .map(tasks -> new Group(tree, tasks, folder.target(), new HashMap<>()))
            .toList();
    Set<Path> own = new HashSet<>();
    for (Path file : plain.list(tree)) {
      String name = folder.root().relativize(file).toString().replace(File.separatorChar, '/');
      String extension = name.substring(name.lastIndexOf('.') + 1);
      boolean filtered =
          resource.isFiltering() && unfiltered.stream().noneMatch(extension::equalsIgnoreCase);
      String renamed = renamed(folder, name);
      Path result = folder.target().resolve(renamed);
      own.add(result);
      if (!taken.contains(result) && increment.needs(file, result)) {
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
