package org.filterchain.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenderTest extends CommandTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '~',
      textBlock =
          """
          none ¦ ${V|base64} ${V | uppercase | urlencode} ¦ YTogJ2In A%3A%20%27B%27
          none ¦ ${U:-a|b} ${U:-a b | urlencode} ${HOST:+x|uppercase} [${U:+x|uppercase}] ¦ a|b a%20b X []
          json ¦ {"a": $V, "b": ${V|raw}} ¦ {"a": "a: 'b'", "b": a: 'b'}
          yaml ¦ - A=$V/$HOST # c ¦ - "A=a: 'b'/h" # c
          yaml ¦ ${V}.x: [1$V, b] ¦ "a: 'b'.x": ["1a: 'b'", b]
          dotenv ¦ A=$own:$V # c ¦ A="$own:a: 'b'" # c
          sql ¦ DO $$ BEGIN f('$V.', 'x${D}y'); END $$; ¦ DO $$ BEGIN f('a: ''b''.', 'x'¶'$'¶'$'¶''¶'y'); END $$;
          """)
  void fills(String format, String template, String result) {
    environment.putAll(Map.of("V", "a: 'b'", "D", "$$"));
    assertThat(run(template, "render", "--escape", format)).as(err).isZero();
    assertThat(out).isEqualTo(result.replace('¶', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '~',
      textBlock =
          """
          none ¦ $HSOT ¦ Did you mean "HOST"? Define it, or name the prefixes to fill with --only
          none ¦ a¶${user.home} ¦ ${user.home} has no value
          yaml ¦ a: 1¶$V ¦ give --raw NAME
          none ¦ ${V|scriptfilter} ¦ but not "scriptfilter"
          none ¦ ${V|replacestring} ¦ but not "replacestring"
          none ¦ ${V|sortfilter} ¦ but not "sortfilter"
          none ¦ ${V|org.filterchain.tokens.editing.Trim} ¦ but not
          yaml ¦ a: b$V¶  more ¦ put the whole scalar in double quotes
          yaml ¦ a: b¶  more$V ¦ put the whole scalar in double quotes
          dotenv ¦ A=a\\ $V ¦ put the whole value in double quotes
          sql ¦ SELECT $$it's $V $$ ¦ between dollar quotes
          sql ¦ AS $$ return '$V' $$ LANGUAGE plpython3u; ¦ not written in SQL
          """)
  void refuses(String format, String template, String problem) {
    environment.put("V", "a: 'b'");
    assertThat(run(template.replace('¶', '\n'), "render", "--escape", format)).isEqualTo(3);
    assertThat(err).contains(problem);
    assertThat(out).isEmpty();
  }

  @Test
  void aTreeLosesTheEndingsOfTemplatesAndCanBeChecked() throws IOException {
    write("in/a.json.envsubst", "{\"a\": $HOST, \"b\": \"$B\"}");
    write("in/sub/.env.template", "A=$HOST\n");
    assertThat(run("", "render", "@in", "@out")).isEqualTo(3);
    assertThat(folder.resolve("out")).doesNotExist();
    assertThat(run("", "render", "--only", "HO", "--check", "@in", "@out")).isEqualTo(1);
    assertThat(run("", "render", "--no-strict", "@in", "@out")).isZero();
    assertThat(folder.resolve("out/a.json")).hasContent("{\"a\": \"h\", \"b\": \"$B\"}");
    assertThat(folder.resolve("out/sub/.env")).hasContent("A=h");
    assertThat(run("", "render", "--only", "HO", "--check", "@in", "@out")).isZero();
    assertThat(run("", "render", "@in")).isEqualTo(2);
  }

  @Test
  void aLargeResultIsHeldBackAndThenPrintedWhole() {
    String lines = "a line of a large template\n".repeat(400_000);
    assertThat(run(lines + "$HOST", "render", "--escape", "none")).isZero();
    assertThat(out).isEqualTo(lines + "h");
    assertThat(run(lines + "$NONE", "render", "--escape", "none")).isEqualTo(3);
    assertThat(out).isEmpty();
  }

  @Test
  void namesCanBeListedAsForEnvsubst() {
    environment.putAll(Map.of("L", "[a]", "M", "[b]", "HOSTNAME", "x"));
    String template = "a: $L\nb: $M\nc: $HOST $HOSTNAME\n";
    assertThat(run(template, "render", "--escape", "yaml", "--only", "$L,${M} $HOST", "--raw", "L"))
        .isZero();
    assertThat(out).isEqualTo("a: [a]\nb: \"[b]\"\nc: h $HOSTNAME\n");
    assertThat(err).hasLineCount(1).contains("$M", "--raw");
    assertThat(run(template, "render", "--only", "HOST L")).isEqualTo(2);
    assertThat(run(template, "render", "$HOST")).isEqualTo(2);
    assertThat(err).contains("--only");
  }

  @Test
  void aMountedVolumeGivesEachTemplateAndEachValueOnce() throws IOException {
    write("in/..2026_01_01_00_00_00.1/a.template", "[$PW]");
    write("secrets/..2026_01_01_00_00_00.1/PW", "a\n\n");
    for (String file : List.of("in/a.template", "secrets/PW")) {
      Path link = folder.resolve(file);
      Files.createSymbolicLink(link.resolveSibling("..data"), Path.of("..2026_01_01_00_00_00.1"));
      Files.createSymbolicLink(link, Path.of("..data").resolve(link.getFileName()));
    }
    write("secrets/store.jks", "\0");
    assertThat(run("", "render", "--properties", "@secrets", "@in", "@out")).isZero();
    assertThat(folder.resolve("out").toFile().list()).containsExactly("a");
    assertThat(folder.resolve("out/a")).content().isEqualTo("[a\n]");
    assertThat(err).contains("store.jks: it gives no value");
  }

  @Test
  void aFolderCanBeRenderedIntoItselfAgain() throws IOException {
    write("conf/a.template", "$HOST");
    for (String host : List.of("$ONE", "two")) {
      environment.put("HOST", host);
      assertThat(run("", "render", "@conf", "@conf/.")).as(err).isZero();
      assertThat(folder.resolve("conf/a")).hasContent(host);
      assertThat(err).doesNotContain("in place");
    }
    write("conf/b", "$HOST");
    assertThat(run("", "render", "@conf", "@conf")).isZero();
    assertThat(err).contains("conf/b: it has been filled in place");
  }

  @Test
  void aNewResultIsNoMoreOpenThanTheUmaskOrItsTemplate() throws IOException {
    Set<PosixFilePermission> all = PosixFilePermissions.fromString("rwxrwxrwx");
    Files.setPosixFilePermissions(write("a", "$HOST"), all);
    Path control = Files.createDirectory(folder.resolve("control"));
    assertThat(run("", "render", "@a", "@b")).isZero();
    assertThat(Files.getPosixFilePermissions(folder.resolve("b")))
        .isEqualTo(Files.getPosixFilePermissions(control));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      textBlock =
          """
          within lines=2 (expandproperties escape=shell) ¦ $(a) ¦
          within lines=2 (expandproperties escape=auto) ¦ $(a) ¦
          within lines=2 (expandproperties escape=javascript) ¦ a:b ¦
          within lines=2 (expandproperties escape=shell) ¦ http://a:1/b ¦ http://a:1/b
          within lines=2 (expandproperties escape=shell raw=v) ¦ $(a) ¦ $(a)
          within lines=2 (expandproperties escape=properties) ¦ a b ¦ a\\ b
          within files=*.sh (expandproperties escape=shell) ¦ $(a) ¦ \\$(a)
          within lines=2 (within files=*.sh (expandproperties escape=shell)) ¦ $(a) ¦
          """)
  void anEscaperThatSeesOnlyAPartOfTheFileRefusesWhatDependsOnTheRest(
      String chain, String value, String written) throws IOException {
    write("a.sh", "echo \"\n${v}\n\"\n");
    int status = run("", "apply", "-Dv=" + value, chain, "@a.sh");
    assertThat(status).isEqualTo(written == null ? 3 : 0);
    assertThat(written == null ? err : out)
        .contains(written == null ? "only a part" : "\n" + written + "\n");
  }

  @Test
  void aPropertiesFileThatMayBeMisreadGetsAWarning() throws IOException {
    write("a.properties", "p=1\n#---\nspring.config.activate.on-profile=x\np=2\n");
    assertThat(run("${p}", "render", "--properties", "@a.properties")).isZero();
    assertThat(err).startsWith("a.properties:3: Spring reads this document only on a condition");
    Files.write(
        folder.resolve("b.properties"),
        new byte[] {'a', '=', (byte) 0xC3, (byte) 0xA9, (byte) 0xE9});
    assertThat(run("", "properties", "", "@b.properties")).isZero();
    assertThat(err).hasLineCount(1).contains("mixes UTF-8");
  }
}
