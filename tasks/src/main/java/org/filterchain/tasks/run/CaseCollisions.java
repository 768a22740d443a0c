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
 * The transfers whose destinations differ only in letter case or Unicode normalization. Whether the
 * file system tells those apart shows only once the first has been written, so the others wait.
 */
final class CaseCollisions {
  /** The group of each transfer that has to wait for an earlier one. */
  private final Map<Transfer, Group> waiting = new HashMap<>();

  private static final class Group {
    /** In the plan's order, from the first whose result has not been looked at. */
    final Deque<Transfer> unseen = new ArrayDeque<>(2);

    final Map<Object, List<Transfer>> byFile = new HashMap<>(0);
  }

  /** Groups by a hash, to hold no name. Two that share one by chance just wait for each other. */
  CaseCollisions(List<Transfer> transfers) {
    long[] hashes = transfers.stream().mapToLong(one -> one.to().identity().foldedHash()).toArray();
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
        if (!group.unseen.isEmpty()) {
          waiting.put(transfers.get(i), group);
        }
        group.unseen.add(transfers.get(i));
      }
    }
  }

  boolean waits(Transfer transfer) {
    return waiting.containsKey(transfer);
  }

  /** Fails if a destination turns out to be that of an earlier transfer. It is asked in order. */
  void refuseIfTaken(Transfer transfer) throws IOException {
    Group group = waiting.get(transfer);
    if (group == null) {
      return;
    }
    while (group.unseen.getFirst() != transfer) {
      Transfer earlier = group.unseen.removeFirst();
      group.byFile.computeIfAbsent(fileOf(earlier), key -> new ArrayList<>(1)).add(earlier);
    }
    PathResolver resolver = new PathResolver();
    for (Transfer other : group.byFile.getOrDefault(fileOf(transfer), List.of())) {
      if (resolver
          .resolveUnfollowed(other.to().path())
          .identity()
          .equals(resolver.resolveUnfollowed(transfer.to().path()).identity())) {
        throw new FilterException(Collisions.sameDestination(other, transfer));
      }
    }
  }

  /** Returns what is equal for two names of one file, and seldom for others. */
  private static Object fileOf(Transfer transfer) {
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
