package org.filterchain.maven.copying;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

/** Copies a POM's resources. Where several have one destination, only one of them is written. */
public record ResourceCopy(
    Tasks plain, Tasks filtering, Tasks forProperties, Rules rules, Increment increment) {
  /**
   * Which files go where.
   *
   * @param excluded the patterns of what no resource includes
   * @param unfiltered the extensions of the files that are copied as they are
   * @param emptyFolders whether folders are copied that get no file
   * @param names gives the name that a file of a filtered resource has at its destination
   */
  public record Rules(
      List<String> excluded,
      List<String> unfiltered,
      Overwriting overwriting,
      boolean emptyFolders,
      UnaryOperator<String> names) {}

  /** The file that has a destination so far. */
  private record Claim(Folder folder, Group group, String name) {}

  /** A resource whose paths are resolved. */
  private record Folder(ResourceFiles files, Path target) {}

  /** The files of one resource that go the same way: each name, and its new one. */
  private record Group(FileTree tree, Tasks tasks, Path folder, Map<String, String> files) {
    Summary copyWith(Tasks used) throws IOException {
      return used.copy(tree.mapped(name -> Optional.ofNullable(files.get(name))), folder);
    }
  }

  /** Copies the resources; if it is strict, all of them or none. */
  public Summary run(List<Resource> resources, Path base, Path output, boolean strict)
      throws IOException {
    List<Folder> folders = new ArrayList<>();
    for (Resource resource : resources) {
      Path target = output.resolve(requireNonNullElse(resource.getTargetPath(), "")).normalize();
      Path root = base.resolve(resource.getDirectory());
      folders.add(new Folder(new ResourceFiles(resource, root, rules.excluded()), target));
    }
    for (Folder folder : folders) {
      removeOrphans(folder);
    }
    List<Group> groups = new ArrayList<>();
    Map<Path, Claim> claims = new HashMap<>();
    for (Folder folder : folders) {
      if (Files.isDirectory(folder.files().root())) {
        groups.addAll(groupsOf(folder, claims));
      }
    }
    groups.removeIf(group -> group.files().isEmpty());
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
    for (Folder folder : folders) {
      if (Files.isDirectory(folder.files().root())) {
        Files.createDirectories(output);
        for (String name : rules.emptyFolders() ? folder.files().folders() : List.<String>of()) {
          Files.createDirectories(folder.target().resolve(name));
        }
      }
    }
    return summary;
  }

  /** This goes first, as another resource may have a file for the same destination. */
  private void removeOrphans(Folder folder) throws IOException {
    for (String name : increment.deleted(folder.files())) {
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
    return folder.files().resource().isFiltering() ? rules.names().apply(name) : name;
  }

  private List<Group> groupsOf(Folder folder, Map<Path, Claim> claims) throws IOException {
    Resource resource = folder.files().resource();
    FileTree tree = folder.files().tree();
    List<Group> groups =
        Stream.of(plain, filtering, forProperties)
            .map(tasks -> new Group(tree, tasks, folder.target(), new HashMap<>()))
            .toList();

    for (Map.Entry<String, Path> file : folder.files().byName(plain).entrySet()) {
      String name = file.getKey();
      String extension = name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
      boolean filtered =
          resource.isFiltering()
              && rules.unfiltered().stream().noneMatch(extension::equalsIgnoreCase);
      String renamed = renamed(folder, name);
      Path result = folder.target().resolve(renamed);
      Claim rival = claims.get(result);
      // Two files of one resource are left to collide, which is an error.
      if (rival != null && !rival.folder().equals(folder)) {
        if (!rules.overwriting().replacesFresh(filtered)) {
          continue;
        }
        rival.group().files().remove(rival.name());
      }
      Group group = groups.get(!filtered ? 0 : extension.equals("properties") ? 2 : 1);
      claims.put(result, new Claim(folder, group, name));
      if (increment.needs(file.getValue(), result)
          && rules.overwriting().writes(file.getValue(), filtered, result)) {
        group.files().put(name, renamed);
      }
    }
    return groups;
  }
}
