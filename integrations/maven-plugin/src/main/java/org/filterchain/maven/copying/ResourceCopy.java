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
import org.apache.maven.model.Resource;
import org.filterchain.syntax.Problem;
import org.filterchain.tasks.DryRun;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Listener;
import org.filterchain.tasks.Summary;
import org.filterchain.tasks.Tasks;
import org.filterchain.text.FilterException;

/**
 * Copies a POM's resources. It first decides which file gets each destination, so a destination
 * that several resources share is written only once.
 *
 * @param plain copies the files that are not filtered
 * @param filtering copies the filtered files, except for properties files
 * @param filteringProperties copies the filtered properties files, which can have their own
 *     encoding
 */
public record ResourceCopy(
    Tasks plain,
    Tasks filtering,
    Tasks filteringProperties,
    Rules rules,
    IncrementalBuild incrementalBuild) {
  /**
   * The settings that decide which files go where.
   *
   * @param defaultExcludes patterns that are excluded from every resource
   * @param unfilteredExtensions the extensions of the files that are never filtered
   * @param includeEmptyFolders whether to create folders that get no file
   * @param nameMapper maps the name of a file in a filtered resource to its name at the destination
   */
  public record Rules(
      List<String> defaultExcludes,
      List<String> unfilteredExtensions,
      OverwritePolicy overwritePolicy,
      boolean includeEmptyFolders,
      UnaryOperator<String> nameMapper) {}

  /** The file that holds a destination, until one of a later resource replaces it. */
  private record Claim(ResolvedResource resource, FileGroup group, String name) {}

  /** A resource whose paths are resolved. */
  private record ResolvedResource(ResourceFiles files, Path target) {}

  /**
   * The files of one resource that the same {@link Tasks} copy. {@code files} maps each source name
   * to its name in {@code target}.
   */
  private record FileGroup(FileTree tree, Tasks tasks, Path target, Map<String, String> files) {
    Summary copyWith(Tasks used) throws IOException {
      return used.copy(tree.mapped(name -> Optional.ofNullable(files.get(name))), target);
    }
  }

  /**
   * Copies the resources. If {@code strict} is set, none is written unless all of them can be
   * filtered.
   */
  public Summary run(List<Resource> resources, Path base, Path output, boolean strict)
      throws IOException {
    List<ResolvedResource> resolvedResources = new ArrayList<>();
    for (Resource resource : resources) {
      Path target = output.resolve(requireNonNullElse(resource.getTargetPath(), "")).normalize();
      Path root = base.resolve(resource.getDirectory());
      resolvedResources.add(
          new ResolvedResource(new ResourceFiles(resource, root, rules.defaultExcludes()), target));
    }
    for (ResolvedResource resolved : resolvedResources) {
      deleteStaleResults(resolved);
    }
    List<FileGroup> groups = new ArrayList<>();
    Map<Path, Claim> claims = new HashMap<>();
    for (ResolvedResource resolved : resolvedResources) {
      if (Files.isDirectory(resolved.files().root())) {
        groups.addAll(groupsOf(resolved, claims));
      }
    }
    groups.removeIf(group -> group.files().isEmpty());
    // A strict copy of a single group checks all its files before it writes one.
    if (strict && groups.size() > 1) {
      checkInDryRun(groups);
    }
    Summary summary = Summary.NOTHING;
    for (FileGroup group : groups) {
      try {
        summary = summary.plus(group.copyWith(group.tasks()));
      } finally {
        group
            .files()
            .values()
            .forEach(name -> incrementalBuild.refresh(group.target().resolve(name)));
      }
    }
    for (ResolvedResource resolved : resolvedResources) {
      if (Files.isDirectory(resolved.files().root())) {
        Files.createDirectories(output);
        if (rules.includeEmptyFolders()) {
          for (String name : resolved.files().folders()) {
            Files.createDirectories(resolved.target().resolve(name));
          }
        }
      }
    }
    return summary;
  }

  /**
   * Deletes the results of deleted sources. This must precede the copy, because another resource
   * may have a file for the same destination.
   */
  private void deleteStaleResults(ResolvedResource resolved) throws IOException {
    for (String name : incrementalBuild.deletedFiles(resolved.files())) {
      Path result = resolved.target().resolve(targetName(resolved, name)).normalize();
      if (result.startsWith(resolved.target()) && Files.isRegularFile(result)) {
        Files.delete(result);
        incrementalBuild.refresh(result);
      }
    }
  }

  /** Filters every group without writing, and throws the problems of all of them together. */
  private void checkInDryRun(List<FileGroup> groups) throws IOException {
    List<Problem> problems = new ArrayList<>();
    for (FileGroup group : groups) {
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

  private String targetName(ResolvedResource resolved, String name) {
    return resolved.files().resource().isFiltering() ? rules.nameMapper().apply(name) : name;
  }

  /**
   * Sorts a resource's files into groups, and removes from earlier groups the files that they
   * replace.
   */
  private List<FileGroup> groupsOf(ResolvedResource resolved, Map<Path, Claim> claims)
      throws IOException {
    FileTree tree = resolved.files().tree();
    FileGroup plainGroup = new FileGroup(tree, plain, resolved.target(), new HashMap<>());
    FileGroup filteredGroup = new FileGroup(tree, filtering, resolved.target(), new HashMap<>());
    FileGroup propertiesGroup =
        new FileGroup(tree, filteringProperties, resolved.target(), new HashMap<>());

    for (Map.Entry<String, Path> file : resolved.files().byName(plain).entrySet()) {
      String name = file.getKey();
      String extension = name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
      boolean filtered =
          resolved.files().resource().isFiltering()
              && rules.unfilteredExtensions().stream().noneMatch(extension::equalsIgnoreCase);
      String targetName = targetName(resolved, name);
      Path result = resolved.target().resolve(targetName);
      Claim earlier = claims.get(result);
      // If two files of the same resource collide, both are kept, so that the copy reports it.
      if (earlier != null && !earlier.resource().equals(resolved)) {
        if (!rules.overwritePolicy().replacesEarlierResource(filtered)) {
          continue;
        }
        earlier.group().files().remove(earlier.name());
      }
      FileGroup group = plainGroup;
      if (filtered) {
        group = extension.equals("properties") ? propertiesGroup : filteredGroup;
      }
      claims.put(result, new Claim(resolved, group, name));
      if (incrementalBuild.needsUpdate(file.getValue(), result)
          && rules.overwritePolicy().shouldWrite(file.getValue(), filtered, result)) {
        group.files().put(name, targetName);
      }
    }
    return List.of(plainGroup, filteredGroup, propertiesGroup);
  }
}
