package org.filterchain.tasks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.filterchain.Chain;
import org.filterchain.syntax.Problem;
import org.filterchain.text.FilterException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Renaming, excluding folders, includes that match nothing, and runs that must change something.
 */
class FileSelectionTest {
  private final List<Problem> warnings = new ArrayList<>();

  @TempDir Path folder;
  private Path source;
  private Path target;

  @BeforeEach
  void createTree() throws IOException {
    source = folder.resolve("src");
    target = folder.resolve("out");
    Files.createDirectories(source.resolve("NAME/logs"));
    Files.writeString(source.resolve("NAME/NAME.conf.in"), "a");
    Files.writeString(source.resolve("top"), "b");
  }

  private Tasks tasks(String pipe) {
    return Tasks.of(Chain.builder().warnings(warnings::add).addPipe(pipe).build());
  }

  private FileTree renamed(String pipe) {
    return FileTree.of(source).renamed(Chain.builder().strict(true).addPipe(pipe).build());
  }

  @Test
  void filesAndFoldersAreRenamedAndKeepTheirModes() throws IOException {
    Files.setPosixFilePermissions(
        source.resolve("NAME"), PosixFilePermissions.fromString("rwx------"));
    tasks("").copy(renamed("replacestring NAME shop | replaceregex '\\.in$' ''"), target);
    assertThat(target.resolve("shop/shop.conf")).hasContent("a");
    assertThat(target.resolve("shop/logs")).isEmptyDirectory();
    assertThat(target.resolve("NAME")).doesNotExist();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(target.resolve("shop"))))
        .isEqualTo("rwx------");
  }

  @ParameterizedTest
  @CsvSource({
    "prefixlines ../, outside",
    "replaceregex .+ same, same",
    "replacestring top @X@ | replacetokens, has no value"
  })
  void aBadNameIsRefusedBeforeAnythingIsWritten(String pipe, String problem) {
    assertThatThrownBy(() -> tasks("").copy(renamed(pipe), target))
        .isInstanceOf(FilterException.class)
        .hasMessageContaining(problem);
    assertThat(target).doesNotExist();
  }

  @Test
  void excludingAFolderExcludesItsContentExceptWithAntPatterns() throws IOException {
    FileTree tree = FileTree.of(source).exclude("**/NAME", "");
    assertThat(tasks("").list(tree)).containsExactly(source.resolve("top"));
    assertThat(tasks("").list(tree.with(FileTree.Option.ANT_PATTERNS))).hasSize(2);
  }

  @Test
  void anIncludeThatMatchesNothingSuggestsAPattern() throws IOException {
    tasks("trim").edit(List.of(FileTree.of(source).include("top", "*.in", "NAME")));
    assertThat(warnings)
        .satisfiesExactly(
            one -> assertThat(one.description()).endsWith("**/*.in"),
            two -> assertThat(two.description()).endsWith("NAME/**"));
  }

  @Test
  void mustChangeComparesTheResultWithTheSourceNotTheDestination() throws IOException {
    assertThatThrownBy(
            () -> tasks("trim").with(Tasks.Option.MUST_CHANGE).copy(FileTree.of(source), target))
        .hasMessageContaining("changed nothing");
    assertThat(target).doesNotExist();
    Tasks changing = tasks("replacestring b c").with(Tasks.Option.MUST_CHANGE);
    changing.copy(FileTree.of(source), target);
    assertThat(changing.copy(FileTree.of(source), target).written()).isZero();
  }

  @Test
  void xmlNeverEndsUpInAnotherEncodingThanItDeclares() throws IOException {
    String xml = "<?xml version='1.0' encoding='ISO-8859-1'?><a>é";
    Path file = Files.writeString(folder.resolve("a.xml"), xml + "X", ISO_8859_1);
    tasks("replacestring X ö").edit(List.of(FileTree.of(file)));
    tasks("trim").withOutputEncoding(UTF_8).edit(List.of(FileTree.of(file)));
    assertThat(file).hasBinaryContent((xml + "ö").getBytes(ISO_8859_1));
  }
}
