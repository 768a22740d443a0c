package org.filterchain.tasks.run;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.filterchain.tasks.paths.PathResolver;
import org.filterchain.tasks.plan.Collisions;
import org.filterchain.tasks.plan.Transfer;
import org.filterchain.text.FilterException;

/**
 * Finds the transfers whose destinations differ only in letter case or Unicode normalization.
 * Whether the file system treats such names as one shows only after the first has been written, so
 * the others have to wait for it.
 */
final class CaseCollisions {
  /** The group of each transfer that has to wait for an earlier one. */
  private final Map<Transfer, Group> waiting = new HashMap<>();

  private static final class Group {
    /** The transfers whose destinations have not been examined yet, in the plan's order. */
    final Deque<Transfer> unexamined = new ArrayDeque<>(2);

    final Map<Object, List<Transfer>> byFileKey = new HashMap<>(0);
  }

  /**
   * Groups the transfers by a hash of the case-folded destination, so that no name has to be held
   * in memory. A hash collision only makes a transfer wait needlessly.
   */
  CaseCollisions(List<Transfer> transfers) {
    long[] hashes =
        transfers.stream().mapToLong(transfer -> transfer.to().identity().foldedHash()).toArray();
    long[] sorted = hashes.clone();
    Arrays.sort(sorted);
    Map<Long, Group> groups = new HashMap<>();
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] == sorted[i - 1]) {
        groups.computeIfAbsent(sorted[i], hash -> new Group());
      }
    }
    for (int i = 0; i < hashes.length && !groups.isEmpty(); i++) {
      Group group = groups.get(hashes[i]);
      if (group != null) {
        if (!group.unexamined.isEmpty()) {
          waiting.put(transfers.get(i), group);
        }
        group.unexamined.add(transfers.get(i));
      }
    }
  }

  boolean mustWait(Transfer transfer) {
    return waiting.containsKey(transfer);
  }

  /**
   * Fails if a destination turns out to be the same entry as that of an earlier transfer. Call it
   * in the plan's order.
   */
  void refuseIfTaken(Transfer transfer) throws IOException {
    Group group = waiting.get(transfer);
    if (group == null) {
      return;
    }
    while (group.unexamined.getFirst() != transfer) {
      Transfer earlier = group.unexamined.removeFirst();
      group
          .byFileKey
          .computeIfAbsent(destinationKey(earlier), key -> new ArrayList<>(1))
          .add(earlier);
    }
    PathResolver resolver = new PathResolver();
    for (Transfer other : group.byFileKey.getOrDefault(destinationKey(transfer), List.of())) {
      if (resolver
          .resolveUnfollowed(other.to().path())
          .identity()
          .equals(resolver.resolveUnfollowed(transfer.to().path()).identity())) {
        throw new FilterException(Collisions.sameDestination(other, transfer));
      }
    }
  }

  /** Returns a key that is equal for two names of one file, and rarely equal for other files. */
  private static Object destinationKey(Transfer transfer) {
    Path path = transfer.to().path();
    try {
      return requireNonNullElse(
          Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
              .fileKey(),
          "");
    } catch (IOException e) {
      return path;
    }
  }
}
