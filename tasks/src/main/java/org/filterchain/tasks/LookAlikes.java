package org.filterchain.tasks;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.filterchain.tasks.disk.Router;
import org.filterchain.text.FilterException;

/**
 * The transfers whose destinations are alike but for letter case or composition. Whether the file
 * system tells those apart shows only once the first has been written.
 */
final class LookAlikes {
  /** The group of each transfer that has to wait for an earlier one. */
  private final IdentityHashMap<Transfer, Group> waiting = new IdentityHashMap<>();

  private static final class Group {
    /** In the plan's order, from the first whose result has not been looked at. */
    final Deque<Transfer> unseen = new ArrayDeque<>(2);

    final Map<Object, List<Transfer>> byFile = new HashMap<>(0);
  }

  LookAlikes(List<Transfer> transfers) {
    Map<String, Group> byName = new HashMap<>();
    for (Transfer transfer : transfers) {
      Group group = byName.computeIfAbsent(Router.folded(transfer.to().end()), name -> new Group());
      if (!group.unseen.isEmpty()) {
        waiting.put(transfer, group);
      }
      group.unseen.add(transfer);
    }
  }

  boolean waits(Transfer transfer) {
    return waiting.containsKey(transfer);
  }

  /** Fails if a destination turns out to be that of an earlier transfer. It is asked in order. */
  @SuppressWarnings("ReferenceEquality") // Comparing routes would walk them.
  void refuseIfTaken(Transfer transfer) throws IOException {
    Group group = waiting.get(transfer);
    if (group == null) {
      return;
    }
    while (group.unseen.getFirst() != transfer) {
      Transfer earlier = group.unseen.removeFirst();
      group.byFile.computeIfAbsent(fileOf(earlier), key -> new ArrayList<>(1)).add(earlier);
    }
    Router router = new Router();
    for (Transfer other : group.byFile.getOrDefault(fileOf(transfer), List.of())) {
      if (router
          .toEntry(other.to().path())
          .end()
          .equals(router.toEntry(transfer.to().path()).end())) {
        throw new FilterException(Collisions.both(other, transfer));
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
