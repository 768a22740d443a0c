package org.filterchain.it.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.tools.ant.BuildException;
import org.filterchain.ant.ChainReader;
import org.filterchain.it.Ant;
import org.filterchain.testing.Jars;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs chains through {@code <fc:chain>} in an in-process Ant, and through {@link ChainReader}. */
@Slow
class InsideAntTest {
  @TempDir Path folder;

  private void copyInAnt(String filters) throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("src")).resolve("a"), " ${v} @K@\n${v}\n");
    Files.writeString(folder.resolve("src/b"), "b");
    Ant.run(
        Files.writeString(
            folder.resolve("build.xml"),
            "<project xmlns:fc='antlib:org.filterchain.ant'><property name='v' value='1'/><copy"
                + " todir='out'><fileset dir='src'/><filterchain>"
                + filters
                + "</filterchain></copy></project>"),
        Map.of());
  }

  @Test
  void theAntlibRunsAnyChainBetweenAntsOwnFilters() throws IOException {
    Jars.plugin(folder.resolve("plugins/a.jar"), "shout", "token + '!'", "");
    Files.writeString(folder.resolve("c.xml"), "<filterchain><expandproperties/></filterchain>");
    copyInAnt(
        "<trim/><fc:chain file='c.xml' pipe='shout' pluginpath='plugins'><replacetokens><token"
            + " key='K' value='k${v}'/></replacetokens><scriptfilter language='js'>self.token +="
            + " '?'</scriptfilter></fc:chain><prefixlines prefix='>'/>");
    assertThat(folder.resolve("out/a")).hasContent(">1 k1!?\n>1!?\n");
    assertThat(folder.resolve("out/b")).hasContent(">b!?");
  }

  @Test
  void aMistakeFailsTheAntBuild() {
    assertThatThrownBy(() -> copyInAnt("<fc:chain pipe='trimm'/>"))
        .isInstanceOf(BuildException.class)
        .hasMessageContaining("Did you mean \"trim\"?");
    assertThatThrownBy(() -> copyInAnt("<fc:chain pipe='replacetokens' strict='true'/>"))
        .hasMessageContaining("@K@ has no value");
  }

  @Test
  void theReaderIsConfiguredByBeanProperties() throws IOException {
    StringWriter result = new StringWriter();
    try (ChainReader reader = new ChainReader(new StringReader("${v}\n"))) {
      reader.setChainFile(
          Files.writeString(
                  folder.resolve("c.xml"), "<filterchain><expandproperties/></filterchain>")
              .toFile());
      reader.setChain("shout");
      reader.setPluginPath(
          List.of(Jars.plugin(folder.resolve("a.jar"), "shout", "token + '!'", "").toFile()));
      reader.setValues(Map.of("v", 12));
      reader.setStrict(true);
      result.write(reader.read());
      reader.transferTo(result);
    }
    assertThat(result).hasToString("12!\n");
    assertThatThrownBy(() -> new ChainReader(new StringReader("")).read())
        .hasMessageContaining("has no chain");
  }

  @Test
  void aChainSeesWhatOnlyAntCanLookUpAndWarnsInItsLog() throws IOException {
    Jars.build(
        folder.resolve("w.jar"),
        Map.of(
            "p/P.java",
            Jars.stringFilter("warn", "token", "")
                .replace(
                    "{ return StringFilter", "{ settings.warn(\"careful\"); return StringFilter"),
            Jars.SERVICES,
            "p.P"));
    Path build =
        Files.writeString(
            folder.resolve("build.xml"),
            """
            <project xmlns:fc='antlib:org.filterchain.ant'><record name='${basedir}/log'/><path id='p' location='/x'/>
            <filterchain id='c'><fc:chain pipe='expandproperties | warn' pluginpath='w.jar'/></filterchain>
            <macrodef name='m'><attribute name='n'/><sequential><local name='l'/><property name='l' value='@{n}'/>
            <concat destfile='out' append='true'>$${l}$${toString:p} <filterchain refid='c'/></concat></sequential></macrodef>
            <m n='1'/><m n='2'/><record name='${basedir}/log' action='stop'/></project>
            """);
    Ant.run(build, Map.of()).fireBuildFinished(null);
    assertThat(folder.resolve("out")).hasContent("1/x 2/x ");
    assertThat(folder.resolve("log")).content().contains("warn: careful");
  }

  @Test
  void theAntlibTakesAChainByItsIdAndWarnsThatAutoEscapeLacksFileNames() throws IOException {
    Path build =
        Files.writeString(
            folder.resolve("build.xml"),
            """
            <project xmlns:fc='antlib:org.filterchain.ant'>
              <record name='${basedir}/log'/><property name='v' value='1'/>
              <filterchain id='c'><prefixlines prefix='${v}'/></filterchain>
              <concat destfile='out'>a<filterchain><fc:chain refid='c' pipe='expandproperties escape=auto'/></filterchain></concat>
              <record name='${basedir}/log' action='stop'/>
            </project>
            """);
    Ant.run(build, Map.of()).fireBuildFinished(null);
    assertThat(folder.resolve("out")).hasContent("1a");
    assertThat(folder.resolve("log")).content().contains("escape=auto is not told the names");
  }
}
