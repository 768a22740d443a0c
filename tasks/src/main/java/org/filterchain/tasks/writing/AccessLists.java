package org.filterchain.tasks.writing;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.filterchain.messages.FileNames;

/**
 * Learns which paths have a POSIX access list, for one task. Java cannot tell, so GNU's {@code ls}
 * is asked, about many paths at once. Thread-safe.
 */
public final class AccessLists {
  /** Well within what Linux lets the arguments of one process have. */
  private static final int CHARACTERS_AT_ONCE = 60_000;

  /** What a path has beside its mode. */
  enum State {
    PLAIN,
    /** A security label, and no list. */
    LABELLED,
    /** A list; or for a folder, perhaps just one that new files inherit. */
    LISTED,
    UNKNOWN;

    boolean mayHaveList() {
      return this == LISTED || this == UNKNOWN;
    }
  }

  private final Map<Path, State> known = new HashMap<>();

  /** Most tasks that change nothing never ask, so these are listed late. */
  private final Deque<Supplier<List<Path>>> expected = new ArrayDeque<>();

  private final List<Path> order = new ArrayList<>();
  private final Map<Path, Integer> places = new HashMap<>();

  /** How many paths the next question has. A task that changes few files asks about few. */
  private int atOnce = 4;

  private boolean toolIsMissing;

  /** Starts a task. */
  public AccessLists() {}

  /** Notes some paths that may be asked about, in about this order. */
  public synchronized void expect(Supplier<List<Path>> paths) {
    expected.add(paths);
  }

  /** Returns the state of a path that exists. */
  synchronized State of(Path path) throws IOException {
    if (!path.getFileSystem().equals(FileSystems.getDefault())
        || !System.getProperty("os.name", "").equals("Linux")) {
      return State.PLAIN;
    }
    if (!known.containsKey(path) && !toolIsMissing && FileNames.isText(path)) {
      ask(companyOf(path));
      if (!known.containsKey(path)) {
        ask(List.of(path));
        toolIsMissing = known.isEmpty();
      }
    }
    return known.getOrDefault(path, State.UNKNOWN);
  }

  /** Notes the state of a folder that this task has made. */
  synchronized void note(Path folder, State state) {
    known.put(folder, state);
  }

  /** Returns a path, its folder, and the unknown paths that follow it. */
  private List<Path> companyOf(Path path) {
    while (!places.containsKey(path) && !expected.isEmpty()) {
      for (Path next : expected.removeFirst().get()) {
        places.putIfAbsent(next, order.size());
        order.add(next);
      }
    }
    Set<Path> company =
        new LinkedHashSet<>(List.of(path, requireNonNullElse(path.getParent(), path)));
    int characters = 0;
    int first = places.getOrDefault(path, order.size());
    for (int at = first;
        at < Math.min(order.size(), first + atOnce) && characters < CHARACTERS_AT_ONCE;
        at++) {
      Path next = order.get(at);
      if (!known.containsKey(next) && company.add(next)) {
        characters += next.toString().length() + 10;
      }
    }
    atOnce = Math.min(3 * atOnce, CHARACTERS_AT_ONCE);
    return company.stream()
        .filter(one -> FileNames.isText(one) && !one.toString().contains("\n"))
        .toList();
  }

  /**
   * Each path that exists gets a line, in order, which starts with its mode and ends with its name.
   */
  private void ask(List<Path> paths) throws IOException {
    if (paths.isEmpty()) {
      return;
    }
    List<String> command =
        new ArrayList<>(List.of("ls", "-ldnLU", "--quoting-style=literal", "--"));
    paths.forEach(path -> command.add(path.toString().isEmpty() ? "." : path.toString()));
    Iterator<String> lines = List.of(Tools.output(command).split("\n", -1)).iterator();
    String line = lines.next();
    for (Path path : paths) {
      if (line.length() > 10 && (paths.size() == 1 || line.endsWith(" " + path))) {
        char sign = line.charAt(10);
        // What ls could not look at has question marks.
        State state =
            line.charAt(1) == '?' || sign == '?'
                ? State.UNKNOWN
                : sign == '+' ? State.LISTED : sign == '.' ? State.LABELLED : State.PLAIN;
        known.putIfAbsent(path, state);
        line = lines.hasNext() ? lines.next() : "";
      }
    }
  }
}
