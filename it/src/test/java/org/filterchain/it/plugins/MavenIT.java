package org.filterchain.it.plugins;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.filterchain.it.Command;
import org.filterchain.it.Folders;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Real Maven gives the same files with our goals and without. Each case is a module of one build.
 */
@Slow
class MavenIT {
  private static final List<String> VERSIONS =
      List.of(System.getProperty("resources.versions", "2.6,3.1.0,3.3.1,3.4.0,3.5.0").split(","));

  private static final String OUR_PLUGIN =
      """
      <plugin><groupId>org.filterchain</groupId><artifactId>filterchain-maven-plugin</artifactId>
      <version>%s</version><extensions>true</extensions><executions>%%s</executions></plugin>
      """
          .formatted(System.getProperty("project.version"));

  private static final String ALL_GOALS =
      "<execution><goals><goal>resources</goal><goal>testResources</goal><goal>copy-resources</goal></goals></execution>";

  private static final String FILTERED =
      "<resources><resource><directory>a</directory><filtering>true</filtering></resource></resources>";

  /** Three resources whose files compete for the same destinations. */
  private static final String OVERLAPPING =
      """
      <resources><resource><directory>a</directory></resource><resource><directory>b</directory></resource>
      <resource><directory>c</directory><filtering>true</filtering></resource></resources>
      """;

  /**
   * One module, with the XML inside its {@code <build>} and inside the element of
   * maven-resources-plugin.
   */
  private record Case(String name, String packaging, String build, String plugin) {
    Case(String name, String build, String plugin) {
      this(name, "jar", build, plugin);
    }
  }

  private static final List<Case> CASES =
      List.of(
          new Case("plain", FILTERED, ""),
          new Case("overlapping", OVERLAPPING, ""),
          new Case(
              "overwrite",
              OVERLAPPING,
              "<configuration><overwrite>true</overwrite></configuration>"),
          new Case(
              "never",
              OVERLAPPING,
              "<configuration><changeDetection>never</changeDetection></configuration>"),
          new Case(
              "by-time",
              OVERLAPPING,
              "<configuration><changeDetection>timestamp</changeDetection></configuration>"),
          new Case("parent", "pom", "<filters><filter>missing</filter></filters>" + FILTERED, ""),
          new Case("off", FILTERED, executions("<id>default-resources</id><phase>none</phase>")),
          new Case("skipped", FILTERED, "<configuration><skip>true</skip></configuration>"),
          new Case(
              "nothing",
              "<resources><resource><directory>a/empty</directory></resource></resources>",
              ""),
          new Case(
              "multi-line",
              FILTERED,
              "<configuration><supportMultiLineFiltering>true</supportMultiLineFiltering></configuration>"),
          new Case(
              "settings",
              "<filters><filter>one.properties</filter></filters>" + FILTERED,
              """
              <configuration><includeEmptyDirs>true</includeEmptyDirs><outputDirectory>${project.build.directory}/o</outputDirectory>
              <filters><filter>${basedir}/two.properties</filter></filters><useDefaultDelimiters>false</useDefaultDelimiters>
              <escapeString>!</escapeString><addDefaultExcludes>false</addDefaultExcludes></configuration>
              """),
          new Case(
              "own-filters",
              "<filters><filter>one.properties</filter></filters>" + FILTERED,
              "<configuration><useBuildFilters>false</useBuildFilters><delimiters><delimiter>${*}</delimiter></delimiters></configuration>"),
          new Case("overlay", FILTERED, executions(copy("prod", "process-resources", "b", true))),
          new Case(
              "weak-overlay", FILTERED, executions(copy("prod", "process-resources", "b", false))),
          new Case("early-overlay", OVERLAPPING, executions(copy("prod", "validate", "d", false))),
          new Case(
              "late-default",
              FILTERED,
              executions(
                  "<id>default-resources</id><phase>generate-test-resources</phase>",
                  copy("prod", "process-resources", "b", true))),
          new Case(
              "further",
              FILTERED,
              executions(
                  copy("one", "process-resources", "b", true),
                  "<id>again</id><goals><goal>resources</goal></goals>",
                  copy("two", "process-resources", "c", true))));

  @TempDir Path folder;

  private static String executions(String... each) {
    return "<executions><execution>"
        + String.join("</execution><execution>", each)
        + "</execution></executions>";
  }

  private static String copy(String id, String phase, String from, boolean overwrite) {
    return """
    <id>%s</id><phase>%s</phase><goals><goal>copy-resources</goal></goals><configuration><overwrite>%s</overwrite>
    <outputDirectory>${project.build.outputDirectory}</outputDirectory>
    <resources><resource><directory>%s</directory></resource></resources></configuration>
    """
        .formatted(id, phase, overwrite, from);
  }

  @Test
  void eachSettingOfEachVersionGivesMavensFiles() throws IOException, InterruptedException {
    build("alone", VERSIONS, CASES, "");
    String log = build("ours", VERSIONS, CASES, OUR_PLUGIN.formatted(ALL_GOALS));

    assertThat(Folders.differences(folder.resolve("alone"), folder.resolve("ours")))
        .containsOnlyKeys("pom.xml");
    assertThat(log.lines())
        .as("Maven's plugin runs only where ours leaves the work to it")
        .filteredOn(line -> line.matches(".*--- (maven-)?resources(-plugin)?:.*"))
        .hasSize(2 * VERSIONS.size())
        .allMatch(line -> line.contains("@ multi-line"));
    assertThat(log).contains("because of the setting supportMultiLineFiltering");
    assertThat(folder.resolve("ours/overlay-3.3.1/target/classes/x.txt")).hasContent("b");
  }

  @Test
  void ourGoalKeepsItsPositionAmongExecutionsThatStayWithMaven()
      throws IOException, InterruptedException {
    List<String> version = List.of("3.3.1");
    String request =
        "<execution><id>one</id><goals><goal>resources</goal><goal>copy-resources</goal></goals></execution>";
    List<Case> further = CASES.stream().filter(one -> one.name().equals("further")).toList();
    build("alone", version, further, "");

    assertThat(build("ours", version, further, OUR_PLUGIN.formatted(request)))
        .containsSubsequence(
            "(for-default-resources)", "(for-one-copy-resources)", "(again)", "(two)");
    assertThat(
            build("skipped", version, further, OUR_PLUGIN.formatted(request), "-Dfilterchain.skip"))
        .contains("(default-resources)", "(one)")
        .doesNotContain("(for-");
    for (String side : List.of("ours", "skipped")) {
      assertThat(Folders.differences(folder.resolve("alone"), folder.resolve(side)))
          .containsOnlyKeys("pom.xml");
    }
  }

  @Test
  void anAdditionalExecutionGetsStrictEscapeAndOnly() throws IOException, InterruptedException {
    List<String> version = List.of("3.5.0");
    String filtering = "</directory><filtering>true</filtering>";
    List<Case> copying =
        List.of(
            new Case(
                "c",
                "",
                executions(
                    copy("prod", "validate", "json", true).replace("</directory>", filtering))));
    String ourPlugin =
        OUR_PLUGIN
            .formatted(ALL_GOALS)
            .replace(
                "<executions>",
                "<configuration><escape>auto</escape><strict>true</strict></configuration><executions>");

    assertThat(maven(version, copying, ourPlugin).out())
        .contains("BUILD FAILURE", "${at.run.time} has no value", "<only>");
    build("narrow", version, copying, ourPlugin, "-Dfilterchain.only=project.,quote");
    assertThat(folder.resolve("narrow/c-3.5.0/target/classes/a.json"))
        .hasContent("[\"1 a\\\"b ${at.run.time}\"]");
  }

  /**
   * Runs a build that must succeed, and moves its folder to {@code name}. All builds run in the
   * same folder, because some filtered values contain its path.
   */
  private String build(
      String name, List<String> versions, List<Case> cases, String ourPlugin, String... options)
      throws IOException, InterruptedException {
    Command.Result result = maven(versions, cases, ourPlugin, options);
    assertThat(result.exit()).as(result.out()).isZero();
    Files.move(folder.resolve("work"), folder.resolve(name));
    return result.out();
  }

  private Command.Result maven(
      List<String> versions, List<Case> cases, String ourPlugin, String... options)
      throws IOException, InterruptedException {
    Path work = folder.resolve("work");
    StringBuilder modules = new StringBuilder();
    for (String version : versions) {
      for (Case testCase : cases) {
        modules.append("<module>%s-%s</module>".formatted(testCase.name(), version));
        writeModule(work.resolve(testCase.name() + "-" + version), testCase, version);
      }
    }
    Folders.write(
        work,
        "pom.xml",
        """
        <project><modelVersion>4.0.0</modelVersion><groupId>t</groupId><artifactId>all</artifactId><version>1</version>
        <packaging>pom</packaging><modules>%s</modules><build><plugins>%s</plugins></build>
        <properties><quote>a"b</quote><project.build.sourceEncoding>UTF-8</project.build.sourceEncoding></properties></project>
        """
            .formatted(modules, ourPlugin));
    List<Object> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("maven.home"), "bin/mvn"), "-B", "-ntp"));
    command.add("-Dmaven.repo.local=" + Command.ROOT.resolve("it/target/repository"));
    command.addAll(List.of(options));
    command.addAll(List.of("-Dmaven.main.skip", "process-test-resources"));
    return Command.of(work, command.toArray()).with("MAVEN_OPTS", "-XX:TieredStopAtLevel=1").run();
  }

  private static void writeModule(Path module, Case testCase, String version) throws IOException {
    Folders.write(
        module,
        "pom.xml",
        """
        <project><modelVersion>4.0.0</modelVersion><parent><groupId>t</groupId><artifactId>all</artifactId><version>1</version></parent>
        <artifactId>%s</artifactId><packaging>%s</packaging><build>%s<plugins>
        <plugin><artifactId>maven-resources-plugin</artifactId><version>%s</version>%s</plugin></plugins></build></project>
        """
            .formatted(
                module.getFileName(),
                testCase.packaging(),
                testCase.build(),
                version,
                testCase.plugin()));
    String values =
        "${localRepository} @project.version@ !${basedir} ${k} ${j} ${offline} ${settings.offline}"
            + " a@b\n"
            + "@k@ ${no}";
    Map<String, String> files =
        Map.ofEntries(
            entry("a/values.txt", values),
            entry("a/x.txt", "a"),
            entry("a/y.txt", "a"),
            entry("a/.gitignore", "a"),
            entry("a/.gitattributes", "a"),
            entry("a/CVS/z", "a"),
            entry("b/x.txt", "b"),
            entry("c/y.txt", "c"),
            entry("d/x.txt", "d"),
            entry("d/y.txt", "d"),
            entry("json/a.json", "[\"${project.version} ${quote} ${at.run.time}\"]"),
            entry("src/test/resources/t.txt", "t"),
            entry("one.properties", "k=one\nj=one"),
            entry("two.properties", "k=two"));
    for (Map.Entry<String, String> file : files.entrySet()) {
      Folders.write(module, file.getKey(), file.getValue());
    }
    Files.createDirectories(module.resolve("a/empty"));
  }
}
