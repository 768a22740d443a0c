package org.filterchain.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The JDKs on this machine: the running one, and those installed beside it. */
public final class Jdks {
  /** The JDK that runs the tests. */
  public static final Path CURRENT = Path.of(System.getProperty("java.home"));

  private Jdks() {}

  /** Returns the homes of those that are version 17 or newer. */
  public static List<Path> all() throws IOException {
    Set<Path> homes = new LinkedHashSet<>(List.of(CURRENT.toRealPath()));
    try (Stream<Path> siblings = Files.list(CURRENT.getParent())) {
      for (Path home : siblings.sorted().toList()) {
        Path release = home.resolve("release");
        if (Files.isReadable(release)
            && Files.readString(release).matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*")) {
          homes.add(home.toRealPath());
        }
      }
    }
    return List.copyOf(homes);
  }

  /** Returns a {@code src.zip}, if one of them has it. */
  public static Optional<Path> sources() throws IOException {
    return all().stream()
        .map(home -> home.resolve("lib/src.zip"))
        .filter(Files::isRegularFile)
        .findFirst();
  }
}
