package org.filterchain.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.filterchain.Registry;
import org.filterchain.cli.commands.Subcommands;
import org.filterchain.cli.help.CatalogEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command line, in this JVM. */
class MainTest extends CommandTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      textBlock =
          """
          aply                        ¦ 2 ¦ Did you mean "apply"?
          apply                       ¦ 2 ¦ a chain, or -f FILE, is missing
          apply trim --strcit         ¦ 2 ¦ Did you mean "--strict"?
          apply trim -o               ¦ 2 ¦ -o needs a value
          apply trim -i               ¦ 2 ¦ -i needs files
          apply trim -Dname           ¦ 2 ¦ -Dname=value
          apply trim --encoding utf_8  ¦ 2 ¦ Did you mean "UTF-8"?
          apply trim --max-buffer big ¦ 2 ¦ --max-buffer big: a whole number
          apply trim --properties @p  ¦ 2 ¦ p: cannot be read: no such file
          apply -f @gone.xml          ¦ 2 ¦ gone.xml: cannot be read: no such file
          apply pom.xml               ¦ 2 ¦ is a file where the chain should be
          apply src                   ¦ 2 ¦ is a file where the chain should be
          apply src/main              ¦ 2 ¦ is a file where the chain should be
          copy trim @a                ¦ 2 ¦ an argument is missing
          describe hedfilter          ¦ 2 ¦ Did you mean "headfilter"?
          apply trim @gone            ¦ 3 ¦ gone: cannot be read: no such file
          apply trim @                ¦ 3 ¦ it is a folder
          copy trim @gone @out        ¦ 3 ¦ gone: cannot be read: no such file
          """)
  void aMistakeGetsOneLineAndItsStatus(String line, int exit, String message) {
    assertThat(run("", line.split(" "))).isEqualTo(exit);
    assertThat(err).contains(message).hasLineCount(1);
    assertThat(out).isEmpty();
  }

  @Test
  void anEmptyOperandIsNotTheWorkingFolder() {
    assertThat(run("", "apply", "--check", "trim", "")).isEqualTo(2);
  }

  @Test
  void propertiesComeFromEachSourceInOrderAndAreNotExpandedAgain() throws IOException {
    write("one", "a=1\nb=1\nc=1\nHOST=file");
    write("two", "b=2\nc=2");
    run(
        "${a} ${b} ${c} ${d} ${HOST} ${env.HOST}",
        "apply",
        "--properties",
        "@one",
        "-Dc=\"${a}\"=",
        "expandproperties",
        "--properties=" + folder + "/two",
        "-D",
        "d=-x",
        "--env");
    assertThat(out).isEqualTo("1 2 \"${a}\"= -x file h");
    run("${HOST}", "apply", "expandproperties");
    assertThat(out).isEqualTo("${HOST}");
  }

  @Test
  void messagesNamePropertiesAndNotTheirValues() {
    run("", "apply", "-Dn=s3cret", "headfilter ${n}");
    assertThat(err).contains("lines=\"${n}\"").doesNotContain("s3cret");
    run("", "explain", "-Dn=s3cret", "prefixlines ${n}");
    assertThat(out).contains("prefix=${n}").doesNotContain("s3cret");
  }

  @Test
  void applyFiltersEachFileAndConcatTheirJoinedStream() throws IOException {
    write("a", "\uFEFF1\n2\n");
    write("b", "\uFEFF3\n4\n");
    run("5\n6\n", "apply", "headfilter 1", "@a", "-", "@b");
    assertThat(out).isEqualTo("\uFEFF1\n5\n3\n");
    run("", "concat", "tailfilter 3", "@a", "@b");
    assertThat(out).isEqualTo("\uFEFF2\n3\n4\n");
  }

  @Test
  void aPlaceInAJoinedStreamIsOneInItsFile() throws IOException {
    write("a", "1\n2\n");
    write("b", "3\n ${x}\n");
    assertThat(run("", "concat", "--strict", "expandproperties", "@a", "@b", "-o", "@out"))
        .isEqualTo(3);
    assertThat(err).startsWith("b:2:2: ${x}");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void checkAndDiffWriteNothing() throws IOException {
    write("src/a", "keep\n old");
    assertThat(run("", "copy", "--check", "trim", "@src", "@out")).isEqualTo(1);
    assertThat(err).isEqualTo("out/a: would change\n");
    assertThat(run("", "apply", "--diff", "trim", "@src")).isZero();
    assertThat(out)
        .isEqualTo(
            "--- src/a\n"
                + "+++ src/a\n"
                + "@@ -1,2 +1,2 @@\n"
                + " keep\n"
                + "- old\n"
                + "\\ No newline at end of file\n"
                + "+old\n"
                + "\\ No newline at end of file\n");
    assertThat(List.of(run(" a", "apply", "--check", "trim"), run("a", "apply", "--check", "trim")))
        .containsExactly(1, 0);
    assertThat(folder.toFile().list()).containsExactly("src");
    assertThat(folder.resolve("src/a")).hasContent("keep\n old");
  }

  @Test
  void propertiesArePrintedSoThatTheyCanBeReadAgain() throws IOException {
    write("p", "b\\ c=\\ é\\n\na=\"C:\\\\\"\n");
    run("", "properties", "", "@p");
    assertThat(out).isEqualTo("a=\"C:\\\\\"\nb\\ c=\\ é\\n\n");
    run("", "properties", "--json", "--prefix", "p", "linecontains 'a='", "@p");
    assertThat(out).isEqualTo("{\n  \"p.a\": \"\\\"C:\\\\\\\"\"\n}\n");
  }

  @Test
  void aStrictBuildWritesNothingUnlessAllOfItCan() throws IOException {
    write(
        "build.xml",
        "<project><echo file='t/a' message='$${v}'/><copy todir='out'><fileset"
            + " dir='t'/><filterchain><expandproperties/></filterchain></copy></project>");
    assertThat(run("", "run", "--strict", "@build.xml")).isEqualTo(3);
    assertThat(err).startsWith("t/a:1:1: ${v}");
    assertThat(folder.toFile().list()).containsExactly("build.xml");
    assertThat(run("", "run", "--strict", "-Dv=1", "@build.xml")).isZero();
    assertThat(run("", "run", "--check", "-Dv=1", "@build.xml")).isZero();
    assertThat(folder.resolve("out/a")).hasContent("1");
  }

  @Test
  void aChainIsPickedOutOfABuildFileWithItsPropertiesAndPaths() throws IOException {
    write("d/head", "H\n");
    write(
        "d/build.xml",
        """
        <project><property name="a" value="A"/><taskdef resource="x"/><target name="init"><property name="b" value="B"/><javac/></target>
        <target name="t" depends="init"><copy><filterchain id="c"><concatfilter prepend="head"/><prefixlines prefix="${a}${b}"/></filterchain></copy></target></project>\
        """);
    run("x", "apply", "-f", "@d/build.xml#c");
    assertThat(out).isEqualTo("ABH\nABx");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8", "UTF-16LE", "UTF-16BE"})
  void chainPropertiesAndInputMayEachHaveAMarkAndCrLf(String encoding) throws IOException {
    Files.write(
        folder.resolve("c"),
        "\uFEFF<filterchain>\r\n<expandproperties/><prefixlines prefix='ü'/>\r\n</filterchain>"
            .getBytes(encoding));
    Files.write(folder.resolve("p"), "\uFEFFv=é\r\n".getBytes(encoding));
    Files.write(folder.resolve("in"), "\uFEFF${v}\r\n".getBytes(encoding));
    run("", "apply", "-f", "@c", "--properties", "@p", "-i", "@in");
    assertThat(folder.resolve("in")).hasBinaryContent("\uFEFFüé\r\n".getBytes(encoding));
  }

  @Test
  void aFailureInATreeIsFollowedByWhatWasWritten() throws IOException {
    write("src/a", "a// x");
    write("src/b", "/* open");
    assertThat(run("", "apply", "-i", "stripjavacomments", "@src")).isEqualTo(3);
    assertThat(err.lines()).hasSize(2).endsWith("1 written, 0 unchanged, 0 binary");
    write("src/a", "a// x");
    assertThat(run("", "apply", "--check", "stripjavacomments", "@src")).isEqualTo(3);
    assertThat(err).doesNotContain("written");
  }

  @ParameterizedTest
  @CsvSource({
    "apply --untrusted concatfilter\tprepend=x, drop --untrusted",
    "apply <a/>, with -f",
    "apply replacestring\ta=1\ta=2, in quotes if it holds =",
    "apply headfilter\t${n}, define it with -D"
  })
  void aRemedyIsWordedAsAFlag(String line, String remedy) {
    run("", line.split(" "));
    assertThat(err).endsWith(remedy + "\n");
  }

  @Test
  void formatsAreListedAndDescribed() {
    run("", "list");
    assertThat(out).containsPattern("Formats:\n  csv ");
    run("", "describe", "YAML");
    assertThat(out).startsWith("yaml: ").containsPattern("kind +format").contains("escape=yaml");
  }

  @ParameterizedTest
  @CsvSource({"'', 80", "wide, 80", "0, 80", "20, 20", "47, 47", "300, 120"})
  void everyPageFitsTheColumns(String columns, int width) {
    environment.put("COLUMNS", columns);
    List<String> lines = new ArrayList<>(List.of("--help", "list"));
    Subcommands.usages().forEach(usage -> lines.add("help " + usage.name()));
    CatalogEntry.all(Registry.installed()).forEach(entry -> lines.add("describe " + entry.name()));
    int widest = 0;
    for (String line : lines) {
      assertThat(run("", line.split(" "))).as(line).isZero();
      widest = Math.max(widest, out.lines().mapToInt(String::length).max().orElseThrow());
    }
    assertThat(widest).isEqualTo(width);
  }

  @Test
  void aChainFileInPipeSyntaxHasItsOwnFolderAndItsPlaces() throws IOException {
    write("d/head", "H\n");
    write("d/c", "# Adds a header.\r\nconcatfilter prepend=head\r\n  | prefixlines ${p}\r\n");
    run("x", "apply", "-f", "@d/c", "-Dp=>");
    assertThat(out).isEqualTo(">H\n>x");
    write("d/c", "trim\n  | hedfilter");
    assertThat(run("x", "apply", "-f", "@d/c")).isEqualTo(2);
    assertThat(err).startsWith("d/c:2:5: no filter is named");
  }

  @Test
  void standardInputCannotBeEditedInPlace() {
    assertThat(run("", "apply", "-i", "trim", "-")).isEqualTo(2);
    assertThat(err).contains("cannot edit standard input").doesNotContain("-o");
  }
}
