package org.filterchain.maven.copying;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.model.Resource;
import org.filterchain.Chain;
import org.filterchain.tasks.Tasks;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonatype.plexus.build.incremental.DefaultBuildContext;

/** Which files of one resource {@link ResourceCopy} copies, where to, and through which chain. */
class ResourceSelectionTest {
  @TempDir Path base;
  private final Resource resource = new Resource();

  @BeforeEach
  void writeTheResource() throws IOException {
    resource.setDirectory("in");
    Files.createDirectories(base.resolve("in/sub"));
    Files.createDirectories(base.resolve("in/empty"));
    for (String name : List.of("a.txt", "a.txt~", "b.PNG", "c.properties", "sub/d.txt")) {
      Files.writeString(base.resolve("in/" + name), "x");
    }
  }

  private static Tasks prefixing(String prefix) {
    return Tasks.of(Chain.builder().addPipe("prefixlines " + prefix).build());
  }

  private Path copy(boolean includeEmptyFolders) throws IOException {
    new ResourceCopy(
            Tasks.of(Chain.of()),
            prefixing("filtered-"),
            prefixing("properties-"),
            new ResourceCopy.Rules(
                List.of("**/*~"),
                List.of("png"),
                OverwritePolicy.ALWAYS,
                includeEmptyFolders,
                name -> name.replace("a.txt", "renamed.txt")),
            new IncrementalBuild(new DefaultBuildContext(), List.of()))
        .run(List.of(resource), base, base.resolve("out"), false);
    return base.resolve("out");
  }

  @ParameterizedTest
  @CsvSource({
    ",                  ,       a.txt b.PNG c.properties d.txt",
    "*.txt,             ,       a.txt",
    "**/*.txt,          a.*,    d.txt",
    "sub/,              ,       d.txt",
    "%regex[.*\\.tx+t], ,       a.txt d.txt",
    ",                  %regex[.*t], b.PNG c.properties"
  })
  void includesAndExcludesSelectTheFiles(String include, String exclude, String expected)
      throws IOException {
    resource.setIncludes(Stream.ofNullable(include).toList());
    resource.setExcludes(Stream.ofNullable(exclude).toList());
    try (Stream<Path> files = Files.walk(copy(false))) {
      assertThat(files.filter(Files::isRegularFile).map(file -> file.getFileName().toString()))
          .containsExactlyInAnyOrder(expected.split(" "));
    }
  }

  @Test
  void aFilteredResourceTreatsEachFileByItsExtensionAndMapsItsName() throws IOException {
    resource.setFiltering(true);
    resource.setTargetPath("conf");
    Path output = copy(false);
    assertThat(output.resolve("conf/renamed.txt")).hasContent("filtered-x");
    assertThat(output.resolve("conf/c.properties")).hasContent("properties-x");
    assertThat(output.resolve("conf/b.PNG")).hasContent("x");
  }

  @Test
  void emptyFoldersAreCopiedOnlyOnRequest() throws IOException {
    assertThat(copy(false).resolve("empty")).doesNotExist();
    assertThat(copy(true).resolve("empty")).isEmptyDirectory();
  }
}
