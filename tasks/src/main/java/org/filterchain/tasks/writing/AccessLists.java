package org.filterchain.tasks.writing;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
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

  /** The paths that are asked about together with each. */
  private final Map<Path, List<Path>> expected = new HashMap<>();

  private final Deque<List<Path>> ungrouped = new ArrayDeque<>();
  private boolean toolIsMissing;

  /** Starts a task. */
  public AccessLists() {}

  /** Notes some paths that may be asked about, in about this order. */
  public synchronized void expect(List<Path> paths) {
    ungrouped.add(paths);
  }

  /** Returns the state of a path that exists. */
  synchronized State of(Path path) throws IOException {
    if (!path.getFileSystem().equals(FileSystems.getDefault())
        || !System.getProperty("os.name", "").equals("Linux")) {
      return State.PLAIN;
    }
    if (!known.containsKey(path) && !toolIsMissing && FileNames.isText(path)) {
      group();
      List<Path> company = expected.remove(path);
      if (company != null && !company.isEmpty()) {
        ask(company);
        company.clear();
      }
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

  /** Most tasks that change nothing never get here. */
  private void group() {
    while (!ungrouped.isEmpty()) {
      List<Path> company = new ArrayList<>();
      int characters = 0;
      for (Path path : ungrouped.removeFirst()) {
        String name = path.toString();
        if (FileNames.isText(path)
            && !name.contains("\n")
            && expected.putIfAbsent(path, company) == null) {
          company.add(path);
          characters += name.length() + 10;
        }
        if (characters > CHARACTERS_AT_ONCE) {
          company = new ArrayList<>();
          characters = 0;
        }
      }
    }
  }

  /**
   * Each path that exists gets a line, in order, which starts with its mode and ends with its name.
   */
  private void ask(List<Path> paths) throws IOException {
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
