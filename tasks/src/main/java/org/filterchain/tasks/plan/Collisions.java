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
import org.filterchain.tasks.paths.Identity;
import org.jspecify.annotations.Nullable;

/** Finds the transfers of one plan that would get in each other's way. */
public final class Collisions {
  /** The transfer that replaces each thing, by the thing's identity. */
  private final Map<Identity, Transfer> writers = new HashMap<>();

  private final List<Transfer> distinct = new ArrayList<>();
  private final Set<Problem> problems = new LinkedHashSet<>();

  /**
   * Checks a plan.
   *
   * @param leftOut the files and folders that are sources too, but could not be planned
   */
  Collisions(List<Transfer> transfers, Map<Identity, Path> leftOut) {
    for (Transfer transfer : transfers) {
      Transfer rival =
          transfer.source().isFolder() ? null : writers.putIfAbsent(transfer.to().end(), transfer);
      if (rival == null) {
        distinct.add(transfer);
      } else if (!rival.from().end().equals(transfer.from().end())
          || !Objects.equals(rival.source().link(), transfer.source().link())) {
        problems.add(both(rival, transfer));
      }
    }
    writers.values().removeIf(Transfer::isLinkedAlready);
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
    List<Identity> needed = transfer.to().passed();
    if (transfer.source().isFolder()) {
      needed.add(transfer.to().end());
    }
    writerOf(needed, null).ifPresent(writer -> problems.add(both(writer, transfer)));
  }

  private void checkSource(Transfer transfer) {
    List<Identity> needed = new ArrayList<>(List.of(transfer.from().entry().end()));
    if (transfer.source().link() == null) {
      needed.add(transfer.from().end());
      needed.addAll(transfer.from().passed());
    }
    writerOf(needed, transfer)
        .ifPresent(writer -> problems.add(overwritten(transfer.source().path(), writer)));
  }

  private void checkLeftOut(Transfer writer, Map<Identity, Path> leftOut) {
    if (leftOut.isEmpty() || writer.source().isFolder() || writer.isInPlace()) {
      return;
    }
    for (Identity at = writer.to().end(); at != null; at = at.parent()) {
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

  private Optional<Transfer> writerOf(List<Identity> identities, @Nullable Transfer except) {
    for (Identity identity : identities) {
      Transfer writer = writers.get(identity);
      if (writer != null && writer != except) {
        return Optional.of(writer);
      }
    }
    return Optional.empty();
  }

  /** Returns the problem of two transfers with one destination. */
  public static Problem both(Transfer one, Transfer other) {
    return FileProblems.at(
        one.destination(),
        "both "
            + FileNames.shown(one.source().path())
            + " and "
            + FileNames.shown(other.source().path())
            + " would be written here: exclude or rename one");
  }
}
