package org.filterchain.it.parity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.filterchain.Chain;
import org.filterchain.it.Ant;
import org.filterchain.it.Folders;
import org.filterchain.tasks.Tasks;
import org.filterchain.tasks.build.BuildFile;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the same build files here and in Ant, and compares the trees that they leave. */
@Slow
class BuildFilesTest {
  @TempDir Path folder;

  static Stream<String> builds() {
    return """
    <copy todir="out"><fileset dir="src"/><filterchain><trim/></filterchain></copy>
    <copy todir="out" includeemptydirs="false"><fileset dir="src" includes="**/*.in, a.txt" defaultexcludes="no"><exclude name="d/e/"/></fileset></copy>
    <copy todir="out"><fileset dir="src" casesensitive="false"><include name="*.TXT"/><include name="d/" if="unset"/></fileset></copy>
    <fileset id="s" dir="src/d"/><echo file="late/t">$${toString:s} $${ant.refid:s} $${toString:no}</echo><echo file="src/d/new"/><copy file="late/t" tofile="out"><filterchain><expandproperties/></filterchain></copy>
    <copy todir="out" flatten="true"><fileset dir="src" includes="**/*.in"/></copy>
    <copy todir="out"><fileset dir="src"/><globmapper from="*.in" to="x/*.out"/></copy>
    <copy todir="out"><fileset dir="src"/><mapper type="regexp" from="^(d)/(.*)\\.in$$" to="\\2-\\1"/></copy>
    <copy todir="out"><filelist dir="src" files="a.txt,d/b.in"/><file file="src/d/e/c.in"/></copy>
    <copy todir="out"><fileset file="src/d/b.in"/><zipentry zipfile="z.zip" name="p/q.txt"/></copy>
    <copy file="src/a.txt" tofile="wide" encoding="UTF-8" outputencoding="UTF-16"/><copy file="wide" tofile="latin" encoding="UTF-16" outputencoding="ISO-8859-1"/>
    <copy tofile="out" encoding="UTF-8"><string value="s ${v}"/><filterchain><suffixlines suffix="!"/></filterchain></copy>
    <mkdir dir="ran"/><copy file="gone" todir="out" failonerror="false"/><copy file="src/a.txt" tofile="p.properties"/>
    <move todir="out"><fileset dir="src" excludes="a.txt"/><filterchain><expandproperties/></filterchain></move>
    <move file="src/a.txt" tofile="p.properties"/><move file="src/d" todir="moved"/>
    <filterchain id="c"><prefixlines prefix="${v}${late}"/></filterchain><property name="late" value="L"/><copy file="src/d/b.in" todir="out"><filterchain refid="c"/><filterchain><expandproperties/></filterchain></copy>
    <concat destfile="out"><header>H</header><footer trimleading="yes">  F&#10;  G</footer>text ${v}</concat>
    <concat destfile="out" fixlastline="yes" eol="cr"><header filtering="no" trim="yes"> H </header><fileset dir="src" includes="**/*.in"/><string>text</string><footer file="src/d/b.in"/><filterchain><prefixlines prefix="-"/></filterchain></concat>
    <concat destfile="out" fixlastline="yes"><header>H1&#10;H2</header><fileset dir="src/d"/><footer>F</footer><filterchain><headfilter lines="1"/><striplinebreaks/></filterchain></concat>
        <concat destfile="p.properties" append="true"><filelist dir="src" files="gone,d/b.in"/></concat><concat destfile="none"><fileset dir="src" includes="none"/></concat>
    <concat destfile="out" outputencoding="ISO-8859-1">é</concat><echo file="out" append="true">+</echo><echo file="d/empty"/><mkdir dir="m/n"/>
    <loadproperties srcfile="p.properties" prefix="p"/><echo file="out" message="${p.u} ${p.w} ${u}"/>
    <loadproperties srcfile="p.properties"><filterchain><linecontains negate="true"><contains value="x="/></linecontains></filterchain></loadproperties><echo file="out" message="${u} ${w} ${x}"/>
    <property file="p.properties" prefix="p"/><property file="gone"/><property name="t">${v}t</property><echo file="out" message="${p.u} ${p.w} ${t} $$ ${ant.project.name}"/>
    <loadfile property="n" srcfile="src/d/e/c.in"/><copy file="src/d/b.in" tofile="out${n}"><filterchain><headfilter lines="${n}"/></filterchain></copy>
    <loadfile property="n" srcfile="src/d/e/c.in"/><property name="m" value="${n}"/><concat destfile="out"><file file="src/d/b.in"/><filterchain><tailfilter lines="${m}"/></filterchain></concat>
        <echo file="t" message="K=made"/><copy file="src/d/b.in" tofile="out"><filterchain><replacetokens propertiesResource="t"/></filterchain></copy>
    <loadresource property="q"><zipentry zipfile="z.zip" name="p/q.txt"/></loadresource><loadfile property="e" srcfile="gone" failonerror="false"/><echo file="out" message="${q} ${e}"/>
    <property name="ant.tstamp.now" value="1700000000"/><tstamp prefix="t"><format property="f" pattern="EEEE d MMMM yyyy HH" locale="de,DE" offset="-1" unit="week" timezone="Asia/Tokyo"/></tstamp><echo file="out" message="${t.DSTAMP} ${t.TSTAMP} ${t.TODAY} ${t.f}"/>
    <property name="l" location="src/../x" relative="true"/><property environment="e"/><echo file="out" message="${l} ${e.PATH}"/>
    <echo file="src/d.in">dot</echo><concat destfile="out"><fileset dir="src" includes="**/*.in"/></concat><fileset id="s" dir="src" includes="**/*.in"/><echo file="names" message="${toString:s} ${ant.refid:s} ${toString:no} ${ant.java.version}"/>
    <echo file="m" encoding="UTF-8">&#xFEFF;a&#10;b</echo><copy file="m" tofile="o1" encoding="UTF-8"><filterchain><replaceregex pattern="^\\uFEFF" replace="!"/></filterchain></copy><copy file="m" tofile="o2" encoding="UTF-8"><filterchain><linecontains><contains value="&#xFEFF;"/></linecontains></filterchain></copy>
    <copy file="src/a.txt" tofile="wide" encoding="UTF-8" outputencoding="UTF-16"/><copy file="wide" tofile="out" encoding="UTF-16" outputencoding="UTF-8"/>
    <move file="src/d" todir="out"><fileset dir="src" includes="*.txt"/></move>
    <copy file="src/d/b.in" todir="out"><fileset dir="src/d/e"/><globmapper from="*.in" to="*.conf"/></copy>
    <property name="ant.tstamp.now" value="1"/><property name="ant.tstamp.now.iso" value="2019-07-08T09:10:11Z"/><tstamp/><echo file="out" message="${DSTAMP} ${TSTAMP}"/>
    <copy file="src/d/b.in" tofile="out"><filterchain><fixcrlf cr="add" encoding="UTF-16"/></filterchain></copy>
    <echo file="t">K=file @x@</echo><filterset id="f"><filter token="x" value="X${v}"/></filterset><copy file="src/d/b.in" tofile="out"><filterset filtersfile="t"><filterset refid="f"/><filter token="K" value="own"/></filterset><filterchain><prefixlines prefix="@x@"/></filterchain></copy>
    <copy file="src/d/b.in" tofile="out"><filterset recurse="false" onmissingfiltersfile="ignore"><filtersfile file="gone"/><filter token="K" value="@K@s"/></filterset><filterset begintoken="$${" endtoken="}"><propertyset><propertyref name="v"/></propertyset></filterset></copy>
    <filter token="K" value="@x@"/><filter filtersfile="p.properties"/><copy file="src/d/b.in" tofile="on" filtering="true"><filterset><filter token="K" value="own"/></filterset></copy><copy file="src/d/b.in" tofile="off"/>
    <concat destfile="out" filterbeforeconcat="true" fixlastline="true"><header>H</header><fileset dir="src/d"/><filterchain><headfilter lines="1"/><suffixlines suffix="!"/></filterchain></concat>
    <echo file="m" encoding="UTF-8">&#xFEFF;a</echo><concat destfile="p.properties" binary="true" append="true"><filelist dir="." files="m,z.zip,m"/></concat>
    <copy todir="out"><fileset dir="src"/><filtermapper><replacestring from="d/" to="x/"/><linecontains><contains value=".in"/></linecontains></filtermapper></copy>
    <target name="a" if="v"><echo file="out" append="true">a</echo></target><target name="b" depends="a" unless="${v}x"><echo file="out" append="true">b</echo></target><target name="c" if="unset"><javac srcdir="s"/></target><target name="main" depends="b, c, a"/>
    """
        .lines();
  }

  @ParameterizedTest
  @MethodSource("builds")
  void leavesTheTreeThatAntLeaves(String tasks) throws IOException {
    Path ants = prepare("ant", tasks);
    Path ours = prepare("ours", tasks);
    Map<String, String> before = Folders.contentOf(ours.getParent());
    Ant.run(ants, Map.of("v", "1"));
    BuildFile.read(ours)
        .run(
            List.of(),
            Chain.builder().property("v", "1"),
            Tasks.of(Chain.of()),
            OutputStream.nullOutputStream());
    assertThat(Folders.contentOf(ours.getParent()))
        .isEqualTo(Folders.contentOf(ants.getParent()))
        .isNotEqualTo(before);
  }

  private Path prepare(String name, String tasks) throws IOException {
    Path base =
        Files.createDirectories(folder.resolve(name + "/src/d/e")).resolve("../../..").normalize();
    Files.createDirectory(base.resolve("src/empty"));
    Files.writeString(base.resolve("src/a.txt"), " café \n");
    Files.writeString(base.resolve("src/d/b.in"), " ${v} @K@\r\nsecond\nthird");
    Files.writeString(base.resolve("src/d/e/c.in"), "2");
    Files.writeString(base.resolve("src/d/old.in~"), "backup");
    Files.writeString(base.resolve("p.properties"), "u=${w}/${v}\nw=W$$\nx=X\n");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(base.resolve("z.zip")))) {
      ZipEntry entry = new ZipEntry("p/q.txt");
      entry.setTime(1_700_000_000_000L);
      zip.putNextEntry(entry);
      zip.write("zipped".getBytes(UTF_8));
    }
    return Files.writeString(
        base.resolve("build.xml"),
        "<project name='n'"
            + (tasks.contains("<target") ? " default='main'>" : ">")
            + tasks
            + "</project>");
  }
}
