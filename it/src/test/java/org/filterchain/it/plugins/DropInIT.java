package org.filterchain.it.plugins;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.tools.ant.Project;
import org.filterchain.it.Ant;
import org.filterchain.it.Command;
import org.filterchain.it.Folders;
import org.filterchain.testing.Jars;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real Ant, in a process of its own, gives the same files with the drop-in and without. */
@Slow
class DropInIT {
  private static final Path DROP_IN = Command.HOME.resolve("ant");
  private static final String RUNS_ON_ENGINE = "Filterchain runs this chain";

  @TempDir Path folder;

  /**
   * Builds with Ant alone and with the drop-in, compares the results, and returns the second log.
   */
  private List<String> assertSameResults(int fileCount) throws IOException, InterruptedException {
    assertThat(ant("-v"))
        .contains("BUILD SUCCESSFUL")
        .doesNotContain(RUNS_ON_ENGINE, "stays with Ant");
    Path alone = Files.move(folder.resolve("out"), folder.resolve("alone"));
    String log = ant("-v", "-lib", DROP_IN);
    assertThat(Folders.contentOf(folder.resolve("out")))
        .hasSize(fileCount)
        .isEqualTo(Folders.contentOf(alone));
    return log.lines().toList();
  }

  private String ant(Object... arguments) throws IOException, InterruptedException {
    return Ant.command(folder, arguments).run().quietOutput();
  }

  private void writeBuildFile(String content) throws IOException {
    Folders.write(
        folder,
        "build.xml",
        "<project xmlns:if='ant:if' xmlns:fc='antlib:org.filterchain.ant'>"
            + content
            + "</project>");
  }

  @Test
  void anUnchangedBuildGivesAntsFiles() throws IOException, InterruptedException {
    for (String file : List.of("build.xml", "common.xml", "about.txt")) {
      Files.copy(Command.ROOT.resolve("examples/ant-build/" + file), folder.resolve(file));
    }
    List<String> log = assertSameResults(12);
    assertThat(folder.resolve("out/macro-b.txt")).content().contains("b: ", "local b");
    for (String file : List.of("build.xml", "common.xml")) {
      List<String> lines = Files.readAllLines(folder.resolve(file));
      for (int i = 0; i < lines.size(); i++) {
        String location = file + ":" + (i + 1) + ": ";
        if (lines.get(i).matches(".*<filterchain( id=.*)?>.*")) {
          assertThat(log).as(location).anyMatch(line -> line.contains(location));
        }
      }
    }
    assertThat(log)
        .filteredOn(line -> line.contains("stays with Ant"))
        .singleElement()
        .asString()
        .contains("build.xml:", "propertyset");
  }

  @Test
  void aLoopOfAntContribGetsAChainForEachIteration() throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("build.xml"),
        """
        <project>
          <taskdef resource="net/sf/antcontrib/antlib.xml"/>
          <for list="a,b,c" param="item" parallel="true">
            <sequential>
              <var name="@{item}.round" value="round @{item}"/>
              <concat destfile="out/@{item}.txt">$${@{item}.round}
                <filterchain><expandproperties/><prefixlines prefix="@{item}: "/></filterchain>
              </concat>
            </sequential>
          </for>
        </project>
        """);
    assertThat(assertSameResults(3)).filteredOn(line -> line.endsWith(RUNS_ON_ENGINE)).hasSize(3);
    assertThat(folder.resolve("out/b.txt")).content().startsWith("b: round b");
  }

  @Test
  void anElementWithAnIdCanStillBeReferredTo() throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("build.xml"),
        """
        <project>
          <concat destfile="out/1">a&#10;b<filterchain>
            <linecontainsregexp><regexp id="r" pattern="a"/></linecontainsregexp>
          </filterchain></concat>
          <concat destfile="out/2">b&#10;aa<filterchain>
            <linecontainsregexp><regexp refid="r"/></linecontainsregexp>
          </filterchain></concat>
        </project>
        """);
    assertThat(assertSameResults(2))
        .filteredOn(line -> line.endsWith("id of regexp needs Ant"))
        .hasSize(2);
  }

  @Test
  void filesThatAChainNamesAreReadByAntAndWhenAntReadsThem()
      throws IOException, InterruptedException {
    Files.write(folder.resolve("head"), "© ".getBytes(ISO_8859_1));
    writeBuildFile(
        """
        <echo file="tokens" message="T=first"/><echo file="in" message="@T@ $${late}"/>
        <filterchain id="c">
          <replacetokens propertiesResource="tokens"/><expandproperties/><concatfilter prepend="head"/>
        </filterchain>
        <filterchain id="c" if:set="never"><prefixlines prefix="skipped"/></filterchain>
        <echo file="tokens" message="T=second"/><property name="late" value="set"/>
        <copy file="in" tofile="out/1"><filterchain refid="c"/></copy>
        """);

    assertThat(assertSameResults(1))
        .anyMatch(line -> line.endsWith(RUNS_ON_ENGINE))
        .anyMatch(
            line -> line.contains("a part of this chain stays with Ant: the propertiesresource"));
    assertThat(folder.resolve("out/1")).content(ISO_8859_1).isEqualTo("© first set");
  }

  @Test
  void eachChainThatFallsBackToAntIsLoggedAtAnyDepth() throws IOException, InterruptedException {
    Folders.write(
        folder,
        "in",
        "b\na\n",
        "lib.xml",
        "<antlib><presetdef"
            + " name='pre'><copy><filterchain><trim/></filterchain></copy></presetdef></antlib>");
    writeBuildFile(
        """
        <mkdir dir="out"/><typedef file="lib.xml"/><pre file="in" tofile="out/1"/>
        <exec executable="cat"><redirector input="in" output="out/2">
          <outputfilterchain><concatfilter append="in"/></outputfilterchain><inputfilterchain><trim/></inputfilterchain>
        </redirector></exec>
        <typedef name="tidy" classname="org.apache.tools.ant.filters.UniqFilter"/><copy file="in" tofile="out/3"><filterchain><tidy/></filterchain></copy>
        <copy file="in" tofile="out/4"><filterchain><replaceregex pattern="a" flags="?"/></filterchain></copy>
        <copy file="in" tofile="out/5"><filterchain><tailfilter lines="-2"/></filterchain></copy>
        """);

    List<String> log = assertSameResults(5);

    assertThat(log)
        .filteredOn(line -> line.contains("this chain stays with Ant"))
        .extracting(line -> line.replaceAll(".*/(\\w+\\.xml:\\d+): .*", "$1"))
        .containsExactly("lib.xml:1", "build.xml:3", "build.xml:5", "build.xml:6", "build.xml:7");
    assertThat(log).filteredOn(line -> line.endsWith(RUNS_ON_ENGINE)).hasSize(1);
  }

  @Test
  void aBuildKeepsItsOwnParserAndItsOwnSyntaxForProperties()
      throws IOException, InterruptedException {
    Jars.build(
        folder.resolve("own.jar"),
        Map.of(
            "Helper.java",
            """
            import org.apache.tools.ant.*;
            public class Helper extends ProjectHelper {
              public boolean canParseBuildFile(org.apache.tools.ant.types.Resource r) { return r.getName().endsWith(".txt"); }
              public void parse(Project p, Object source) { Target t = new Target(); t.setName("x"); p.addTarget(t); p.setDefault("x"); }
            }\
            """,
            "Percent.java",
            """
            import org.apache.tools.ant.property.*;
            public class Percent implements PropertyExpander {
              public String parsePropertyName(String s, java.text.ParsePosition at, ParseNextProperty next) {
                if (!s.startsWith("$%", at.getIndex())) return null;
                at.setIndex(at.getIndex() + 2);
                return "v";
              }
            }\
            """),
        Jars.of(Project.class));
    Folders.write(folder, "sub.txt", "no XML", "in", "$%");
    writeBuildFile(
        """
        <filterchain id="c"><expandproperties/></filterchain><property name="v" value="1"/>
        <typedef name="helper" classname="Helper" classpath="own.jar"/><projecthelper><helper/></projecthelper>
        <typedef name="percent" classname="Percent" classpath="own.jar"/><propertyhelper><percent/></propertyhelper>
        <subant buildpath="sub.txt"/><copy file="in" tofile="out/1"><filterchain refid="c"/></copy>
        """);

    assertThat(assertSameResults(1))
        .anyMatch(line -> line.endsWith("its own syntax for properties"));
    assertThat(folder.resolve("out/1")).hasContent("1");
  }

  @Test
  void theAntFolderHidesOurLibrariesAndTheLibFolderStillWorks()
      throws IOException, InterruptedException {
    writeBuildFile(
        """
        <available property="seen" classname="com.google.common.base.Joiner"/>
        <available property="seen" classname="org.filterchain.Chain"/>
        <concat>${seen}<filterchain><prefixlines prefix="1 "/><fc:chain pipe="suffixlines ' 2'"/></filterchain></concat>
        """);

    assertThat(ant("-v", "-lib", DROP_IN)).contains("1 ${seen} 2", RUNS_ON_ENGINE);
    assertThat(ant("-v", "-lib", Command.HOME.resolve("lib"), "-lib", DROP_IN))
        .contains("1 true 2", RUNS_ON_ENGINE);
    assertThat(ant("-v", "-lib", Command.HOME.resolve("lib")))
        .contains("1 true 2")
        .doesNotContain(RUNS_ON_ENGINE);
  }

  @Test
  void aPlainChainTakesOurParametersAndPluginsBetweenAntsOwnFilters()
      throws IOException, InterruptedException {
    Path plugin = Jars.plugin(folder.resolve("plugins/a.jar"), "shout", "token + '!'", "");
    Folders.write(folder, "in", " \"${v}\" @k@", "head", "# ", "v.yml", "k: 7");
    writeBuildFile(
        """
        <property name="v" value='a"b'/>
        <filterchain id="c">
          <expandproperties escape="json"/><replacetokens propertiesresource="v.yml" padded="true"/>
          <tokenfilter><trim/><shout/></tokenfilter><concatfilter prepend="head"/><shout/>
        </filterchain>
        <copy file="in" tofile="out"><filterchain refid="c"/></copy>
        """);

    Ant.command(folder, "-lib", DROP_IN)
        .with("FILTERCHAIN_PLUGIN_PATH", plugin)
        .run()
        .quietOutput();

    assertThat(folder.resolve("out")).hasContent("# \"a\\\"b\" 7!!");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<expandproperties escape='jsn'/> | Did you mean \"json\"?",
        "<headfilter line='1'/> | headfilter doesn't support the \"line\" attribute",
        "<fileset/> | filterchain doesn't support the nested \"fileset\" element",
        "<concatfilter prepend='gone'/><trim/> | error concatenating"
      })
  void aMistakeIsReportedByAntUnlessOnlyWeKnowTheAttribute(String stages, String message)
      throws IOException, InterruptedException {
    writeBuildFile(
        "<filterchain id='c'>"
            + stages
            + "</filterchain><concat>a<filterchain refid='c'/></concat>");

    String ours = Ant.command(folder, "-lib", DROP_IN).run().err();

    assertThat(ours).contains("BUILD FAILED", "build.xml:1", message);
    if (!stages.contains("escape")) {
      assertThat(ours.lines().limit(3))
          .containsExactlyElementsOf(Ant.command(folder).run().err().lines().limit(3).toList());
    }
  }
}
