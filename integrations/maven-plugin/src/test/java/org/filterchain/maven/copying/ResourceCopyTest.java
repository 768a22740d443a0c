package org.filterchain.maven.copying;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.model.Resource;
import org.codehaus.plexus.util.DirectoryScanner;
import org.codehaus.plexus.util.Scanner;
import org.filterchain.Chain;
import org.filterchain.tasks.Tasks;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonatype.plexus.build.incremental.DefaultBuildContext;

class ResourceCopyTest {
  @TempDir Path base;
  private List<String> filtered = List.of("one", "two");
  private boolean overwrite;

  /** Reports changes as an IDE does. Deleted files are those in the folder "trash". */
  private final class Ide extends DefaultBuildContext {
    final List<String> refreshed = new ArrayList<>();
    private final List<String> changed;

    Ide(String... changed) {
      this.changed = List.of(changed);
    }

    @Override
    public boolean isIncremental() {
      return true;
    }

    @Override
    public boolean hasDelta(File file) {
      return changed.contains(file.getName());
    }

    @Override
    public Scanner newDeleteScanner(File root) {
      DirectoryScanner scanner = new DirectoryScanner();
      scanner.setBasedir(base.resolve("trash").resolve(root.getName()).toFile());
      return scanner;
    }

    @Override
    public void refresh(File file) {
      refreshed.add(file.getName());
    }
  }

  @BeforeEach
  void writeTwoResources() throws IOException {
    for (String folder : List.of("one", "two", "trash/one", "trash/two")) {
      Files.createDirectories(base.resolve(folder));
    }
    Files.writeString(base.resolve("one/a.txt"), "a ${v}");
    Files.writeString(base.resolve("one/both.txt"), "first");
    Files.writeString(base.resolve("two/b.txt"), "b ${v}");
    Files.writeString(base.resolve("two/both.txt"), "second");
  }

  private void copy(DefaultBuildContext context, String value) throws IOException {
    Tasks filtering =
        Tasks.of(
            Chain.builder().strict(true).property("v", value).addPipe("expandproperties").build());
    List<Resource> resources = new ArrayList<>();
    for (String folder : List.of("one", "two")) {
      Resource resource = new Resource();
      resource.setDirectory(folder);
      resource.setFiltering(filtered.contains(folder));
      resources.add(resource);
    }
    new ResourceCopy(
            Tasks.of(Chain.of()),
            filtering,
            filtering,
            new ResourceCopy.Rules(
                List.of(),
                List.of(),
                OverwritePolicy.of(null, overwrite, false),
                false,
                name -> name),
            new IncrementalBuild(context, List.of(base.resolve("values.properties"))))
        .run(resources, base, base.resolve("out"), true);
  }

  @Test
  void anIncrementalBuildWritesWhatHasChangedOrIsMissing() throws IOException {
    copy(new DefaultBuildContext(), "1");
    Files.delete(base.resolve("out/both.txt"));
    Ide ide = new Ide("a.txt");
    copy(ide, "2");
    assertThat(base.resolve("out/a.txt")).hasContent("a 2");
    assertThat(base.resolve("out/b.txt")).hasContent("b 1");
    assertThat(ide.refreshed).containsExactly("a.txt", "both.txt");
  }

  @Test
  void aChangedValueFileRewritesEveryResult() throws IOException {
    copy(new DefaultBuildContext(), "1");
    copy(new Ide("values.properties"), "2");
    assertThat(base.resolve("out/a.txt")).hasContent("a 2");
    assertThat(base.resolve("out/b.txt")).hasContent("b 2");
  }

  @Test
  void theResultOfADeletedSourceIsRemovedOrComesFromAnEarlierResource() throws IOException {
    copy(new DefaultBuildContext(), "1");
    assertThat(base.resolve("out/both.txt")).hasContent("second");
    for (String name : List.of("two/b.txt", "two/both.txt")) {
      Files.move(base.resolve(name), base.resolve("trash/" + name));
    }
    copy(new Ide(), "1");
    assertThat(base.resolve("out/b.txt")).doesNotExist();
    assertThat(base.resolve("out/both.txt")).hasContent("first");
  }

  @Test
  void aStrictCopyWritesNoResourceIfALaterOneFails() throws IOException {
    Files.writeString(base.resolve("two/b.txt"), "${misspelt}");
    assertThatThrownBy(() -> copy(new DefaultBuildContext(), "1"))
        .hasMessageContaining("${misspelt} has no value");
    assertThat(base.resolve("out")).doesNotExist();
  }

  /** These are the results of maven-resources-plugin 3.3.1 in a clean build. */
  @ParameterizedTest
  @CsvSource({
    "one two, false, second",
    "two, false, second",
    "one, false, first",
    "'', false, first",
    "one, true, second",
    "'', true, second"
  })
  void aLaterFileWinsIfItIsFilteredOrOverwriteIsSet(String folders, boolean always, String winner)
      throws IOException {
    filtered = List.of(folders.split(" "));
    overwrite = always;
    copy(new DefaultBuildContext(), "1");
    assertThat(base.resolve("out/both.txt")).hasContent(winner);
  }
}
