package org.filterchain.tasks.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.Problem;
import org.filterchain.tasks.paths.FileProblems;
import org.filterchain.tasks.paths.PathIdentity;
import org.jspecify.annotations.Nullable;

/** Finds the transfers of one plan that would get in each other's way. */
public final class Collisions {
  /** The transfer that replaces each thing, by the thing's identity. */
  private final Map<PathIdentity, Transfer> writers = new HashMap<>();

  private final List<Transfer> distinct = new ArrayList<>();
  private final Set<Problem> problems = new LinkedHashSet<>();

  /**
   * Checks a plan.
   *
   * @param leftOut the files and folders that are sources too, but could not be planned
   */
  Collisions(List<Transfer> transfers, Map<PathIdentity, Path> leftOut) {
    for (Transfer transfer : transfers) {
      Transfer rival =
          transfer.source().isFolder() ? null : writers.putIfAbsent(transfer.to().identity(), transfer);
      if (rival == null) {
        distinct.add(transfer);
      } else if (!rival.from().identity().equals(transfer.from().identity())
          || !Objects.equals(rival.source().linkTarget(), transfer.source().linkTarget())) {
        problems.add(sameDestination(rival, transfer));
      }
    }
    writers.values().removeIf(Transfer::isSymlinkUpToDate);
    for (Transfer transfer : distinct) {
      checkDestination(transfer);
      checkSource(transfer);
      checkLeftOut(transfer, leftOut);
    }
  }

  /** Returns the transfers, without those that repeat another. */
  List<Transfer> distinct() {
    return distinct;
  }

  Collection<Problem> problems() {
    return problems;
  }

  /**
   * If the run itself replaces a folder or a link on the way, that leads elsewhere than planned.
   */
  private void checkDestination(Transfer transfer) {
    List<PathIdentity> needed = transfer.to().traversed();
    if (transfer.source().isFolder()) {
      needed.add(transfer.to().identity());
    }
    writerOf(needed, null).ifPresent(writer -> problems.add(sameDestination(writer, transfer)));
  }

  private void checkSource(Transfer transfer) {
    List<PathIdentity> needed = new ArrayList<>(List.of(transfer.from().unfollowed().identity()));
    if (transfer.source().linkTarget() == null) {
      needed.add(transfer.from().identity());
      needed.addAll(transfer.from().traversed());
    }
    writerOf(needed, transfer)
        .ifPresent(writer -> problems.add(overwritten(transfer.source().path(), writer)));
  }

  private void checkLeftOut(Transfer writer, Map<PathIdentity, Path> leftOut) {
    if (leftOut.isEmpty() || writer.source().isFolder() || writer.isInPlace()) {
      return;
    }
    for (PathIdentity at = writer.to().identity(); at != null; at = at.parent()) {
      Path source = leftOut.get(at);
      if (source != null) {
        problems.add(overwritten(source, writer));
      }
    }
  }

  private static Problem overwritten(Path source, Transfer writer) {
    return FileProblems.at(
        source,
        "it is a source, and "
            + FileNames.shown(writer.source().path())
            + " would be written over it: choose another destination");
  }

  private Optional<Transfer> writerOf(List<PathIdentity> identities, @Nullable Transfer except) {
    for (PathIdentity identity : identities) {
      Transfer writer = writers.get(identity);
      if (writer != null && writer != except) {
        return Optional.of(writer);
      }
    }
    return Optional.empty();
  }

  /** Returns the problem of two transfers with one destination. */
  public static Problem sameDestination(Transfer one, Transfer other) {
    return FileProblems.at(
        one.destination(),
        "both "
            + FileNames.shown(one.source().path())
            + " and "
            + FileNames.shown(other.source().path())
            + " would be written here: exclude or rename one");
  }
}
