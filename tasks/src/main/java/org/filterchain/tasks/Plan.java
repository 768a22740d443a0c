package org.filterchain.tasks;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.Problem;
import org.filterchain.tasks.disk.Router;
import org.filterchain.text.FilterException;

/** Decides where each file goes, and refuses a plan that would lose one, before any is written. */
final class Plan {
  private final TaskSettings settings;
  private final Router router = new Router();
  private final Includes includes = new Includes();
  private final List<Problem> problems = new ArrayList<>();

  private Plan(TaskSettings settings) {
    this.settings = settings;
  }

  /** Returns the transfers that edit each file once, however many links lead to it. */
  static List<Transfer> inPlace(List<FileTree> trees, TaskSettings settings)
      throws FilterException {
    Router router = new Router();
    Map<Path, Transfer> byFile = new LinkedHashMap<>();
    Includes includes = new Includes();
    for (FileTree tree : trees) {
      for (Entry entry : includes.list(tree, settings, false)) {
        if (entry.isFile()) {
          Transfer edit = Transfer.of(entry, entry.path(), router);
          byFile.putIfAbsent(edit.to().end(), edit);
        }
      }
    }
    includes.warn(settings.listener());
    return List.copyOf(byFile.values());
  }

  /** Returns the transfer of one file. */
  static List<Transfer> single(Path source, Path destination, TaskSettings settings)
      throws FilterException {
    if (Files.isDirectory(source)) {
      throw new FilterException(
          Problems.at(source, "it is a folder, so its destination must be one too"));
    }
    Entry entry = TreeWalk.list(FileTree.of(source), settings, false).get(0);
    return List.of(Transfer.of(entry, destination, new Router()));
  }

  /** Returns the transfers into a folder. */
  static List<Transfer> into(Path folder, List<FileTree> trees, TaskSettings settings)
      throws FilterException {
    Plan plan = new Plan(settings);
    List<Transfer> transfers = new ArrayList<>();
    for (FileTree tree : trees) {
      transfers.addAll(plan.transfersOf(tree, folder));
    }
    plan.includes.warn(settings.listener());
    Collisions collisions = new Collisions(transfers);
    plan.problems.addAll(collisions.problems());
    if (!plan.problems.isEmpty()) {
      throw new FilterException(plan.problems, null);
    }
    return collisions.distinct();
  }

  private List<Transfer> transfersOf(FileTree tree, Path folder) throws FilterException {
    List<Transfer> planned = new ArrayList<>();
    for (Entry entry : includes.list(tree, settings, tree.mapper == null)) {
      Optional<Path> destination = destinationOf(entry, tree, folder);
      if (destination.isPresent()) {
        planned.add(Transfer.of(entry, destination.get(), router));
      }
    }
    Path output = Transfer.route(folder, "written", router).end();
    Path root = Transfer.route(tree.root, "read", router).end();
    if (output.startsWith(root) && !output.equals(root)) {
      dropEarlierOutput(planned, output, tree.mapper != null);
    }
    dropEmptyFolders(
        planned,
        (tree.mapper != null && !tree.mapsFolders) || tree.has(FileTree.Option.NO_EMPTY_FOLDERS));
    return planned;
  }

  private Optional<Path> destinationOf(Entry entry, FileTree tree, Path folder) {
    if (tree.mapper != null
        && (!entry.isFolder() || (tree.mapsFolders && !entry.name().isEmpty()))) {
      return mapped(entry, tree.mapper).flatMap(name -> inside(folder, name, entry));
    }
    if (!folder.getFileSystem().equals(tree.root.getFileSystem())) {
      return entry.name().isEmpty() ? Optional.of(folder) : inside(folder, entry.name(), entry);
    }
    // A name need not be valid in the locale's encoding, so it stays a path where it can.
    Path path = entry.path();
    int depth = entry.name().isEmpty() ? 0 : entry.name().split("/", -1).length;
    return Optional.of(
        depth == 0
            ? folder
            : folder.resolve(path.subpath(path.getNameCount() - depth, path.getNameCount())));
  }

  /** A folder whose new name is no folder's, or the destination itself, is left to its files. */
  private Optional<String> mapped(Entry entry, Function<String, Optional<String>> mapper) {
    try {
      return entry.isFolder()
          ? mapper.apply(entry.name() + "/").filter(name -> name.matches("(?s).*[^./].*/"))
          : mapper.apply(entry.name());
    } catch (UncheckedIOException e) {
      if (!(e.getCause() instanceof FilterException failure)) {
        throw e;
      }
      problems.addAll(failure.problems());
      return Optional.empty();
    }
  }

  private Optional<Path> inside(Path folder, String name, Entry entry) {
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
    problems.add(
        Problems.at(entry.path(), "its new name \"" + FileNames.escape(name) + "\" " + problem));
    return Optional.empty();
  }

  /**
   * What lies in a destination inside the tree is an earlier run's output, and no source. With a
   * mapper that holds only for the files that this run would write.
   */
  private static void dropEarlierOutput(List<Transfer> planned, Path output, boolean mapped) {
    Set<Path> outputs = new HashSet<>();
    for (Transfer transfer : planned) {
      if (!transfer.from().end().startsWith(output)) {
        outputs.add(transfer.to().end());
      }
    }
    Predicate<Transfer> inside =
        transfer ->
            transfer.from().end().startsWith(output) || transfer.from().entry().startsWith(output);
    Predicate<Transfer> written = transfer -> outputs.contains(transfer.from().end());
    planned.removeIf(
        transfer ->
            (transfer.source().isFolder() ? inside : mapped ? written : inside).test(transfer));
  }

  /** A folder that gets something stays in the plan, to pass on its mode. */
  private static void dropEmptyFolders(List<Transfer> planned, boolean evenIfChosen) {
    Predicate<Transfer> optional =
        transfer ->
            transfer.source().kind() == Entry.Kind.WAY
                || (evenIfChosen && transfer.source().isFolder());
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
