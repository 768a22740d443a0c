package org.filterchain.tasks;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.filterchain.tasks.disk.Route;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/** The second half of a move. It comes after all writes, as a link may have a file read twice. */
final class Removal {
  private final List<Transfer> plan;
  private final @Nullable DryRun dryRun;
  private final List<FilterException> failures = new ArrayList<>();

  /** The destinations, and the links and folders by which they are reached. */
  private final Set<Path> needed = new HashSet<>();

  private final Set<Path> removed = new HashSet<>();

  /** The files that stay behind, and the folders above them. */
  private final Set<Path> staying = new HashSet<>();

  Removal(List<Transfer> plan, @Nullable DryRun dryRun) {
    this.plan = plan;
    this.dryRun = dryRun;
    for (Transfer transfer : plan) {
      needed.add(transfer.to().end());
      needed.addAll(transfer.to().passed());
    }
  }

  /** Removes each source that has arrived, and returns the failures. */
  List<FilterException> removeSources(IdentityHashMap<Transfer, Outcome> outcomes)
      throws IOException {
    List<Transfer> files = plan.stream().filter(transfer -> transfer.source().isFile()).toList();
    for (Transfer file : files) {
      remove(file, requireNonNull(outcomes.get(file)));
    }
    for (Transfer file : files) {
      Path above = removed.contains(file.from().entry()) ? null : file.from().end();
      while (above != null && !removed.contains(above) && staying.add(above)) {
        above = above.getParent();
      }
    }
    for (Transfer link : plan) {
      if (link.source().link() != null && !staying.contains(link.from().end())) {
        remove(link, requireNonNull(outcomes.get(link)));
      }
    }
    for (int i = plan.size() - 1; i >= 0 && dryRun == null; i--) {
      if (isRemovableFolder(plan.get(i))) {
        remove(plan.get(i), Outcome.of(Summary.NOTHING));
      }
    }
    return failures;
  }

  private static boolean isRemovableFolder(Transfer transfer) throws IOException {
    Path path = transfer.from().path();
    return transfer.source().kind() == Entry.Kind.FOLDER
        && transfer.from().entry().equals(transfer.from().end())
        && Files.isDirectory(path, NOFOLLOW_LINKS)
        && !path.equals(path.getFileSystem().getPath("").toAbsolutePath());
  }

  /** A folder that still holds something stays. */
  private void remove(Transfer transfer, Outcome outcome) {
    Route from = transfer.from();
    if (!outcome.arrived()
        || transfer.source().behindLink()
        || from.isOpenStream()
        || needed.contains(from.entry())
        || removed.contains(from.entry())) {
      return;
    }
    try {
      // Of a link that was followed only the link goes, which loses nothing.
      boolean itself = from.entry().equals(from.end());
      if (outcome.source() != null && itself) {
        outcome.source().check();
      }
      if (dryRun != null) {
        dryRun.remove(transfer.source().path());
      } else {
        Files.deleteIfExists(itself ? from.path() : transfer.source().path());
      }
      removed.add(from.entry());
    } catch (DirectoryNotEmptyException e) {
      staying.add(from.end());
    } catch (IOException e) {
      failures.add(Problems.failure(transfer.source().path(), "removed after it was copied", e));
    }
  }
}
