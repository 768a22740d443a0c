package org.filterchain.it.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.filterchain.it.Command;
import org.filterchain.testing.Jdks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real Ant, in a process of its own, gives the same files with the drop-in and without. */
class DropInIT {
  private static final Path HOME = Command.ROOT.resolve("cli/target/filterchain");

  @TempDir Path folder;

  private String ant(String name, boolean dropIn) throws IOException, InterruptedException {
    Path base = Files.createDirectories(folder.resolve(name));
    for (String file : List.of("build.xml", "common.xml", "about.txt")) {
      Files.copy(Command.ROOT.resolve("examples/ant-build/" + file), base.resolve(file));
    }
    String jars =
        Arrays.stream(
                Files.readString(Command.ROOT.resolve("it/target/classpath"))
                    .strip()
                    .split(File.pathSeparator))
            .filter(jar -> jar.matches(".*/(ant|ant-launcher)-[\\d.]+jar"))
            .collect(Collectors.joining(File.pathSeparator));
    List<Object> command =
        new ArrayList<>(
            List.of(
                Jdks.CURRENT.resolve("bin/java"),
                "-cp",
                jars,
                "org.apache.tools.ant.launch.Launcher",
                "-nouserlib",
                "-v",
                "-lib",
                HOME.resolve("lib")));
    command.addAll(dropIn ? List.of("-lib", HOME.resolve("ant")) : List.of());
    return Command.of(base, command.toArray()).run().quietOutput();
  }

  @Test
  void anUnchangedBuildGivesAntsFiles() throws IOException, InterruptedException {
    assertThat(ant("alone", false))
        .contains("BUILD SUCCESSFUL")
        .doesNotContain("Filterchain runs", "stays with Ant");
    List<String> log = ant("with", true).lines().toList();
    try (Stream<Path> listing = Files.list(folder.resolve("alone/out"))) {
      assertThat(listing.toList())
          .hasSize(12)
          .allSatisfy(
              file ->
                  assertThat(folder.resolve("with/out").resolve(file.getFileName()))
                      .hasSameBinaryContentAs(file));
    }
    assertThat(folder.resolve("with/out/macro-b.txt")).content().contains("b: ", "local b");
    assertThat(log)
        .filteredOn(line -> line.endsWith("Filterchain runs this chain"))
        .hasSizeGreaterThanOrEqualTo(10);
    assertThat(log)
        .filteredOn(line -> line.contains("stays with Ant"))
        .singleElement()
        .asString()
        .contains("build.xml:", "propertyset");
  }
}
