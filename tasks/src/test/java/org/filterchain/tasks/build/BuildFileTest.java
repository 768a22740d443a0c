package org.filterchain.tasks.build;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Settings;
import org.filterchain.syntax.ChainException;
import org.filterchain.tasks.Listener;
import org.filterchain.tasks.RecordingListener;
import org.filterchain.tasks.Tasks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BuildFileTest {
  private final RecordingListener listener = new RecordingListener();
  private final AtomicInteger bindings = new AtomicInteger();

  @TempDir Path folder;

  /** Counts how often it is bound, and warns each time. */
  private final class Counted implements FilterProvider {
    @Override
    public Declaration declaration() {
      return Declaration.of("counted", "Counts.");
    }

    @Override
    public Filter filter(Settings settings) {
      bindings.incrementAndGet();
      settings.warn("bound");
      return (in, context) -> {
        context.warn("opened");
        return in;
      };
    }
  }

  private String run(String content, boolean strict) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("build.xml"),
            "<project default='t'>"
                + content
                + (content.contains("<target") ? "" : "<target name='t'/>")
                + "</project>");
    Chain.Builder chains =
        Chain.builder(Registry.builder().addInstalled().add(new Counted()).build())
            .strict(strict)
            .propertyLookup(name -> name.equals("lazy") ? "L" : null);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    BuildFile.read(file)
        .run(List.of(), chains, Tasks.of(Chain.parse("")).withListener(listener), out);
    return out.toString(UTF_8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
          """
          <javac srcdir='s'/>                                       ¦ the task "javac" is not supported
          <copy file='a' tofile='b' enablemultiplemappings='true'/> ¦ -lib filterchain/ant
          <copy todir='b'><fileset dir='.'><size/></fileset></copy> ¦ the nested element "size" is not supported
          <concat><path><dirset dir='.'/></path></concat>           ¦ the nested element "dirset" is not supported
          <copy file='a' tofile='b'><filterchain refid='c'/></copy> ¦ no element has that id
          <copy file='a' tofile='b'><filterchain><headfilter lines='${later}'/><hedfilter/></filterchain></copy> ¦ no filter is named "hedfilter"
          <target name='t' depends='t'/>                            ¦ in a circle
          """)
  void aMistakeIsRefusedByNameAndLineBeforeAnythingIsWritten(String task, String message) {
    assertThatThrownBy(() -> run("<echo file='first' message='x'/>\n" + task, false))
        .isInstanceOfSatisfying(
            ChainException.class, mistake -> assertThat(mistake.location().line()).isEqualTo(2))
        .hasMessageContaining(message);
    assertThat(folder.resolve("first")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aChainIsBoundOnceAndEachWarningIsReportedOnce(boolean strict) throws IOException {
    Files.writeString(folder.resolve("tokens"), "k=v");
    Files.writeString(folder.resolve("in"), "@k@");
    run(
        "<property name='p' value='1'/><mkdir dir='out'/><copy file='in'"
            + " todir='out'><filterchain><counted/><replacetokens"
            + " propertiesresource='tokens'/></filterchain></copy>",
        strict);
    assertThat(bindings).hasValue(1);
    assertThat(folder.resolve("out/in")).hasContent("v");
    assertThat(listener.warnings)
        .map(warning -> warning.replace(folder + File.separator, ""))
        .containsExactly("build.xml:1: counted: bound", "in: counted: opened");
    assertThat(listener.summaries).containsExactly("1 written, 0 unchanged, 0 binary");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
          """
          <echo file='f' message='new'/><concat>.<filterchain><concatfilter prepend='f'/></filterchain></concat>                         ¦ new.
          <echo file='f' message='k=new'/><property file='f'/><concat>$${k}<filterchain><expandproperties/></filterchain></concat>       ¦ new
          <loadfile srcfile='f' property='k'/><concat>$${k}<filterchain><expandproperties/></filterchain></concat>                       ¦ k=old
          <concat>${k}</concat><property name='k' value='later'/>                                                                        ¦ ${k}
          <loadfile srcfile='f' property='k'/><target name='t' if='k'><concat>ran</concat></target>                                      ¦ ran
          <loadfile srcfile='f' property='k'/><target name='t' unless='k'><concat>ran</concat></target>                                  ¦ ``
          <path id='p'><fileset dir='.' includes='g'/></path><echo file='g'/><concat>${toString:p}<filterchain><replaceregex pattern='.*(.)' replace='\\1'/></filterchain></concat> ¦ g
          <property name='lazy' value='lost'/><concat>${lazy}$${lazy}<filterchain><expandproperties/></filterchain></concat>             ¦ LL
          """)
  void aTaskSeesWhatTheEarlierOnesDidAndNoMore(String tasks, String printed) throws IOException {
    Files.writeString(folder.resolve("f"), "k=old");
    assertThat(run(tasks, false)).isEqualTo(printed);
  }

  @Test
  void eachTaskCanRunAgainAfterTheValidatingDryRun() throws IOException {
    Files.writeString(folder.resolve("f"), "a=${b}\nb=1");
    run(
        "<move file='f' tofile='g'/><loadproperties srcfile='g'/><echo file='log' append='true'"
            + " message='${a}'/>",
        true);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("build.xml", "g", "log");
    assertThat(folder.resolve("log")).hasContent("1");
  }

  @Test
  void anExtractedChainSeesWhatImportsDefine(@TempDir Path base) throws IOException {
    Files.writeString(
        base.resolve("common.xml"),
        "<project><import file='b.xml'/><target name='init'><property name='p'"
            + " value='>'/></target></project>");
    Path build =
        Files.writeString(
            base.resolve("b.xml"),
            "<project><import file='common.xml'/><import file='${unknown}.xml'/><target name='t'"
                + " depends='init, elsewhere'><filterchain id='c'><prefixlines"
                + " prefix='${p}'/></filterchain></target></project>");
    assertThat(BuildFile.read(build).chain("c", Chain.builder()).apply("a")).isEqualTo(">a");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theListenerHearsOfEachWrittenFileOnce(boolean strict) throws IOException {
    Files.writeString(folder.resolve("a"), "x");
    Path file =
        Files.writeString(
            folder.resolve("build.xml"), "<project><copy file='a' tofile='b'/></project>");
    List<Path> written = new ArrayList<>();
    Listener recording =
        new Listener() {
          @Override
          public void written(Path destination) {
            written.add(destination);
          }
        };

    BuildFile.read(file)
        .run(
            List.of(),
            Chain.builder().strict(strict),
            Tasks.of(Chain.parse("")).withListener(recording),
            new ByteArrayOutputStream());

    assertThat(written).containsExactly(folder.resolve("b"));
  }
}
