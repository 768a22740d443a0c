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
import org.filterchain.tasks.paths.PathIdentity;
import org.filterchain.tasks.paths.ResolvedPath;
import org.filterchain.tasks.paths.FileStat;
import org.filterchain.tasks.plan.TransferPlan;
import org.filterchain.tasks.plan.Transfer;
import org.filterchain.tasks.run.TransferOutcome.Delivery;
import org.filterchain.tasks.walk.TreeEntry;
import org.filterchain.tasks.write.DiskWriter;
import org.filterchain.tasks.write.RemovalRequest;
import org.filterchain.text.FilterException;

/** The second half of a move. It comes after all writes, as a link may have a file read twice. */
final class SourceRemoval {
  private final TransferPlan plan;
  private final DiskWriter writer;
  private final List<FilterException> failures = new ArrayList<>();

  /** The transfers whose results are in place. */
  private final IdentityHashMap<Transfer, Delivery> arrived = new IdentityHashMap<>();

  /** The destinations, and the links and folders by which they are reached. */
  private final Set<PathIdentity> needed = new HashSet<>();

  private final Set<PathIdentity> removed = new HashSet<>();

  /** The files that stay behind, and the folders above them. */
  private final Set<PathIdentity> staying = new HashSet<>();

  SourceRemoval(TransferPlan plan, DiskWriter writer) {
    this.plan = plan;
    this.writer = writer;
  }

  /** Notes that a source may go. */
  void add(Transfer transfer, Delivery delivery) {
    arrived.put(transfer, delivery);
  }

  /** Removes the files, then the links to them, and then the folders. Returns the failures. */
  List<FilterException> run() {
    List<Transfer> transfers = plan.transfers();
    for (Transfer transfer : transfers) {
      needed.add(transfer.to().identity());
      needed.addAll(transfer.to().traversed());
    }
    List<Transfer> files = transfers.stream().filter(one -> one.source().isFile()).toList();
    files.forEach(this::remove);
    files.forEach(this::noteIfStaying);
    // A link may lead into what the walk could not read, which stays too.
    for (Transfer link : plan.failures().isEmpty() ? transfers : List.<Transfer>of()) {
      if (link.source().linkTarget() != null && !staying.contains(link.from().identity())) {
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
    PathIdentity above = removed.contains(file.from().unfollowed().identity()) ? null : file.from().identity();
    while (above != null && !removed.contains(above) && staying.add(above)) {
      above = above.parent();
    }
  }

  private static boolean isRemovableFolder(Transfer transfer) {
    if (transfer.source().kind() != TreeEntry.Kind.FOLDER || transfer.from().endsInSymlink()) {
      return false;
    }
    Path path = transfer.from().path();
    return path.getParent() != null
        && !path.equals(path.getFileSystem().getPath("").toAbsolutePath());
  }

  private void remove(Transfer transfer) {
    ResolvedPath from = transfer.from();
    PathIdentity entry = from.unfollowed().identity();
    Delivery delivery = arrived.get(transfer);
    if (delivery == null
        || transfer.source().isBehindSymlink()
        || from.isDescriptorLink()
        || needed.contains(entry)
        || removed.contains(entry)) {
      return;
    }
    try {
      // Of a link that was followed only the link goes, which loses nothing.
      FileStat sourceStat = from.endsInSymlink() ? null : delivery.sourceStat();
      writer.remove(
          new RemovalRequest(
              transfer.source().path(), from.unfollowed(), sourceStat, transfer.to(), delivery.resultStat()));
      removed.add(entry);
    } catch (DirectoryNotEmptyException e) {
      staying.add(from.identity());
    } catch (IOException e) {
      failures.add(
          FileProblems.failure(transfer.source().path(), "removed after it was copied", e));
    }
  }
}
