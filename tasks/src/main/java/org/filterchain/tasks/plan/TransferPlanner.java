package org.filterchain.tasks.plan;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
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
import org.filterchain.tasks.paths.ResolvedPath;
import org.filterchain.tasks.paths.PathResolver;
import org.filterchain.tasks.walk.TreeEntry;
import org.filterchain.tasks.walk.TreeListing;
import org.filterchain.tasks.walk.TreeSpec;
import org.filterchain.tasks.walk.TreeWalk;
import org.filterchain.tasks.walk.UnmatchedIncludes;
import org.filterchain.tasks.write.TemporaryFile;
import org.filterchain.text.FilterException;

/** Makes one {@link TransferPlan}, or refuses it if it would lose a file, before anything is written. */
public final class TransferPlanner {
  private final Disk disk;
  private final Consumer<Problem> warnings;
  private final UnmatchedIncludes includes;
  private final PathResolver resolver = new PathResolver();

  /** One instance of each destination folder, for its files to share. */
  private final Map<Path, Path> folders = new HashMap<>();

  /** What makes the whole plan unsafe. */
  private final List<Problem> refusals = new ArrayList<>();

  /** What concerns one file alone. */
  private final List<FilterException> failures = new ArrayList<>();

  /** The sources that have failed so, and must still not be written over. */
  private final Map<PathIdentity, Path> leftOut = new HashMap<>();

  /** Prepares to plan one task. */
  public TransferPlanner(Disk disk, Consumer<Problem> warnings) {
    this.disk = disk;
    this.warnings = warnings;
    this.includes = new UnmatchedIncludes(disk);
  }

  /** Returns the plan that edits each file once, however many links lead to it. */
  public TransferPlan inPlace(List<TreeSpec> trees) {
    List<Transfer> transfers = new ArrayList<>();
    Set<PathIdentity> taken = new HashSet<>();
    for (TreeSpec tree : trees) {
      for (TreeEntry entry : walk(tree, false)) {
        try {
          ResolvedPath from = entry.isFile() ? routeOf(entry) : null;
          if (from != null && taken.add(from.identity())) {
            transfers.add(inPlace(entry, from));
          }
        } catch (FilterException e) {
          leaveOut(entry.path(), e);
        }
      }
    }
    includes.warn(warnings);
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
    TreeListing listing = TreeWalk.list(file, disk, warnings, false);
    FileProblems.throwAll(listing.failures().values());
    return new TransferPlan(List.of(transfer(listing.entries().get(0), destination)), List.of());
  }

  /** Returns the plan that puts some trees into a folder. */
  public TransferPlan into(Path folder, List<MappedTree> sources) throws FilterException {
    List<Transfer> transfers = new ArrayList<>();
    for (MappedTree source : sources) {
      transfers.addAll(transfersOf(source, folder));
    }
    includes.warn(warnings);
    Collisions collisions = new Collisions(transfers, leftOut);
    refusals.addAll(collisions.problems());
    if (!refusals.isEmpty()) {
      throw new FilterException(refusals, null);
    }
    return new TransferPlan(collisions.distinct(), failures);
  }

  private List<TreeEntry> walk(TreeSpec tree, boolean keepsLinks) {
    // Such a name comes from a wildcard or from find, and not from someone who means that file.
    if (TemporaryFile.isTemporaryName(String.valueOf(tree.root().getFileName()))) {
      warnings.accept(TreeWalk.temporarySkipped(tree.root()));
      return List.of();
    }
    TreeListing listing = TreeWalk.list(tree, disk, warnings, keepsLinks);
    listing.failures().forEach(this::leaveOut);
    includes.note(tree, listing.entries());
    return listing.entries();
  }

  private void leaveOut(Path source, FilterException failure) {
    failures.add(failure);
    try {
      leftOut.put(resolver.resolve(source).identity(), source);
    } catch (IOException e) {
      // The path leads nowhere, so there is nothing to protect.
    }
  }

  private List<Transfer> transfersOf(MappedTree source, Path folder) throws FilterException {
    boolean mapped = source.mapper() != null;
    List<Transfer> planned = new ArrayList<>();
    Path failedFolder = null;
    for (TreeEntry entry : walk(source.tree(), !mapped)) {
      // Its files would get a folder of the usual mode, in place of one like their own.
      if (failedFolder != null && entry.fromRoot().startsWith(failedFolder)) {
        continue;
      }
      Optional<Path> destination = destinationOf(entry, source, folder);
      try {
        if (destination.isPresent()) {
          planned.add(transfer(entry, destination.get()));
        }
      } catch (FilterException e) {
        leaveOut(entry.path(), e);
        if (entry.parent() == null) {
          return List.of();
        }
        failedFolder = entry.fromRoot();
      }
    }
    if (planned.isEmpty()) {
      return planned;
    }
    PathIdentity output = route(folder, "written").identity();
    PathIdentity root = route(source.tree().root(), "read").identity();
    if (output.isWithin(root) && !output.equals(root)) {
      dropEarlierOutput(planned, output, mapped);
    }
    dropEmptyFolders(planned, (mapped && !source.mapsFolders()) || !source.emptyFolders());
    return planned;
  }

  private Transfer transfer(TreeEntry source, Path destination) throws FilterException {
    ResolvedPath from = routeOf(source);
    boolean follow = source.linkTarget() == null;
    Path parent = destination.getParent();
    try {
      if (source.parent() == null || parent == null) {
        ResolvedPath to = follow ? resolver.resolve(destination) : resolver.resolveUnfollowed(destination);
        return new Transfer(source, from, destination, null, to);
      }
      Path folder = folders.computeIfAbsent(parent, Function.identity());
      Path given = requireNonNull(destination.getFileName());
      Path name = given.equals(source.fileName()) ? source.fileName() : given;
      return new Transfer(source, from, folder, name, resolver.resolveChild(folder, name, follow));
    } catch (IOException e) {
      throw FileProblems.failure(destination, "written", e);
    }
  }

  private ResolvedPath routeOf(TreeEntry source) throws FilterException {
    TreeEntry.ParentFolder parent = source.parent();
    try {
      if (parent != null) {
        resolver.checkFolder(parent.path(), parent.realPath());
      }
      if (parent != null && source.isRegularFile()) {
        return resolver.resolveRegularFile(parent.path(), source.fileName(), source.fileKey());
      }
      ResolvedPath route = resolver.resolve(source.path());
      resolver.check(route, source.realPath());
      return route;
    } catch (IOException e) {
      throw FileProblems.failure(source.path(), "read", e);
    }
  }

  private ResolvedPath route(Path path, String action) throws FilterException {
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
      return mapped(entry, source.mapper()).flatMap(name -> inside(folder, name, entry));
    }
    // A name need not be valid in the locale's encoding, so it stays a path where it can.
    return folder.getFileSystem().equals(entry.fileName().getFileSystem())
        ? Optional.of(folder.resolve(entry.fromRoot()))
        : inside(folder, entry.name(), entry);
  }

  /** A folder whose new name is no folder's, or the destination itself, is left to its files. */
  private Optional<String> mapped(TreeEntry entry, Function<String, Optional<String>> mapper) {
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

  private Optional<Path> inside(Path folder, String name, TreeEntry entry) {
    String problem;
    try {
      Path base = folder.toAbsolutePath().normalize();
      Path normal = base.resolve(name).normalize();
      if (FileNames.isGarbled(name, entry.path())) {
        problem = "has lost the bytes that are no valid text: rename or exclude the file";
      } else if (normal.startsWith(base) && !normal.equals(base)) {
        return Optional.of(folder.resolve(base.relativize(normal)));
      } else {
        problem = "is outside " + FileNames.shown(folder) + ": change how it is renamed";
      }
    } catch (InvalidPathException e) {
      problem = "is no path: " + e.getReason();
    }
    refusals.add(
        FileProblems.at(
            entry.path(), "its new name \"" + FileNames.escape(name) + "\" " + problem));
    return Optional.empty();
  }

  /**
   * What lies in a destination inside the tree is an earlier run's output, and no source. With a
   * mapper that holds only for the files that this run would write.
   */
  private static void dropEarlierOutput(List<Transfer> planned, PathIdentity output, boolean mapped) {
    Set<PathIdentity> outputs = new HashSet<>();
    for (Transfer transfer : planned) {
      if (!transfer.from().identity().isWithin(output)) {
        outputs.add(transfer.to().identity());
      }
    }
    Predicate<Transfer> inside =
        transfer ->
            transfer.from().identity().isWithin(output)
                || transfer.from().unfollowed().identity().isWithin(output);
    Predicate<Transfer> written = transfer -> outputs.contains(transfer.from().identity());
    planned.removeIf(
        transfer -> (mapped && !transfer.source().isFolder() ? written : inside).test(transfer));
  }

  /** A folder that gets something stays in the plan, to pass on its mode. */
  private static void dropEmptyFolders(List<Transfer> planned, boolean evenIfSelected) {
    Predicate<Transfer> optional =
        transfer ->
            transfer.source().kind() == TreeEntry.Kind.UNSELECTED_FOLDER
                || (evenIfSelected && transfer.source().isFolder());
    Set<Path> used = new HashSet<>();
    for (Transfer transfer : planned) {
      Path above =
          optional.test(transfer) ? null : transfer.destination().toAbsolutePath().getParent();
      while (above != null && used.add(above)) {
        above = above.getParent();
      }
    }
    planned.removeIf(
        optional.and(transfer -> !used.contains(transfer.destination().toAbsolutePath())));
  }
}
