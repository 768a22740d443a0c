package org.filterchain.tasks.plan;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.Problem;
import org.filterchain.tasks.disk.Disk;
import org.filterchain.tasks.paths.FileProblems;
import org.filterchain.tasks.paths.PathIdentity;
import org.filterchain.tasks.paths.PathResolver;
import org.filterchain.tasks.paths.ResolvedPath;
import org.filterchain.tasks.walk.TreeEntry;
import org.filterchain.tasks.walk.TreeListing;
import org.filterchain.tasks.walk.TreeSpec;
import org.filterchain.tasks.walk.TreeWalk;
import org.filterchain.tasks.walk.UnmatchedIncludes;
import org.filterchain.tasks.walk.WalkContext;
import org.filterchain.tasks.write.TemporaryFile;
import org.filterchain.text.FilterException;

/**
 * Builds the {@link TransferPlan} of one task. A plan that would lose a file is refused, before
 * anything is written.
 */
public final class TransferPlanner {
  private final WalkContext walks;
  private final Consumer<Problem> warnings;
  private final UnmatchedIncludes unmatchedIncludes;
  private final PathResolver resolver = new PathResolver();

  /**
   * One {@code Path} instance for each destination folder, which its files share to save memory.
   */
  private final Map<Path, Path> internedFolders = new HashMap<>();

  /** The problems that make the whole plan unsafe. */
  private final List<Problem> refusals = new ArrayList<>();

  /** The failures of single files or folders, which do not stop the others. */
  private final List<FilterException> failures = new ArrayList<>();

  /** The sources of those failures. They have no transfer, but still must not be overwritten. */
  private final Map<PathIdentity, Path> failedSources = new HashMap<>();

  /** Creates the planner for one task. */
  public TransferPlanner(Disk disk, Consumer<Problem> warnings) {
    this.walks = new WalkContext(disk, warnings);
    this.warnings = warnings;
    this.unmatchedIncludes = new UnmatchedIncludes(disk);
  }

  /** Returns the plan that edits each file once, however many symlinks lead to it. */
  public TransferPlan inPlace(List<TreeSpec> trees) {
    List<Transfer> transfers = new ArrayList<>();
    Set<PathIdentity> edited = new HashSet<>();
    for (TreeSpec tree : trees) {
      // Symlinks come last, so that a file is reported under the name that git knows it by.
      List<TreeEntry> entries = new ArrayList<>(walk(tree.forEdit(), /* keepsLinks= */ false));
      entries.sort(
          Comparator.comparing(entry -> entry.isBehindSymlink() || !entry.isRegularFile()));
      for (TreeEntry entry : entries) {
        try {
          ResolvedPath from = entry.isFile() ? resolveSource(entry) : null;
          if (from != null && edited.add(from.identity())) {
            transfers.add(inPlace(entry, from));
          }
        } catch (FilterException e) {
          recordFailure(entry.path(), e);
        }
      }
    }
    unmatchedIncludes.warn(warnings);
    return new TransferPlan(transfers, failures);
  }

  private static Transfer inPlace(TreeEntry entry, ResolvedPath from) {
    TreeEntry.ParentFolder parent = entry.parent();
    return parent == null
        ? new Transfer(entry, from, entry.path(), null, from)
        : new Transfer(entry, from, parent.path(), entry.fileName(), from);
  }

  /** Returns the plan for one file. */
  public TransferPlan single(TreeSpec file, Path destination) throws FilterException {
    if (Files.isDirectory(file.root())) {
      throw new FilterException(
          FileProblems.at(file.root(), "it is a folder, so its destination must be one too"));
    }
    TreeListing listing = TreeWalk.list(file, walks, /* keepsLinks= */ false);
    FileProblems.throwAll(listing.failures().values());
    return new TransferPlan(List.of(transfer(listing.entries().get(0), destination)), List.of());
  }

  /** Returns the plan that copies or moves some trees into a folder. */
  public TransferPlan into(Path folder, List<MappedTree> sources) throws FilterException {
    List<Transfer> transfers = new ArrayList<>();
    for (MappedTree source : sources) {
      transfers.addAll(transfersOf(source, folder));
    }
    unmatchedIncludes.warn(warnings);
    Collisions collisions = new Collisions(transfers, failedSources);
    refusals.addAll(collisions.problems());
    if (!refusals.isEmpty()) {
      throw new FilterException(refusals, null);
    }
    return new TransferPlan(collisions.distinct(), failures);
  }

  private List<TreeEntry> walk(TreeSpec tree, boolean keepsLinks) {
    // A temporary file's name comes from a shell glob or from find. Nobody means to filter it.
    if (TemporaryFile.isTemporaryName(String.valueOf(tree.root().getFileName()))) {
      warnings.accept(TreeWalk.temporarySkipped(tree.root()));
      return List.of();
    }
    TreeListing listing = TreeWalk.list(tree, walks, keepsLinks);
    listing.failures().forEach(this::recordFailure);
    unmatchedIncludes.recordWalk(tree, listing.entries());
    return listing.entries();
  }

  private void recordFailure(Path source, FilterException failure) {
    failures.add(failure);
    try {
      failedSources.put(resolver.resolve(source).identity(), source);
    } catch (IOException e) {
      // The path cannot be resolved, so there is nothing to protect.
    }
  }

  private List<Transfer> transfersOf(MappedTree source, Path folder) throws FilterException {
    boolean mapped = source.mapper() != null;
    List<Transfer> planned = new ArrayList<>();
    Path failedFolder = null;
    for (TreeEntry entry : walk(source.tree(), !mapped)) {
      // Skip the content of a folder that failed. Writing it would create that folder with the
      // default mode, instead of its source's.
      if (failedFolder != null && entry.fromRoot().startsWith(failedFolder)) {
        continue;
      }
      Optional<Path> destination = destinationOf(entry, source, folder);
      try {
        if (destination.isPresent()) {
          planned.add(transfer(entry, destination.get()));
        }
      } catch (FilterException e) {
        recordFailure(entry.path(), e);
        if (entry.parent() == null) {
          return List.of();
        }
        failedFolder = entry.fromRoot();
      }
    }
    if (planned.isEmpty()) {
      return planned;
    }
    PathIdentity output = resolveOrFail(folder, "written").identity();
    PathIdentity root = resolveOrFail(source.tree().root(), "read").identity();
    if (output.isWithin(root) && !output.equals(root)) {
      dropEarlierOutput(planned, output, mapped);
    }
    dropEmptyFolders(planned, (mapped && !source.mapsFolders()) || !source.createsEmptyFolders());
    return planned;
  }

  private Transfer transfer(TreeEntry source, Path destination) throws FilterException {
    ResolvedPath from = resolveSource(source);
    boolean follow = source.linkTarget() == null;
    Path parent = destination.getParent();
    try {
      if (source.parent() == null || parent == null) {
        ResolvedPath to =
            follow ? resolver.resolve(destination) : resolver.resolveUnfollowed(destination);
        return new Transfer(source, from, destination, null, to);
      }
      Path folder = internedFolders.computeIfAbsent(parent, Function.identity());
      Path given = requireNonNull(destination.getFileName());
      Path name = given.equals(source.fileName()) ? source.fileName() : given;
      return new Transfer(source, from, folder, name, resolver.resolveChild(folder, name, follow));
    } catch (IOException e) {
      throw FileProblems.failure(destination, "written", e);
    }
  }

  private ResolvedPath resolveSource(TreeEntry source) throws FilterException {
    TreeEntry.ParentFolder parent = source.parent();
    try {
      if (parent != null) {
        resolver.checkFolderRealPath(parent.path(), parent.realPath());
      }
      if (parent != null && source.isRegularFile()) {
        return resolver.resolveRegularFile(parent.path(), source.fileName(), source.fileKey());
      }
      ResolvedPath resolved = resolver.resolve(source.path());
      resolver.checkRealPath(resolved, source.realPath());
      return resolved;
    } catch (IOException e) {
      throw FileProblems.failure(source.path(), "read", e);
    }
  }

  private ResolvedPath resolveOrFail(Path path, String action) throws FilterException {
    try {
      return resolver.resolve(path);
    } catch (IOException e) {
      throw FileProblems.failure(path, action, e);
    }
  }

  private Optional<Path> destinationOf(TreeEntry entry, MappedTree source, Path folder) {
    boolean isRoot = entry.isFolder() && entry.parent() == null;
    if (isRoot) {
      return Optional.of(folder);
    }
    if (source.mapper() != null && (!entry.isFolder() || source.mapsFolders())) {
      return mappedName(entry, source.mapper()).flatMap(name -> resolveInside(folder, name, entry));
    }
    // A file name may be invalid in the locale's encoding, so it is converted to a string only to
    // cross between file systems.
    return folder.getFileSystem().equals(entry.fileName().getFileSystem())
        ? Optional.of(folder.resolve(entry.fromRoot()))
        : resolveInside(folder, entry.name(), entry);
  }

  /**
   * Applies the mapper to an entry's name. A folder gets no transfer of its own if its new name
   * lacks the final slash, or has only dots and slashes. It is then created only if a file needs
   * it.
   */
  private Optional<String> mappedName(TreeEntry entry, Function<String, Optional<String>> mapper) {
    try {
      return entry.isFolder()
          ? mapper.apply(entry.name() + "/").filter(name -> name.matches("(?s).*[^./].*/"))
          : mapper.apply(entry.name());
    } catch (UncheckedIOException e) {
      if (!(e.getCause() instanceof FilterException failure)) {
        throw e;
      }
      refusals.addAll(failure.problems());
      return Optional.empty();
    }
  }

  private Optional<Path> resolveInside(Path folder, String name, TreeEntry entry) {
    String problem;
    try {
      Path base = folder.toAbsolutePath().normalize();
      Path normal = base.resolve(name).normalize();
      if (FileNames.isGarbled(name, entry.path())) {
        problem = "has lost the bytes that are not valid text: rename or exclude the file";
      } else if (normal.startsWith(base) && !normal.equals(base)) {
        return Optional.of(folder.resolve(base.relativize(normal)));
      } else {
        problem = "is outside " + FileNames.forMessage(folder) + ": change how it is renamed";
      }
    } catch (InvalidPathException e) {
      problem = "is not a valid path: " + e.getReason();
    }
    refusals.add(
        FileProblems.at(
            entry.path(), "its new name \"" + FileNames.escape(name) + "\" " + problem));
    return Optional.empty();
  }

  /**
   * Handles a destination folder inside the source tree. Its content is the output of an earlier
   * run, and is not copied again. With a mapper, only the files that this run would write count as
   * such output.
   */
  private static void dropEarlierOutput(
      List<Transfer> planned, PathIdentity output, boolean mapped) {
    Set<PathIdentity> outputs = new HashSet<>();
    for (Transfer transfer : planned) {
      if (!transfer.from().identity().isWithin(output)) {
        outputs.add(transfer.to().identity());
      }
    }
    Predicate<Transfer> isInOutput =
        transfer ->
            transfer.from().identity().isWithin(output)
                || transfer.from().unfollowed().identity().isWithin(output);
    Predicate<Transfer> isWrittenByThisRun =
        transfer -> outputs.contains(transfer.from().identity());
    planned.removeIf(
        transfer ->
            (mapped && !transfer.source().isFolder() ? isWrittenByThisRun : isInOutput)
                .test(transfer));
  }

  /**
   * Drops the folders that receive no file, if they are unselected or {@code evenIfSelected} is
   * set. A folder that receives something stays in the plan, so that its copy gets its mode.
   */
  private static void dropEmptyFolders(List<Transfer> planned, boolean evenIfSelected) {
    Predicate<Transfer> isDroppable =
        transfer ->
            transfer.source().kind() == TreeEntry.Kind.UNSELECTED_FOLDER
                || (evenIfSelected && transfer.source().isFolder());
    Set<Path> nonEmptyFolders = new HashSet<>();
    for (Transfer transfer : planned) {
      Path above =
          isDroppable.test(transfer) ? null : transfer.destination().toAbsolutePath().getParent();
      while (above != null && nonEmptyFolders.add(above)) {
        above = above.getParent();
      }
    }
    planned.removeIf(
        isDroppable.and(
            transfer -> !nonEmptyFolders.contains(transfer.destination().toAbsolutePath())));
  }
}
