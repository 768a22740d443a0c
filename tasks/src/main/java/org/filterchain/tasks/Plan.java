package org.filterchain.tasks;

import static java.util.Objects.requireNonNull;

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
import org.filterchain.names.Causes;
import org.filterchain.text.FilterException;

/** Decides where each file goes, and refuses a plan that would lose one, before any is written. */
final class Plan {
  private final Config config;
  private final List<Transfer> transfers = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();

  /** The real path of each folder, which spares a look-up for each of its files. */
  private final Map<Path, Path> folders = new HashMap<>();

  private Plan(Config config) {
    this.config = config;
  }

  /** Returns the transfers that edit each file once, however many links lead to it. */
  static List<Transfer> inPlace(List<FileTree> trees, Config config) throws FilterException {
    Plan plan = new Plan(config);
    Set<Path> seen = new HashSet<>();
    for (FileTree tree : trees) {
      for (Entry entry : TreeWalk.list(tree, config, false)) {
        if (entry.isFile() && seen.add(plan.identity(entry.path()))) {
          plan.transfers.add(new Transfer(entry, entry.path()));
        }
      }
    }
    return plan.transfers;
  }

  /** Returns the transfers into a folder. */
  static List<Transfer> into(Path folder, List<FileTree> trees, Config config)
      throws FilterException {
    Plan plan = new Plan(config);
    for (FileTree tree : trees) {
      plan.add(tree, folder);
    }
    plan.refuseCollisions();
    if (!plan.problems.isEmpty()) {
      throw new FilterException(String.join("\n", plan.problems));
    }
    return plan.transfers;
  }

  private void add(FileTree tree, Path folder) throws FilterException {
    Path realFolder = Transfer.identity(folder);
    Path realRoot = Transfer.identity(tree.root);
    boolean nested = realFolder.startsWith(realRoot) && !realFolder.equals(realRoot);
    List<Transfer> planned = new ArrayList<>();
    for (Entry entry : TreeWalk.list(tree, config, tree.mapper == null)) {
      boolean isFolder = entry.kind() == Entry.Kind.FOLDER;
      if (tree.mapper == null || isFolder) {
        // What lies in the destination is an earlier run's output, and no source.
        if (!(nested && identity(entry.path()).startsWith(realFolder))) {
          // A name need not be valid in the locale's encoding, so it stays a path where it can.
          boolean asPath =
              entry.kind() != Entry.Kind.NAMED_FILE
                  && entry.path().startsWith(tree.root)
                  && folder.getFileSystem().equals(tree.root.getFileSystem());
          planned.add(
              new Transfer(
                  entry,
                  asPath
                      ? folder.resolve(below(tree.root, entry.path()))
                      : folder.resolve(entry.name())));
        }
      } else {
        tree.mapper
            .apply(entry.name())
            .flatMap(name -> inside(folder, name, entry))
            .ifPresent(path -> planned.add(new Transfer(entry, path)));
      }
    }
    if (nested && tree.mapper != null) {
      dropEarlierOutput(planned, realFolder);
    }
    if (tree.mapper != null || tree.has(FileTree.Option.NO_EMPTY_FOLDERS)) {
      dropEmptyFolders(planned);
    }
    transfers.addAll(planned);
  }

  private static Path below(Path root, Path path) {
    return path.equals(root)
        ? root.getFileSystem().getPath("")
        : path.subpath(root.getNameCount(), path.getNameCount());
  }

  private Optional<Path> inside(Path folder, String name, Entry entry) {
    try {
      Path destination = folder.resolve(name);
      Path base = folder.toAbsolutePath().normalize();
      Path normal = destination.toAbsolutePath().normalize();
      if (normal.startsWith(base) && !normal.equals(base)) {
        return Optional.of(folder.resolve(base.relativize(normal)));
      }
      problems.add(
          Causes.name(entry.path())
              + ": its new name \""
              + name
              + "\" is outside "
              + Causes.name(folder)
              + ": change the mapper");
    } catch (InvalidPathException e) {
      problems.add(
          Causes.name(entry.path())
              + ": its new name \""
              + name
              + "\" is no path: "
              + e.getReason());
    }
    return Optional.empty();
  }

  private void dropEarlierOutput(List<Transfer> planned, Path realFolder) {
    Set<Path> outputs = new HashSet<>();
    for (Transfer transfer : planned) {
      if (!identity(transfer.source().path()).startsWith(realFolder)) {
        outputs.add(identity(transfer.destination()));
      }
    }
    planned.removeIf(transfer -> outputs.contains(identity(transfer.source().path())));
  }

  /** A folder that gets a file stays in the plan, to pass on its mode. */
  private static void dropEmptyFolders(List<Transfer> planned) {
    Set<Path> used = new HashSet<>();
    for (Transfer transfer : planned) {
      Path above =
          transfer.source().kind() == Entry.Kind.FOLDER ? null : transfer.destination().getParent();
      while (above != null && used.add(above)) {
        above = above.getParent();
      }
    }
    planned.removeIf(
        transfer ->
            transfer.source().kind() == Entry.Kind.FOLDER
                && !used.contains(transfer.destination()));
  }

  private void refuseCollisions() {
    Map<Path, Transfer> byDestination = new HashMap<>();
    List<Transfer> distinct = new ArrayList<>();
    for (Transfer transfer : transfers) {
      Entry source = transfer.source();
      Path key =
          source.isFile()
              ? identity(transfer.destination())
              : transfer.destination().toAbsolutePath().normalize();
      Transfer rival =
          source.kind() == Entry.Kind.FOLDER ? null : byDestination.putIfAbsent(key, transfer);
      if (rival == null) {
        distinct.add(transfer);
      } else if (!identity(rival.source().path()).equals(identity(source.path()))) {
        problems.add(
            Causes.name(transfer.destination())
                + ": both "
                + Causes.name(rival.source().path())
                + " and "
                + Causes.name(source.path())
                + " would be written here: exclude or rename one");
      }
    }
    for (Transfer transfer : distinct) {
      Transfer writer =
          transfer.source().isFile() ? byDestination.get(identity(transfer.source().path())) : null;
      if (writer != null && !writer.equals(transfer)) {
        problems.add(
            Causes.name(transfer.source().path())
                + ": it is a source, and "
                + Causes.name(writer.source().path())
                + " would be written over it: choose another destination");
      }
    }
    transfers.clear();
    transfers.addAll(distinct);
  }

  private Path identity(Path path) {
    Path absolute = path.toAbsolutePath();
    Path parent = absolute.getParent();
    if (parent == null || Files.isSymbolicLink(absolute)) {
      return Transfer.identity(absolute);
    }
    return folders
        .computeIfAbsent(parent, Transfer::identity)
        .resolve(requireNonNull(absolute.getFileName()))
        .normalize();
  }
}
