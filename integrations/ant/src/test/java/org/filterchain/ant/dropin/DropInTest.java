package org.filterchain.ant.dropin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.tools.ant.BuildException;
import org.filterchain.ant.AntBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which stages run on the engine, and which fall back to Ant. In the tables, ~ is a line feed. */
class DropInTest {
  private static final String ON_ENGINE = "Filterchain runs this chain";

  @TempDir Path folder;

  private static String chain(String stages) {
    return "<filterchain id='c'>" + stages + "</filterchain>";
  }

  /**
   * Checks the result both in plain Ant and with the drop-in, and returns the drop-in's decisions.
   */
  private List<String> assertBothGive(String content, String input, String expected)
      throws IOException {
    AntBuild dropIn = AntBuild.withDropIn(folder, content);
    for (AntBuild build : List.of(AntBuild.plain(folder, content), dropIn)) {
      assertThat(build.filter(input.replace('~', '\n'))).isEqualTo(expected.replace('~', '\n'));
    }
    return decisions(dropIn);
  }

  private static List<String> decisions(AntBuild build) {
    return build.log().stream()
        .filter(line -> line.endsWith(ON_ENGINE) || line.contains("stays with Ant"))
        .map(line -> line.replaceFirst(".*?build\\.xml:\\d+: ", ""))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <prefixlines prefix="${v}"/><uniqfilter/>              | a~a~b~    | 1a~1b~
          <expandproperties/>                                    | ${v} ${w} | 1 ${w}
          <tailfilter lines="-1" skip="1"/>                      | a~b~      | a~
          <linecontainsregexp><regexp pattern="b"/></linecontainsregexp> | a~b~ | b~
          <headfilter lines="1" if:set="w"/><sortfilter/>        | b~a~      | a~b~
          """)
  void stagesWithAKnownResultRunOnTheEngine(String stages, String input, String expected)
      throws IOException {
    assertThat(assertBothGive("<property name='v' value='1'/>" + chain(stages), input, expected))
        .containsExactly(ON_ENGINE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <concatfilter prepend="file"/>               | a    | k=va | concatfilter needs Ant
          <replacetokens propertiesResource="file"/>   | @k@  | v    | the propertiesresource of replacetokens
          <headfilter id="h" lines="1"/>               | a~b~ | a~   | the id of headfilter
          <tokenfilter><trim id="t"/></tokenfilter>    | a ~  | a~   | the id of trim
          <tailfilter lines="-2"/>                     | a~b~ | ''   | tailfilter has a count below -1
          <replaceregex pattern="a" replace="b" flags="?"/> | a | b  | flags
          """)
  void otherStagesFallBackToAntWithAReason(
      String stage, String input, String expected, String reason) throws IOException {
    Files.writeString(folder.resolve("file"), "k=v");
    assertThat(assertBothGive(chain(stage), input, expected))
        .singleElement()
        .asString()
        .startsWith("this chain stays with Ant: ")
        .contains(reason);
  }

  @Test
  void aRedefinedElementFallsBackEvenToAClassThatTheEngineKnows() throws IOException {
    String redefined = "<typedef name='tidy' classname='org.apache.tools.ant.filters.UniqFilter'/>";
    assertThat(assertBothGive(redefined + chain("<tidy/>"), "a~a~", "a~"))
        .containsExactly("this chain stays with Ant: tidy needs Ant");
  }

  @Test
  void patternsFallBackOnceTheBuildChoosesItsRegexEngine() throws IOException {
    String content =
        chain("<tokenfilter><containsregex pattern='b'/></tokenfilter>")
            + "<property name='ant.regexp.regexpimpl'"
            + " value='org.apache.tools.ant.util.regexp.Jdk14RegexpRegexp'/>";
    assertThat(assertBothGive(content, "a~b~", "b~"))
        .containsExactly(
            "this chain stays with Ant: the build has chosen its own engine for patterns");
  }

  @Test
  void theChainOfAConcatFallsBackIfFixlastlineHasAnEol() throws IOException {
    Files.writeString(folder.resolve("in"), "a");
    AntBuild build =
        AntBuild.withDropIn(
            folder,
            "<concat destfile='out' fixlastline='true' eol='lf'><file"
                + " file='in'/><filterchain><prefixlines prefix='>'/></filterchain></concat>");
    assertThat(folder.resolve("out")).content().isEqualTo(">a\n");
    assertThat(decisions(build))
        .singleElement()
        .asString()
        .contains("stays with Ant", "fixlastline");
  }

  @Test
  void eachSequenceOfEngineStagesBecomesOneFilterAndTheOrderIsKept() throws IOException {
    String content =
        chain(
            """
            <prefixlines prefix='1'/><prefixlines prefix='2'/>
            <prefixlines prefix='3' id='kept'/>
            <prefixlines prefix='4'/><prefixlines prefix='5'/>
            """);
    assertThat(AntBuild.withDropIn(folder, content).chain().getFilterReaders())
        .extracting(filter -> filter.getClass().getSimpleName())
        .containsExactly("EngineFilter", "PrefixLines", "EngineFilter");
    assertThat(assertBothGive(content, "a", "54321a"))
        .containsExactly(
            "a part of this chain stays with Ant: the id of prefixlines needs Ant",
            ON_ENGINE,
            ON_ENGINE);
  }

  @Test
  void aDisabledChainAddsNothingToAnEarlierOneWithItsId() throws IOException {
    String disabled = "<filterchain id='c' if:set='never'><prefixlines prefix='2'/></filterchain>";
    assertBothGive(chain("<prefixlines prefix='1'/>") + disabled, "a", "1a");
  }

  @Test
  void aChainNestedInAMacroGetsTheValuesOfEachCall() throws IOException {
    AntBuild build =
        AntBuild.withDropIn(
            folder,
            """
            <macrodef name='m'><attribute name='n'/><sequential>
              <concat destfile='out' append='true'>a<filterchain><prefixlines prefix='@{n}'/></filterchain></concat>
            </sequential></macrodef>
            <m n='1'/><m n='2'/><m n='1'/>
            """);
    assertThat(folder.resolve("out")).hasContent("1a2a1a");
    assertThat(decisions(build)).containsExactly(ON_ENGINE, ON_ENGINE, ON_ENGINE);
  }

  @Test
  void aDecisionIsLoggedOnceForAllFiles() throws IOException {
    AntBuild build = AntBuild.withDropIn(folder, chain("<trim/>"));
    assertThat(build.filter(" a") + build.filter(" b")).isEqualTo("ab");
    assertThat(decisions(build)).containsExactly(ON_ENGINE);
  }

  @Test
  void aPlainChainTakesOurParametersBetweenAntsStages() throws IOException {
    String stages =
        "<prefixlines prefix='\"'/><expandproperties escape='json'/><suffixlines suffix='!'/>";
    AntBuild build =
        AntBuild.withDropIn(folder, "<property name='v' value='a\"b'/>" + chain(stages));
    assertThat(build.filter("${v}\"")).isEqualTo("\"a\\\"b\"!");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <expandproperties escape="jsn"/> | Did you mean "json"?
          <headfilter line="1"/>           | headfilter doesn't support the "line" attribute
          <hedfilter/>                     | filterchain doesn't support the nested "hedfilter" element
          """)
  void aMistakeIsReportedByAntUnlessOnlyWeKnowTheAttribute(String stage, String message) {
    assertThatThrownBy(() -> AntBuild.withDropIn(folder, chain(stage)))
        .isInstanceOf(BuildException.class)
        .hasMessageContaining(message)
        .asString()
        .contains("build.xml:1");
  }
}
