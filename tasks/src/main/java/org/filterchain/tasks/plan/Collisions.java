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

/**
 * Finds the conflicts in a plan: two transfers with one destination, and a transfer that would
 * overwrite a source, or a folder or symlink that another transfer goes through.
 */
public final class Collisions {
  /** The transfer that writes each destination, by the destination's identity. */
  private final Map<PathIdentity, Transfer> writers = new HashMap<>();

  private final List<Transfer> distinct = new ArrayList<>();
  private final Set<Problem> problems = new LinkedHashSet<>();

  /**
   * Checks the transfers of a plan.
   *
   * @param failedSources the files and folders that could not be planned. They are sources too, and
   *     must not be overwritten
   */
  Collisions(List<Transfer> transfers, Map<PathIdentity, Path> failedSources) {
    for (Transfer transfer : transfers) {
      Transfer earlier =
          transfer.source().isFolder()
              ? null
              : writers.putIfAbsent(transfer.to().identity(), transfer);
      if (earlier == null) {
        distinct.add(transfer);
      } else if (!earlier.from().identity().equals(transfer.from().identity())
          || !Objects.equals(earlier.source().linkTarget(), transfer.source().linkTarget())) {
        problems.add(sameDestination(earlier, transfer));
      }
    }
    writers.values().removeIf(Transfer::isSymlinkUpToDate);
    for (Transfer transfer : distinct) {
      checkDestination(transfer);
      checkSource(transfer);
      checkFailedSources(transfer, failedSources);
    }
  }

  /** Returns the transfers without duplicates. */
  List<Transfer> distinct() {
    return distinct;
  }

  Collection<Problem> problems() {
    return problems;
  }

  /**
   * Checks that no transfer replaces a folder or symlink on the way to a destination, which would
   * then lead somewhere else than planned.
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
        .ifPresent(writer -> problems.add(sourceOverwritten(transfer.source().path(), writer)));
  }

  private void checkFailedSources(Transfer writer, Map<PathIdentity, Path> failedSources) {
    if (failedSources.isEmpty() || writer.source().isFolder() || writer.isInPlace()) {
      return;
    }
    for (PathIdentity ancestor = writer.to().identity();
        ancestor != null;
        ancestor = ancestor.parent()) {
      Path source = failedSources.get(ancestor);
      if (source != null) {
        problems.add(sourceOverwritten(source, writer));
      }
    }
  }

  private static Problem sourceOverwritten(Path source, Transfer writer) {
    return FileProblems.at(
        source,
        "it is a source, and "
            + FileNames.forMessage(writer.source().path())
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
            + FileNames.forMessage(one.source().path())
            + " and "
            + FileNames.forMessage(other.source().path())
            + " would be written here: exclude or rename one");
  }
}
