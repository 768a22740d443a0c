package org.filterchain.maven.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.PluginExecution;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.filterchain.maven.MavenFixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExecutionReplacerTest {
  private static final String DEFAULT =
      execution("default-resources", "resources", "<phase>compile</phase>");
  private static final String ONE = execution("one", "copy-resources", "<phase>compile</phase>");
  private static final String TWO = execution("two", "copy-resources", "<phase>compile</phase>");
  private static final String REQUEST = execution("default", "resources", "");

  private String version = "3.3.1";
  private Map<String, String> userProperties = Map.of();

  private static String execution(String id, String goal, String more) {
    return "<execution><id>%s</id><goals><goal>%s</goal></goals>%s</execution>"
        .formatted(id, goal, more);
  }

  /** Returns the executions that still have a goal afterwards, in Maven's order within a phase. */
  private List<PluginExecution> replace(String mavens, String ours) {
    MavenSession session =
        MavenFixtures.session(
            """
            <build><plugins>
              <plugin><artifactId>maven-resources-plugin</artifactId><version>%s</version><executions>%s</executions></plugin>
              <plugin><groupId>org.filterchain</groupId><artifactId>filterchain-maven-plugin</artifactId><executions>%s</executions></plugin>
            </plugins></build>
            """
                .formatted(version, mavens, ours));
    session.getUserProperties().putAll(userProperties);
    new ExecutionReplacer().afterProjectsRead(session);
    return session.getCurrentProject().getBuildPlugins().stream()
        .flatMap(plugin -> plugin.getExecutions().stream())
        .filter(execution -> !execution.getGoals().isEmpty())
        .sorted(Comparator.comparingInt(PluginExecution::getPriority))
        .toList();
  }

  private List<String> idsAfter(String mavens, String ours) {
    return replace(mavens, ours).stream().map(PluginExecution::getId).toList();
  }

  @Test
  void ourGoalTakesThePhaseAndPositionOfMavensAndKeepsItsConfiguration() {
    List<PluginExecution> executions =
        replace(
            ONE + DEFAULT + TWO,
            execution(
                "default", "resources", "<configuration><escape>auto</escape></configuration>"));
    assertThat(executions)
        .extracting(PluginExecution::getId)
        .containsExactly("one", "for-default-resources", "two");
    assertThat(executions.get(1).getPhase()).isEqualTo("compile");
    assertThat((Xpp3Dom) executions.get(1).getConfiguration())
        .isEqualTo(
            MavenFixtures.configuration(
                "<escape>auto</escape><replaces>resources@default-resources</replaces>"));
  }

  @Test
  void ourGoalDoesNotRunWhereMavensWouldNot() {
    assertThat(idsAfter("", REQUEST)).isEmpty();
    assertThat(idsAfter(DEFAULT.replace("compile", "none"), REQUEST))
        .containsExactly("default-resources");
  }

  @Test
  void skippingOursLetsMavensRun() {
    userProperties = Map.of("filterchain.skip", "true");
    assertThat(idsAfter(DEFAULT, REQUEST)).containsExactly("default-resources");
  }

  @Test
  void aSecondRequestForTheSameGoalStaysAnOrdinaryExecution() {
    assertThat(idsAfter(DEFAULT, REQUEST + execution("again", "resources", "")))
        .containsExactly("for-default-resources", "again");
  }

  @ParameterizedTest
  @CsvSource({
    "any, '',           default-resources for-one-copy-resources for-two-copy-resources",
    "two, '',           default-resources one for-two-copy-resources",
    "any, <resources/>, default-resources one two any"
  })
  void copyResourcesReplacesItsNamesakeOrElseAllUnlessItHasOwnResources(
      String id, String settings, String expected) {
    String request =
        execution(id, "copy-resources", "<configuration>" + settings + "</configuration>");
    assertThat(idsAfter(DEFAULT + ONE + TWO, request)).containsExactly(expected.split(" "));
  }

  @Test
  void aRequestByIdWinsOverAnEarlierRequestForAll() {
    String requests =
        execution("all", "copy-resources", "")
            + execution("two", "copy-resources", "<phase>verify</phase>");
    assertThat(replace(ONE + TWO, requests))
        .extracting(PluginExecution::getPhase)
        .containsExactly("compile", "verify");
  }

  @ParameterizedTest
  @CsvSource({
    "2.5,   '',                     '',                    default-resources",
    "2.6,   '',                     '',                    for-default-resources",
    "3.5.0, '',                     '',                    for-default-resources",
    "3.6.0, '',                     '',                    default-resources",
    "3.6.0, '',                     <strict>true</strict>, for-default-resources",
    "3.3.1, <mavenFilteringHints/>, '',                    default-resources",
    "3.3.1, <supportMultiLineFiltering>true</supportMultiLineFiltering>, '', default-resources"
  })
  void anUnsupportedVersionOrSettingStaysWithMavenUnlessOurGoalIsConfigured(
      String pluginVersion, String mavens, String ours, String expected) {
    version = pluginVersion;
    assertThat(
            idsAfter(
                execution(
                    "default-resources",
                    "resources",
                    "<configuration>" + mavens + "</configuration>"),
                execution("default", "resources", "<configuration>" + ours + "</configuration>")))
        .containsExactly(expected);
  }
}
