package org.filterchain.it.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.filterchain.Chain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * No filter of any module lets an untrusted chain run code, read a file or see system properties.
 */
class UntrustedTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "scriptfilter js x",
        "tokenfilter (org.filterchain.scripting.running.ScriptFilter js x)",
        "concatfilter prepend=pom.xml",
        "replacetokens propertiesfile=pom.xml",
        "replacetokens propertiesresource=pom.xml",
        "sortfilter comparator=x.Y",
        "sortfilter classpath=.",
        "filterreader classname=java.io.PushbackReader",
        "typedef name=a classname=java.io.PushbackReader",
        "filterreader classname=org.apache.tools.ant.filters.HeadFilter (classpath path=.)",
        "filterreader classname=org.apache.tools.ant.filters.ConcatFilter (param name=append"
            + " value=pom.xml)"
      })
  void anUntrustedChainRunsNoCodeAndReadsNoFile(String pipe) {
    assertThatThrownBy(() -> Chain.builder().untrusted(true).addPipe(pipe).build())
        .hasMessageContaining("refused in an untrusted chain");
  }

  @Test
  void anUntrustedChainSeesNoSystemProperties() {
    Chain chain =
        Chain.builder()
            .untrusted(true)
            .property("a", "1")
            .addPipe("filterreader classname=org.apache.tools.ant.filters.ExpandProperties")
            .build();
    assertThat(chain.apply("${a} ${user.home}")).isEqualTo("1 ${user.home}");
  }
}
