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
import org.filterchain.tasks.paths.FileStat;
import org.filterchain.tasks.paths.PathIdentity;
import org.filterchain.tasks.paths.ResolvedPath;
import org.filterchain.tasks.plan.Transfer;
import org.filterchain.tasks.plan.TransferPlan;
import org.filterchain.tasks.run.TransferOutcome.Delivery;
import org.filterchain.tasks.walk.TreeEntry;
import org.filterchain.tasks.write.DiskWriter;
import org.filterchain.tasks.write.RemovalRequest;
import org.filterchain.text.FilterException;

/**
 * The second half of a move, which removes the sources. It runs after all the writes, because a
 * file may be read a second time through a symlink.
 */
final class SourceRemoval {
  private final TransferPlan plan;
  private final DiskWriter writer;
  private final List<FilterException> failures = new ArrayList<>();

  /** The transfers whose results are in place. */
  private final IdentityHashMap<Transfer, Delivery> deliveries = new IdentityHashMap<>();

  /**
   * The destinations, and the symlinks and folders on the way to them. None of these is removed.
   */
  private final Set<PathIdentity> destinationPaths = new HashSet<>();

  private final Set<PathIdentity> removed = new HashSet<>();

  /** The files that stay behind, and the folders above them. */
  private final Set<PathIdentity> staying = new HashSet<>();

  SourceRemoval(TransferPlan plan, DiskWriter writer) {
    this.plan = plan;
    this.writer = writer;
  }

  /** Records that a transfer's result is in place, so that its source may be removed. */
  void add(Transfer transfer, Delivery delivery) {
    deliveries.put(transfer, delivery);
  }

  /** Removes the files, then the symlinks, and then the folders. Returns the failures. */
  List<FilterException> run() {
    List<Transfer> transfers = plan.transfers();
    for (Transfer transfer : transfers) {
      destinationPaths.add(transfer.to().identity());
      destinationPaths.addAll(transfer.to().traversed());
    }
    List<Transfer> files =
        transfers.stream().filter(transfer -> transfer.source().isFile()).toList();
    files.forEach(this::remove);
    files.forEach(this::recordIfStaying);
    // A symlink may point into a folder that could not be planned and so stays. After such a
    // failure, all symlinks stay too.
    if (plan.failures().isEmpty()) {
      for (Transfer link : transfers) {
        if (link.source().linkTarget() != null && !staying.contains(link.from().identity())) {
          remove(link);
        }
      }
    }
    for (int i = transfers.size() - 1; i >= 0; i--) {
      if (isRemovableFolder(transfers.get(i))) {
        remove(transfers.get(i));
      }
    }
    return failures;
  }

  private void recordIfStaying(Transfer file) {
    PathIdentity above =
        removed.contains(file.from().unfollowed().identity()) ? null : file.from().identity();
    while (above != null && !removed.contains(above) && staying.add(above)) {
      above = above.parent();
    }
  }

  /**
   * A folder is removed only if it is selected, and is not a symlink, a root or the working folder.
   */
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
    Delivery delivery = deliveries.get(transfer);
    if (delivery == null
        || transfer.source().isBehindSymlink()
        || from.isDescriptorLink()
        || destinationPaths.contains(entry)
        || removed.contains(entry)) {
      return;
    }
    try {
      // For a symlink that was followed, only the symlink is removed. That loses no data, so there
      // is no source stat to check.
      FileStat sourceStat = from.endsInSymlink() ? null : delivery.sourceStat();
      writer.remove(
          new RemovalRequest(
              transfer.source().path(),
              from.unfollowed(),
              sourceStat,
              transfer.to(),
              delivery.resultStat()));
      removed.add(entry);
    } catch (DirectoryNotEmptyException e) {
      staying.add(from.identity());
    } catch (IOException e) {
      failures.add(
          FileProblems.failure(transfer.source().path(), "removed after it was copied", e));
    }
  }
}
