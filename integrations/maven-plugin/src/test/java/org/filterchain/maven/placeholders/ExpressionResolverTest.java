package org.filterchain.maven.placeholders;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.filterchain.Chain;
import org.filterchain.maven.MavenFixtures;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The expected values are those of maven-resources-plugin 3.3.1, except for the timestamp. An empty
 * column is no value.
 */
class ExpressionResolverTest {
  @TempDir Path folder;

  private String resolve(String name) throws IOException {
    MavenSession session =
        MavenFixtures.session(
            """
            <name>Shop</name><licenses><license><name>MIT</name></license></licenses>
            <properties><a>pom</a><b>pom</b><c>pom</c></properties>
            """);
    session.getUserProperties().put("a", "user");
    session.getSystemProperties().put("a", "system");
    session.getSystemProperties().put("b", "system");
    ExpressionResolver resolver =
        new ExpressionResolver(
            session.getCurrentProject(),
            session,
            new MojoExecution(null),
            new DelimiterScanner(List.of("${*}", "@"), "\\"));
    for (String content :
        List.of(
            "c=first\nd=first\ne=first\nname=first\nearly=${d}",
            "d=second\nbraces=${c}\nat=@c@\nmodel=${project.version}")) {
      resolver.addFilterFile(
          Chain.builder(), Files.writeString(folder.resolve("f.properties"), content));
    }
    return resolver.expand(name, resolver.properties());
  }

  @ParameterizedTest
  @CsvSource({"a, user", "b, system", "c, pom", "d, second", "e, first", "name, first"})
  void precedenceIsUserSystemPomLaterFilterEarlierFilterModel(String name, String expected)
      throws IOException {
    assertThat(resolve(name)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"braces, first", "at, pom", "early, first", "model, 1.2"})
  void withinFilterFilesBracesPreferTheValuesReadSoFar(String name, String expected)
      throws IOException {
    assertThat(resolve(name)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "project.name,             Shop",
    "pom.groupId,              com.example",
    "version,                  1.2",
    "project.licenses[0].name, MIT",
    "project.nope,",
    "maven.build.timestamp,    1970-01-01T00:00:00Z"
  })
  void otherNamesComeFromTheModelAndTheSession(String name, String expected) throws IOException {
    assertThat(resolve(name)).isEqualTo(expected);
  }
}
