package org.filterchain.loading;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Chooses among the copies of one service. They arise when several plugins depend on a third, and
 * each brings it along. Only one copy gets the name; that is no clash.
 *
 * <p>A copy that was installed for its own sake is preferred to a library, and among libraries the
 * newest. Two different jars that were both installed for their own sake remain a clash.
 */
final class Copies {
  private Copies() {}

  /** Returns the services, in order, without those that another copy supersedes. */
  static <P extends LoadedService> List<P> without(List<P> services) {
    List<P> chosen = new ArrayList<>();
    for (P service : services) {
      if (chosen.stream()
          .noneMatch(earlier -> areCopies(earlier, service) && keepsName(earlier, service))) {
        chosen.removeIf(earlier -> areCopies(earlier, service) && earlier.isLibrary());
        chosen.add(service);
      }
    }
    return List.copyOf(chosen);
  }

  private static boolean areCopies(LoadedService one, LoadedService other) {
    return one.declaration().name().equals(other.declaration().name())
        && one.identity().equals(other.identity());
  }

  private static boolean keepsName(LoadedService earlier, LoadedService later) {
    if (earlier.isLibrary()) {
      return later.isLibrary() && versionOf(earlier).compareTo(versionOf(later)) >= 0;
    }
    return later.isLibrary() || haveSameBytes(earlier.location(), later.location());
  }

  /** The jar's name has the version more reliably than its manifest does. */
  private static ModuleDescriptor.Version versionOf(LoadedService service) {
    Matcher inName = Pattern.compile("-(\\d[\\w.-]*\\w|\\d)\\.jar$").matcher(service.origin());
    try {
      return ModuleDescriptor.Version.parse(
          inName.find() ? inName.group(1) : service.version().orElse("0"));
    } catch (IllegalArgumentException e) {
      return ModuleDescriptor.Version.parse("0");
    }
  }

  private static boolean haveSameBytes(String jar, String other) {
    try {
      return jar.endsWith(".jar")
          && Files.mismatch(new File(jar).toPath(), new File(other).toPath()) < 0;
    } catch (IOException | InvalidPathException e) {
      return false;
    }
  }
}
