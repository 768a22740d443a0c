package org.filterchain.cli;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EditTest extends CommandTest {
  private static final String CHAIN = "replacestring Old New";

  @BeforeEach
  void aRepository() throws IOException {
    write(".gitignore", "*.log\ntarget/\n");
    for (String name :
        List.of(
            ".git/HEAD",
            ".env",
            "a.log",
            "src/A.java",
            "src/gen/B.java",
            "target/C.java",
            "sub/b.log")) {
      write(name, "Old\n");
    }
    createGitFolder("sub/.git");
    Files.createSymbolicLink(folder.resolve("src/log"), Path.of("../a.log"));
    Files.createSymbolicLink(folder.resolve("src/git"), Path.of("../.git"));
  }

  private void createGitFolder(String name) throws IOException {
    write(name + "/HEAD", "ref: refs/heads/main\n");
    write(name + "/objects/a", "Old\n");
    write(name + "/refs/heads/config", "Old\n");
    write(name + "/config", "Old\n");
  }

  private List<String> changed() throws IOException {
    List<String> names = new ArrayList<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file :
          all.filter(path -> Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS))
              .sorted()
              .toList()) {
        names.addAll(
            Files.readString(file).equals("New\n")
                ? List.of(folder.relativize(file).toString())
                : List.of());
      }
    }
    return names;
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      textBlock =
          """
          @ ¦ .env src/A.java src/gen/B.java sub/b.log ¦ ignored or excluded
          @ --no-ignore ¦ .env a.log src/A.java src/gen/B.java sub/b.log target/C.java ¦ 6 written
          @ --no-ignore --exclude *.log ¦ .env src/A.java src/gen/B.java target/C.java ¦ ignored or excluded
          @src --follow-links ¦ src/A.java src/gen/B.java ¦ 2 written
          @ --include *.java --exclude gen ¦ src/A.java ¦ 1 written
          @ --include ./src --include !B.* ¦ src/A.java ¦ 1 written
          @ --include /A.java ¦ ¦ no file matches the include /A.java
          @ --include C.java ¦ ¦ git ignores all that the include C.java matches: --no-ignore
          @a.log @target/C.java ¦ a.log target/C.java ¦ 2 written
          @target ¦ ¦ target: skipped: git ignores it: --no-ignore
          @.git --no-ignore ¦ ¦ git's own
          @ --one-repository ¦ .env src/A.java src/gen/B.java ¦ 3 written
          @ ¦ .env src/A.java src/gen/B.java sub/b.log ¦ sub: it is a repository of its own
          @sub --one-repository ¦ sub/b.log ¦ 1 written
          """)
  void takes(String arguments, String files, String message) throws IOException {
    assertThat(
            run(
                "",
                Stream.concat(Stream.of("edit", CHAIN), Stream.of(arguments.split(" ")))
                    .toArray(String[]::new)))
        .isZero();
    assertThat(String.join(" ", changed())).isEqualTo(requireNonNullElse(files, ""));
    assertThat(err).contains(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\0"})
  void aListNamesFilesToWhichThePatternsStillApply(String separator) throws IOException {
    String list =
        Stream.of("a.log", "src/A.java", ".env")
            .map(name -> folder + "/" + name + separator)
            .collect(Collectors.joining());
    assertThat(run(list, "edit", CHAIN, "--files-from", "-", "--exclude", ".env")).isZero();
    assertThat(changed()).containsExactly("a.log", "src/A.java");
  }

  @ParameterizedTest
  @CsvSource({
    "edit, @store --no-ignore, ''",
    "edit, @store/.bare/objects/a @store/.bare/refs/heads/config @store/link, ''",
    "edit, @store/.bare/config, store/.bare/config",
    "apply, -i @store, ''",
    "apply, -i @store/link, ''",
    "apply, -i @store/.bare, store/.bare/config",
    "apply, -i @store/work --follow-links, ''"
  })
  void aGitFolderOfAnyNameIsLeftAlone(String command, String arguments, String files)
      throws IOException {
    createGitFolder("store/.bare");
    Files.createSymbolicLink(folder.resolve("store/link"), Path.of(".bare/objects"));
    Files.createDirectory(folder.resolve("store/work"));
    Files.createSymbolicLink(folder.resolve("store/work/a"), Path.of("../.bare/objects/a"));
    Files.createSymbolicLink(folder.resolve("store/work/b"), Path.of("../../sub/.git/refs"));
    String[] words =
        Stream.concat(Stream.of(command, CHAIN), Stream.of(arguments.split(" ")))
            .toArray(String[]::new);
    assertThat(run("", words)).isZero();
    assertThat(String.join(" ", changed())).isEqualTo(files);
  }

  @ParameterizedTest
  @ValueSource(strings = {"@r.git/work", "@r.git --exclude config"})
  void aWorktreeInsideAGitFolderIsEditedInPlace(String arguments) throws IOException {
    createGitFolder("r.git");
    write("r.git/worktrees/work/HEAD", "ref: refs/heads/main\n");
    write("r.git/worktrees/work/commondir", "../..\n");
    write("r.git/work/.git", "gitdir: ../worktrees/work\n");
    write("r.git/work/a", "Old\n");
    String[] words =
        Stream.concat(Stream.of("apply", "-i", CHAIN), Stream.of(arguments.split(" ")))
            .toArray(String[]::new);
    assertThat(run("", words)).isZero();
    assertThat(changed()).containsExactly("r.git/work/a");
  }

  @Test
  void theChainsOwnFilesAreEditedOnlyIfTheyAreNamed() throws IOException {
    Path chain = write("src/rules", CHAIN + " | within files=none (concatfilter append=A.java)\n");
    Path values = write("src/values.properties", "a=Old\n");
    Files.createSymbolicLink(folder.resolve("src/alias"), Path.of("rules"));
    assertThat(
            run("", "edit", "-f", "@src/rules", "--properties", "@src/values.properties", "@src"))
        .isZero();
    assertThat(run(chain + "\n", "edit", "-f", "@src/rules", "--files-from", "-")).isZero();
    assertThat(run("", "apply", "-i", "-f", "@src/rules", "--exclude", "values.*", "@src"))
        .isZero();
    assertThat(changed()).containsExactly("src/gen/B.java");
    assertThat(chain).content().contains("Old");
    assertThat(values).content().contains("Old");
    assertThat(run("", "edit", "-f", "@src/rules", "@src/A.java")).isZero();
    assertThat(changed()).contains("src/A.java");
  }

  @Test
  void theFilesOfAValueFolderAreTheChainsOwnButItsSubfoldersAreNot() throws IOException {
    assertThat(run("", "edit", CHAIN, "--properties", "@src", "@src")).isZero();
    assertThat(changed()).containsExactly("src/gen/B.java");
    String reading = "replacetokens propertiesresource='" + folder.resolve("src") + "' | ";
    assertThat(run("", "edit", reading + CHAIN, "@src")).isZero();
    assertThat(changed()).containsExactly("src/gen/B.java");
  }

  @Test
  void whatGitCallsBinaryIsLeftAloneHoweverItIsReached() throws IOException {
    write(".gitattributes", "A.java binary\nB.java -text\n");
    assertThat(run("", "edit", CHAIN, "--no-ignore", "--include", "[AB].java", "@")).isZero();
    assertThat(err).endsWith("1 written, 0 unchanged, 1 binary\n");
    assertThat(run(folder + "/src/A.java", "edit", CHAIN, "--files-from", "-")).isZero();
    assertThat(err).isEqualTo("0 written, 0 unchanged, 1 binary\n");
    assertThat(run("", "edit", CHAIN, "@src/A.java")).isZero();
    assertThat(err).contains(".gitattributes calls it binary");
    assertThat(changed()).containsExactly("src/gen/B.java");
    assertThat(run("", "edit", CHAIN, "--binary", "@src/A.java")).isZero();
    assertThat(changed()).contains("src/A.java");
  }

  @Test
  void aFileIsReportedUnderItsOwnNameAndNotThatOfALink() throws IOException {
    Files.createSymbolicLink(folder.resolve("src/a"), Path.of("gen"));
    assertThat(run("", "edit", "--check", "--include", "B.java", CHAIN, "@src")).isEqualTo(1);
    assertThat(err).containsOnlyOnce("B.java").contains("src/gen/B.java: would change");
  }

  @Test
  void inABuildAFilesPathStartsAtTheBase() throws IOException {
    write(
        "build.xml",
        """
        <project basedir="src">
          <copy todir="../out"><fileset dir="." includes="**/*.java"/>
            <filterchain><within files="/gen"><replacestring from="Old" to="New"/></within></filterchain>
          </copy>
        </project>
        """);
    assertThat(run("", "run", "@build.xml")).isZero();
    assertThat(changed()).containsExactly("out/gen/B.java");
  }

  @Test
  void aListedFileThatIsGoneFailsAlone() throws IOException {
    String list = folder + "/gone\n" + folder + "/src/A.java\n";
    assertThat(run(list, "edit", CHAIN, "--files-from", "-")).isEqualTo(3);
    assertThat(err)
        .isEqualTo("gone: cannot be read: no such file\n1 written, 0 unchanged, 0 binary\n");
    assertThat(changed()).containsExactly("src/A.java");
  }

  @Test
  void aDiffShowsWhatTheRealRunWouldWriteAlthoughAFileFails() throws IOException {
    write("d/a", "B\n");
    write("d/b", "B\nx\nE\n");
    String chain = "within from=B to=E (drop)";
    assertThat(run("", "edit", "--diff", chain, "@d")).isEqualTo(3);
    assertThat(out).contains("--- d/b", "-x");
    assertThat(err).startsWith("d/a:").hasLineCount(1);
    assertThat(run("", "edit", "--diff", "--strict", chain, "@d")).isEqualTo(3);
    assertThat(out).isEmpty();
  }

  @Test
  void aCheckThatLooksAtNothingPassesOnlyForAList() {
    assertThat(run("", "edit", CHAIN, "--files-from", "-")).isZero();
    assertThat(err).startsWith("0 written, 0 unchanged");
    assertThat(run("", "edit", CHAIN, "--check", "--files-from", "-")).isZero();
    assertThat(run("", "edit", CHAIN, "--check", "@target")).isEqualTo(2);
    assertThat(run("", "edit", CHAIN, "--check", "@")).isEqualTo(1);
    assertThat(run("", "edit", "trim", "--check", "@")).isZero();
  }

  @Test
  void applyStillChangesIgnoredFilesAndSaysSoOnce() throws IOException {
    assertThat(run("", "apply", "-i", CHAIN, "@")).isZero();
    assertThat(changed()).contains("a.log", "target/C.java");
    assertThat(err)
        .containsOnlyOnce("filterchain edit")
        .contains("a.log: changed, although git ignores it");
    assertThat(run("", "apply", "-i", "replacestring New Old", "@a.log")).isZero();
    assertThat(err).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '~',
      textBlock =
          """
          edit,s/a(b)/<&>/gI ¦ replaceregex pattern='a(b)' replace=<\\0> flags=gi
          s|a|b| ¦ replaceregex pattern=a replace=b
          apply,grep -v x ¦ containsregex
          edit,trim,--dry-run ¦ --diff shows
          edit,trim,-i ¦ always edits in place
          edit,trim,- ¦ --files-from -
          edit,trim,--files-from,@none ¦ cannot be read
          """)
  void whatWorksElsewhereGetsAPointer(String arguments, String pointer) {
    assertThat(run("", arguments.split(","))).isEqualTo(2);
    assertThat(err).contains(pointer);
  }

  @Test
  void aParameterThatNamesAFileIsCompletedWithFiles() {
    run("", "--complete", "filterchain edit 'ensureheader file=" + folder + "/s");
    assertThat(out.lines().skip(1)).containsExactly("src/\t", "sub/\t");
  }
}
