package org.filterchain.maven;

import static org.assertj.core.api.Assertions.assertThat;

import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MavenMessagesTest {
  @ParameterizedTest
  @CsvSource({
    "NAME_ENCODING,          <encoding>",
    "CHANGE_OUTPUT_ENCODING, <outputEncoding>",
    "DEFINE_PROPERTY,        <properties>",
    "DEFINE_OR_NARROW,       <only>",
    "USE_CHAIN_FILE,         <chainFile>",
    "LIST_INSTALLED,         <dependency>",
    "RAISE_HEAP,             MAVEN_OPTS"
  })
  void aRemedyNamesWhatToChangeInMaven(Remedy remedy, String setting) {
    Problem problem = Problem.at(new Location("a.txt", 3, 0), "failed").with(remedy);
    assertThat(MavenMessages.format(problem)).startsWith("a.txt:3: failed: ").contains(setting);
  }
}
