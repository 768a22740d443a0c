package org.filterchain.gradle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.filterchain.testing.Jars;
import org.filterchain.testing.MavenRepository;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.io.TempDir;

/** Runs the plugin in real Gradle builds, each in its own process. */
@Slow
@EnabledForJreRange(
    maxVersion = 23,
    disabledReason = "Gradle 8.11 compiles no script on a later Java")
class GradleBuildTest {
  private static GradleInstallation gradle;

  @TempDir Path project;

  @BeforeAll
  static void install(@TempDir Path home) throws IOException {
    gradle = new GradleInstallation(home);
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(project.resolve(name).getParent());
    Files.writeString(project.resolve(name), text);
  }

  @Test
  void theExampleRenders() throws IOException, InterruptedException {
    for (String name : List.of("build.gradle", "values.yml", "src/main/filtered/about.json")) {
      write(
          name,
          Files.readString(Path.of("../../examples/gradle-build", name))
              .replaceFirst("' version '.*?'", "' version '1'"));
    }

    assertThat(gradle.run(project, "render", "tasks"))
        .containsPattern("(?s)Build tasks\\s+-+\\s+render - Renders");

    assertThat(project.resolve("build/filterchain/about.json"))
        .hasContent("{\"version\": \"1.2\", \"name\": \"The \\\"Corner Shop\\\"\"}");
  }

  @Test
  void theCachesDetectReorderedValueFilesAndDeletedSources()
      throws IOException, InterruptedException {
    write(
        "build.gradle",
        """
        plugins { id 'org.filterchain' version '1' }
        version = '7'
        render {
          chain = 'expandproperties'
          values = [lazy: "${-> project.version}"]
          valueFiles.from(order.split(',').collect { "$it/v.properties" })
        }
        """);
    write("one/v.properties", "k=1");
    write("two/v.properties", "k=2");
    write("src/main/filtered/a.txt", "${k} ${lazy} ${project.version}");
    write("src/main/filtered/deep/er/b.txt", "b");
    Path result = project.resolve("build/filterchain/a.txt");

    assertThat(renderWithCaches("one,two")).contains("1 executed");
    assertThat(result)
        .as("the project's values are not asked for")
        .hasContent("2 7 ${project.version}");
    assertThat(renderWithCaches("one,two"))
        .contains("Reusing configuration cache", ":render UP-TO-DATE");
    assertThat(renderWithCaches("two,one")).contains("1 executed");
    assertThat(result).content().startsWith("1");
    assertThat(renderWithCaches("one,two")).contains(":render FROM-CACHE");
    assertThat(result).content().startsWith("2");

    for (String name : List.of("deep/er/b.txt", "deep/er", "deep")) {
      Files.delete(project.resolve("src/main/filtered/" + name));
    }
    assertThat(renderWithCaches("one,two")).contains("1 executed");
    assertThat(project.resolve("build/filterchain").toFile().list()).containsExactly("a.txt");

    Files.delete(project.resolve("src/main/filtered/a.txt"));
    Files.delete(project.resolve("src/main/filtered"));
    renderWithCaches("one,two");
    assertThat(result).doesNotExist();
    assertThat(renderWithCaches("one,two")).contains(":render NO-SOURCE");
  }

  @Test
  void aFilterPluginGetsItsOwnLibrariesAndIsAnInputOfBothCaches()
      throws IOException, InterruptedException {
    MavenRepository repository = new MavenRepository(project.resolve("repository"));
    for (String version : List.of("1", "2")) {
      // This class hides the one in the Jackson that our plugin has.
      Path library =
          Jars.build(
              project.resolve("library.jar"),
              Map.of(
                  "com/fasterxml/jackson/core/JsonFactory.java",
                  "package com.fasterxml.jackson.core; public class JsonFactory { public String"
                      + " toString() { return \""
                      + version
                      + "\"; } }"));
      repository.publish("t:library:" + version, library);
      for (String name : List.of("a", "b")) {
        repository.publish(
            "t:" + name + ":" + version,
            Jars.plugin(
                project.resolve("p.jar"),
                name,
                "token + new com.fasterxml.jackson.core.JsonFactory()",
                "",
                library),
            MavenRepository.dependency("t:wants-newer:1", ""),
            MavenRepository.dependency("t:library:" + version, ""));
      }
    }
    repository.publish(
        "t:wants-newer:1",
        Jars.build(project.resolve("empty.jar"), Map.of("e/E.java", "package e; class E {}")),
        MavenRepository.dependency("t:library:2", ""));
    write(
        "build.gradle",
        """
        plugins { id 'org.filterchain' version '1' }
        repositories { maven { url = file('repository') } }
        render { chain = 'a | b'; filterPlugins = ['t:a:1', "t:b:$order"] }
        """);
    write("src/main/filtered/a.txt", "x");
    Path result = project.resolve("build/filterchain/a.txt");

    assertThat(renderWithCaches("2")).contains("1 executed");
    assertThat(result).hasContent("x12");
    assertThat(renderWithCaches("1")).contains("1 executed");
    assertThat(result).hasContent("x11");
    assertThat(renderWithCaches("2")).contains(":render FROM-CACHE");
    write("src/main/filtered/a.txt", "y");
    assertThat(renderWithCaches("2")).contains("Reusing configuration cache", "1 executed");
    assertThat(result).hasContent("y12");
  }

  private String renderWithCaches(String order) throws IOException, InterruptedException {
    return gradle.run(
        project, "--build-cache", "--configuration-cache", "render", "-Porder=" + order);
  }

  @Test
  void theTaskFeedsProcessResourcesAndTakesValuesOfAnyType()
      throws IOException, InterruptedException {
    write(
        "build.gradle",
        """
        plugins { id 'java'; id 'org.filterchain' version '1' }
        abstract class Stamp extends DefaultTask {
          @OutputFile abstract RegularFileProperty getFile()
          @TaskAction void write() { file.get().asFile.text = 'a"b' }
        }
        def stamp = tasks.register('stamp', Stamp) { file = layout.buildDirectory.file('stamp') }
        render {
          chain = 'expandproperties'
          escape = 'auto'
          projectValues = true
          values = [port: 8080, stamp: stamp.flatMap { it.file }.map { it.asFile.text }]
          values.put('debug', true)
          include '**/*.json'
          exclude 'drafts'
        }
        sourceSets.main.resources.srcDir(render)
        group = 'com.example'
        version = 1.2
        """);
    write(
        "src/main/filtered/a.json",
        "[\"${project.group}:${project.name}:${project.version} ${stamp}\", ${port}, ${debug}]");
    write("src/main/filtered/a.txt", "");
    write("src/main/filtered/drafts/b.json", "");

    gradle.run(project, "processResources");

    assertThat(project.resolve("build/resources/main").toFile().list()).containsExactly("a.json");
    assertThat(project.resolve("build/resources/main/a.json"))
        .hasContent("[\"com.example:shop:1.2 a\\\"b\", 8080, true]");
  }
}
