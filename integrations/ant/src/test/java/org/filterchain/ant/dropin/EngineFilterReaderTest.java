package org.filterchain.ant.dropin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.Project;
import org.filterchain.ant.AntBuild;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EngineFilterReaderTest {
  private EngineFilter filter;

  @BeforeEach
  void createTheFilter(@TempDir Path folder) throws IOException {
    AntBuild build =
        AntBuild.withDropIn(
            folder,
            "<property name='v' value='parent'/><filterchain"
                + " id='c'><expandproperties/></filterchain>");
    filter = (EngineFilter) build.chain().getFilterReaders().get(0);
  }

  @Test
  void aReadFillsTheBufferEvenIfTheInputTrickles() throws IOException {
    Reader trickle =
        new FilterReader(new StringReader("a\nb\nc\n")) {
          @Override
          public int read(char[] buffer, int offset, int length) throws IOException {
            return super.read(buffer, offset, 1);
          }

          @Override
          public boolean ready() {
            return false;
          }
        };
    char[] buffer = new char[5];
    try (Reader reader = filter.chain(trickle)) {
      assertThat(reader.read(buffer)).isEqualTo(5);
      assertThat(new String(buffer)).isEqualTo("a\nb\nc");
      assertThat(reader.read(buffer)).isEqualTo(1);
      assertThat(reader.read(buffer)).isEqualTo(-1);
    }
  }

  @Test
  void aFailureOfTheInputReachesAntUnwrapped() {
    for (Exception failure : List.of(new IOException("disk"), new BuildException("task"))) {
      Reader failing =
          new FilterReader(new StringReader("")) {
            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
              if (failure instanceof IOException checked) {
                throw checked;
              }
              throw (BuildException) failure;
            }
          };
      assertThatThrownBy(() -> AntBuild.read(filter.chain(failing))).isSameAs(failure);
    }
  }

  @Test
  void closingAnUnreadReaderClosesTheInput() throws IOException {
    Reader input = new StringReader("a");
    filter.chain(input).close();
    assertThatThrownBy(input::read).isInstanceOf(IOException.class);
  }

  @Test
  void anInheritedChainSeesThePropertiesOfTheSubproject() throws IOException {
    Project subproject = new Project();
    subproject.setProperty("v", "child");
    Reader reader = filter.chain(new StringReader("${v}"));
    subproject.setProjectReference(reader);
    assertThat(AntBuild.read(reader)).isEqualTo("child");
    assertThat(AntBuild.read(filter.chain(new StringReader("${v}")))).isEqualTo("parent");
  }
}
