package org.filterchain.maven.placeholders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.maven.MavenFixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where Maven has the feature, the expected texts are those of maven-resources-plugin 3.3.1. */
class MavenPlaceholdersTest {
  private final MavenSession session =
      MavenFixtures.session(
          """
          <properties>
            <host>db</host><url>jdbc://${host}/${nope}</url><empty/><colon>: x</colon><quote>a"b</quote>
            <windows>C:\\app\\lib</windows><ping>@pong@</ping><pong>@ping@</pong>
          </properties>
          """);

  private List<String> delimiters = List.of("${*}", "@", "{{*}}");
  private List<String> prefixes = List.of("");
  private List<Path> valueFiles = List.of();
  private boolean escapeWindowsPaths = true;
  private boolean strict;
  private String escape = "none";

  private String fill(String template) {
    DelimiterScanner scanner = new DelimiterScanner(delimiters, "\\");
    ExpressionResolver expressions =
        new ExpressionResolver(
            session.getCurrentProject(), session, new MojoExecution(null), scanner);
    MavenPlaceholders provider =
        new MavenPlaceholders(scanner, expressions, escapeWindowsPaths, prefixes);
    try (Registry registry =
        Registry.builder().add(getClass().getClassLoader()).add(provider).build()) {
      Chain.Builder builder =
          Chain.builder(registry).strict(strict).properties(expressions.properties());
      valueFiles.forEach(builder::propertiesFrom);
      return builder.addPipe(MavenPlaceholders.NAME + " escape=" + escape).build().apply(template);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ${host} @host@ {{host}}    | db db db
          [${empty}] ${} ${nope}     | [] ${} ${nope}
          ${url}                     | jdbc://db/${nope}
          ${port:80} $${host}        | ${port:80} $db
          ${a:${host}}               | ${a:${host}}
          ${open @host@              | ${open db
          ops@example.org @host@     | ops@example.org @host@
          a@b ${host} @c             | a@b db @c
          \\${host} \\@host@         | ${host} @host@
          \\\\${host}                | \\\\db
          C:\\dir                    | C:\\dir
          ${windows}                 | C:\\\\app\\\\lib
          """)
  void delimitersAndEscapesWorkAsInMaven(String template, String expected) {
    assertThat(fill(template)).isEqualTo(expected);
  }

  @Test
  void aLoneAtSignHidesNothingOnTheNextLine() {
    assertThat(fill("a@b\r\n@host@\n")).isEqualTo("a@b\r\ndb\n");
  }

  @Test
  void onlyTheConfiguredDelimitersApply() {
    delimiters = List.of("@");
    assertThat(fill("${host} @host@")).isEqualTo("${host} db");
    delimiters = List.of("${*");
    assertThatThrownBy(() -> fill("")).hasMessage("The delimiter \"${*\" lacks a start or an end.");
  }

  @Test
  void windowsPathsCanBeLeftAlone() {
    escapeWindowsPaths = false;
    assertThat(fill("${windows}")).isEqualTo("C:\\app\\lib");
  }

  @Test
  void aFormatEscapesEachValueExactlyOnce() {
    escape = "json";
    assertThat(fill("[\"${quote}\", \"${windows}\"]"))
        .isEqualTo("[\"a\\\"b\", \"C:\\\\app\\\\lib\"]");
  }

  @Test
  void aFormatWorksAsInEveryOtherHost() {
    escape = "yaml";
    strict = true;
    assertThat(fill("# é ${nope}\nurl: \\${é}://${host} #${host}\nk: a${colon}${quote}${empty}\n"))
        .isEqualTo("# é ${nope}\nurl: ${é}://db #db\nk: \"a: xa\\\"b\"\n");
  }

  @Test
  void strictReportsAMisspeltNameButNotEmailAddressesOrOtherSyntax() {
    strict = true;
    assertThat(fill("a@b.org ${port:80} c@d.org\nx@y.z@w"))
        .isEqualTo("a@b.org ${port:80} c@d.org\nx@y.z@w");
    assertThatThrownBy(() -> fill("\n  @hots@"))
        .hasMessageContainingAll("2:3: @hots@ has no value", "Did you mean \"host\"?");
  }

  @Test
  void namesWithoutAListedPrefixAreNeitherFilledNorReported() {
    strict = true;
    prefixes = List.of("project.", "ho");
    assertThat(fill("${project.version} ${host} ${quote} ${nope}"))
        .isEqualTo("1.2 db ${quote} ${nope}");
  }

  @Test
  void aLiteralValueIsNotExpanded(@TempDir Path folder) throws IOException {
    valueFiles = List.of(Files.writeString(folder.resolve("v.env"), "A='${host}'\nB=${host}\n"));
    assertThat(fill("${A} ${B}")).isEqualTo("${host} db");
  }

  @Test
  void aCycleFailsAndNamesItsValues() {
    assertThatThrownBy(() -> fill("${ping}"))
        .hasMessageContaining("${ping}: these values use each other: ping -> pong -> ping");
  }
}
