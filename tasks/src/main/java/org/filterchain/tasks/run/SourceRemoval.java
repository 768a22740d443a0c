package org.filterchain.tasks.run;

import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.filterchain.tasks.paths.FileProblems;
import org.filterchain.tasks.paths.Identity;
import org.filterchain.tasks.paths.Route;
import org.filterchain.tasks.paths.Stamp;
import org.filterchain.tasks.plan.Plan;
import org.filterchain.tasks.plan.Transfer;
import org.filterchain.tasks.run.Outcome.Arrival;
import org.filterchain.tasks.walk.Entry;
import org.filterchain.tasks.write.Changes;
import org.filterchain.tasks.write.Removal;
import org.filterchain.text.FilterException;

/** The second half of a move. It comes after all writes, as a link may have a file read twice. */
final class SourceRemoval {
  private final Plan plan;
  private final Changes changes;
  private final List<FilterException> failures = new ArrayList<>();

  /** The transfers whose results are in place. */
  private final IdentityHashMap<Transfer, Arrival> arrived = new IdentityHashMap<>();

  /** The destinations, and the links and folders by which they are reached. */
  private final Set<Identity> needed = new HashSet<>();

  private final Set<Identity> removed = new HashSet<>();

  /** The files that stay behind, and the folders above them. */
  private final Set<Identity> staying = new HashSet<>();

  SourceRemoval(Plan plan, Changes changes) {
    this.plan = plan;
    this.changes = changes;
  }

  /** Notes that a source may go. */
  void add(Transfer transfer, Arrival arrival) {
    arrived.put(transfer, arrival);
  }

  /** Removes the files, then the links to them, and then the folders. Returns the failures. */
  List<FilterException> run() {
    List<Transfer> transfers = plan.transfers();
    for (Transfer transfer : transfers) {
      needed.add(transfer.to().end());
      needed.addAll(transfer.to().passed());
    }
    List<Transfer> files = transfers.stream().filter(one -> one.source().isFile()).toList();
    files.forEach(this::remove);
    files.forEach(this::noteIfStaying);
    // A link may lead into what the walk could not read, which stays too.
    for (Transfer link : plan.failures().isEmpty() ? transfers : List.<Transfer>of()) {
      if (link.source().link() != null && !staying.contains(link.from().end())) {
        remove(link);
      }
    }
    for (int i = transfers.size() - 1; i >= 0; i--) {
      if (isRemovableFolder(transfers.get(i))) {
        remove(transfers.get(i));
      }
    }
    return failures;
  }

  private void noteIfStaying(Transfer file) {
    Identity above = removed.contains(file.from().entry().end()) ? null : file.from().end();
    while (above != null && !removed.contains(above) && staying.add(above)) {
      above = above.parent();
    }
  }

  private static boolean isRemovableFolder(Transfer transfer) {
    if (transfer.source().kind() != Entry.Kind.FOLDER || transfer.from().endsInLink()) {
      return false;
    }
    Path path = transfer.from().path();
    return path.getParent() != null
        && !path.equals(path.getFileSystem().getPath("").toAbsolutePath());
  }

  private void remove(Transfer transfer) {
    Route from = transfer.from();
    Identity entry = from.entry().end();
    Arrival arrival = arrived.get(transfer);
    if (arrival == null
        || transfer.source().isBehindLink()
        || from.isOpenStream()
        || needed.contains(entry)
        || removed.contains(entry)) {
      return;
    }
    try {
      // Of a link that was followed only the link goes, which loses nothing.
      Stamp read = from.endsInLink() ? null : arrival.read();
      changes.remove(
          new Removal(
              transfer.source().path(), from.entry(), read, transfer.to(), arrival.written()));
      removed.add(entry);
    } catch (DirectoryNotEmptyException e) {
      staying.add(from.end());
    } catch (IOException e) {
      failures.add(
          FileProblems.failure(transfer.source().path(), "removed after it was copied", e));
    }
  }
}
