package org.filterchain.tasks.disk;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a path leads, and by which way. Two paths name the same thing if, and only if, their {@link
 * #end}s are equal.
 *
 * @param path what to open: free of links, but for one that stands for an open stream
 * @param end the identity of what it leads to
 * @param entry the identity of its last name, which differs from the end if that is a link
 * @param before the folder or the link that was passed last
 */
public record Route(Path path, Path end, Path entry, @Nullable Route before) {
  /** Returns the identities of the folders and links on the way. */
  public List<Path> passed() {
    List<Path> passed = new ArrayList<>();
    for (Route step = before; step != null; step = step.before) {
      passed.add(step.end);
    }
    return passed;
  }

  /** Returns whether this ends in a link like {@code /dev/stdout}, whatever is behind that. */
  public boolean isOpenStream() {
    return isDescriptor(path);
  }

  static boolean isDescriptor(Path path) {
    String text = path.toString();
    return text.contains("/fd/") && text.matches("/dev/fd/\\d+|/proc/.+/fd/\\d+");
  }

  Route after(Route step) {
    return new Route(path, end, entry, step);
  }
}
