package org.filterchain.tasks;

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
import org.jspecify.annotations.Nullable;

/** Finds the transfers of one plan that would get in each other's way. */
final class Collisions {
  /** The transfer that replaces each thing, by the thing's identity. */
  private final Map<Path, Transfer> writers = new HashMap<>();

  private final List<Transfer> distinct = new ArrayList<>();
  private final Set<Problem> problems = new LinkedHashSet<>();

  Collisions(List<Transfer> transfers) {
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
    }
  }

  /** Returns the transfers, without those that repeat another. */
  List<Transfer> distinct() {
    return distinct;
  }

  Collection<Problem> problems() {
    return problems;
  }

  /** A way that the run itself changes would lead elsewhere than was planned. */
  private void checkDestination(Transfer transfer) {
    List<Path> needed = transfer.to().passed();
    if (transfer.source().isFolder()) {
      needed.add(transfer.to().end());
    }
    writerOf(needed, null).ifPresent(writer -> problems.add(both(writer, transfer)));
  }

  private void checkSource(Transfer transfer) {
    List<Path> needed = new ArrayList<>(List.of(transfer.from().entry()));
    if (transfer.source().link() == null) {
      needed.add(transfer.from().end());
      needed.addAll(transfer.from().passed());
    }
    writerOf(needed, transfer)
        .ifPresent(
            writer ->
                problems.add(
                    Problems.at(
                        transfer.source().path(),
                        "it is a source, and "
                            + FileNames.shown(writer.source().path())
                            + " would be written over it: choose another destination")));
  }

  @SuppressWarnings("ReferenceEquality") // Comparing routes would walk them.
  private Optional<Transfer> writerOf(List<Path> identities, @Nullable Transfer except) {
    for (Path identity : identities) {
      Transfer writer = writers.get(identity);
      if (writer != null && writer != except) {
        return Optional.of(writer);
      }
    }
    return Optional.empty();
  }

  static Problem both(Transfer one, Transfer other) {
    return Problems.at(
        one.destination(),
        "both "
            + FileNames.shown(one.source().path())
            + " and "
            + FileNames.shown(other.source().path())
            + " would be written here: exclude or rename one");
  }
}
