package org.filterchain.ant.hosting;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import org.apache.tools.ant.Project;
import org.filterchain.Chain;
import org.filterchain.ant.AntBuild;
import org.junit.jupiter.api.Test;

class ProjectChainTest {
  private final Project project = new Project();
  private int builds;

  /** Returns a chain that is given the property {@code listed}, and looks up all others. */
  private ProjectChain chain(String pipe) {
    return new ProjectChain(
        unused -> List.of("listed"),
        Project.MSG_WARN,
        unused -> {
          builds++;
          return Chain.builder().addPipe(pipe);
        });
  }

  private String filter(ProjectChain chain, String name, String value, String text)
      throws IOException {
    project.setProperty(name, value);
    return AntBuild.read(chain.open(new StringReader(text), project));
  }

  @Test
  void theChainIsRebuiltOnlyWhenAListedPropertyChanges() throws IOException {
    ProjectChain chain = chain("prefixlines ${listed}");
    assertThat(filter(chain, "listed", "1", "a")).isEqualTo("1a");
    assertThat(filter(chain, "other", "1", "b")).isEqualTo("1b");
    assertThat(builds).isEqualTo(1);
    assertThat(filter(chain, "listed", "2", "c")).isEqualTo("2c");
  }

  @Test
  void theChainIsRebuiltWhenAPropertyThatASettingLookedUpChanges() throws IOException {
    ProjectChain chain = chain("prefixlines ${other}");
    assertThat(filter(chain, "other", "1", "a")).isEqualTo("1a");
    assertThat(filter(chain, "other", "2", "a")).isEqualTo("2a");
  }

  @Test
  void aPropertyInTheTextIsLookedUpAgainWithoutARebuild() throws IOException {
    ProjectChain chain = chain("expandproperties");
    assertThat(filter(chain, "other", "1", "${other}")).isEqualTo("1");
    assertThat(filter(chain, "other", "2", "${other}")).isEqualTo("2");
    assertThat(builds).isEqualTo(1);
  }
}
