package org.filterchain.it.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.filterchain.it.Command;
import org.filterchain.testing.Jdks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real Ant, in a process of its own, gives the same files with the drop-in and without. */
class DropInIT {
  private static final Path HOME = Command.ROOT.resolve("cli/target/filterchain");
  private static final String TAKEN = "Filterchain runs this chain";

  @TempDir Path folder;

  /**
   * Builds with Ant alone and with the drop-in, compares the results, and returns the second log.
   */
  private List<String> sameResults(int count) throws IOException, InterruptedException {
    assertThat(ant())
        .contains("BUILD SUCCESSFUL")
        .doesNotContain("Filterchain r", "stays with Ant");
    Path alone = Files.move(folder.resolve("out"), folder.resolve("alone"));
    String log = ant("-lib", HOME.resolve("ant"));
    try (Stream<Path> listing = Files.list(alone)) {
      assertThat(listing.toList())
          .hasSize(count)
          .allSatisfy(
              file ->
                  assertThat(folder.resolve("out").resolve(file.getFileName()))
                      .hasSameBinaryContentAs(file));
    }
    return log.lines().toList();
  }

  private static String jar(String name) throws IOException {
    return Arrays.stream(
            Files.readString(Command.ROOT.resolve("it/target/classpath"))
                .strip()
                .split(File.pathSeparator))
        .filter(jar -> jar.matches(".*/" + name + "-[\\d.b]+jar"))
        .findFirst()
        .orElseThrow();
  }

  /** As in an installation, only the launcher is on the class path. */
  private String ant(Object... more) throws IOException, InterruptedException {
    List<Object> command =
        new ArrayList<>(
            List.of(
                Jdks.CURRENT.resolve("bin/java"),
                "-cp",
                jar("ant-launcher"),
                "org.apache.tools.ant.launch.Launcher"));
    command.addAll(List.of("-nouserlib", "-v", "-lib", jar("ant"), "-lib", jar("ant-contrib")));
    command.addAll(List.of("-lib", HOME.resolve("lib")));
    command.addAll(List.of(more));
    return Command.of(folder, command.toArray()).run().quietOutput();
  }

  @Test
  void anUnchangedBuildGivesAntsFiles() throws IOException, InterruptedException {
    for (String file : List.of("build.xml", "common.xml", "about.txt")) {
      Files.copy(Command.ROOT.resolve("examples/ant-build/" + file), folder.resolve(file));
    }
    List<String> log = sameResults(12);
    assertThat(folder.resolve("out/macro-b.txt")).content().contains("b: ", "local b");
    for (String file : List.of("build.xml", "common.xml")) {
      List<String> lines = Files.readAllLines(folder.resolve(file));
      for (int i = 0; i < lines.size(); i++) {
        String place = file + ":" + (i + 1) + ": ";
        if (lines.get(i).matches(".*<filterchain( id=.*)?>.*")) {
          assertThat(log).as(place).anyMatch(line -> line.contains(place));
        }
      }
    }
    assertThat(log)
        .filteredOn(line -> line.contains("stays with Ant"))
        .singleElement()
        .asString()
        .contains("build.xml:", "propertyset");
  }

  @Test
  void aLoopOfAntContribGetsAChainForEachRound() throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("build.xml"),
        """
        <project>
          <taskdef resource="net/sf/antcontrib/antlib.xml"/>
          <for list="a,b,c" param="item" parallel="true">
            <sequential>
              <var name="@{item}.round" value="round @{item}"/>
              <concat destfile="out/@{item}.txt">$${@{item}.round}
                <filterchain><expandproperties/><prefixlines prefix="@{item}: "/></filterchain>
              </concat>
            </sequential>
          </for>
        </project>
        """);
    assertThat(sameResults(3)).filteredOn(line -> line.endsWith(TAKEN)).hasSize(3);
    assertThat(folder.resolve("out/b.txt")).content().startsWith("b: round b");
  }

  @Test
  void aLargeFileIsCopiedAsBytesOnlyWhereThatGivesAntsResult()
      throws IOException, InterruptedException {
    String text = "größe @V@ €𝄞\n".repeat(60_000);
    Path in = Files.createDirectory(folder.resolve("in"));
    Files.setLastModifiedTime(
        Files.writeString(in.resolve("plain"), text), FileTime.fromMillis(1_000_000_000_000L));
    Files.writeString(in.resolve("marked"), "\uFEFF" + text);
    Files.write(
        Files.writeString(in.resolve("malformed"), text),
        new byte[] {(byte) 0xE4},
        StandardOpenOption.APPEND);
    Files.writeString(
        folder.resolve("build.xml"),
        """
        <project>
          <filterchain id="c"><prefixlines prefix="é"/></filterchain>
          <copy todir="out" encoding="UTF-8" preservelastmodified="true">
            <fileset dir="in"/>
            <filterchain refid="c"/>
            <filterchain><suffixlines suffix="!"/></filterchain>
          </copy>
          <copy file="in/plain" tofile="out/sets" encoding="UTF-8">
            <filterchain refid="c"/>
            <filterset><filter token="V" value="1"/></filterset>
          </copy>
          <copy file="in/plain" tofile="out/wide" encoding="UTF-8" outputencoding="UTF-16">
            <filterchain refid="c"/>
          </copy>
          <copy file="in/plain" tofile="out/latin" encoding="ISO-8859-1"><filterchain refid="c"/></copy>
        </project>
        """);
    assertThat(sameResults(6))
        .filteredOn(line -> line.contains("reads the bytes"))
        .singleElement()
        .asString()
        .endsWith("plain");
    assertThat(folder.resolve("out/plain").toFile().lastModified()).isEqualTo(1_000_000_000_000L);
  }

  @Test
  void aChainWithAnIdSeesThePropertiesAndFilesOfEachUse() throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("build.xml"),
        """
        <project>
          <echo file="tokens" message="T=first"/>
          <echo file="in" message="@T@ $${late}"/>
          <filterchain id="c"><prefixlines prefix="replaced"/></filterchain>
          <filterchain id="c"><replacetokens propertiesResource="tokens"/><expandproperties/></filterchain>
          <filterchain id="each">
            <filterreader classname="org.apache.tools.ant.filters.ReplaceTokens">
              <param type="propertiesfile" value="tokens"/>
            </filterreader>
          </filterchain>
          <copy file="in" tofile="out/1"><filterchain refid="c"/></copy>
          <echo file="tokens" message="T=second"/>
          <property name="late" value="set"/>
          <copy file="in" tofile="out/2"><filterchain refid="c"/></copy>
          <copy file="in" tofile="out/4"><filterchain refid="each"/></copy>
          <copy file="in" tofile="out/3" xmlns:fc="antlib:org.filterchain.ant">
            <filterchain><fc:chain refid="c"/></filterchain>
          </copy>
        </project>
        """);
    assertThat(sameResults(4)).filteredOn(line -> line.endsWith(TAKEN)).hasSize(3);
    assertThat(folder.resolve("out/1")).hasContent("first ${late}");
    assertThat(folder.resolve("out/2")).hasContent("first set");
    assertThat(folder.resolve("out/4")).hasContent("second ${late}");
    assertThat(folder.resolve("out/3")).hasContent("second set");
  }

  @Test
  void anElementWithAnIdCanStillBeReferredTo() throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("build.xml"),
        """
        <project>
          <concat destfile="out/1">a&#10;b<filterchain>
            <linecontainsregexp><regexp id="r" pattern="a"/></linecontainsregexp>
          </filterchain></concat>
          <concat destfile="out/2">b&#10;aa<filterchain>
            <linecontainsregexp><regexp refid="r"/></linecontainsregexp>
          </filterchain></concat>
        </project>
        """);
    assertThat(sameResults(2)).filteredOn(line -> line.endsWith("has an id or a refid")).hasSize(2);
  }
}
