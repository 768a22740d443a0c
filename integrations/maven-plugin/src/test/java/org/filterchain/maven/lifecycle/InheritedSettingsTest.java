package org.filterchain.maven.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.filterchain.maven.MavenFixtures.configuration;

import java.lang.reflect.Proxy;
import java.util.Map;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.Parameter;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.codehaus.plexus.configuration.xml.XmlPlexusConfiguration;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.filterchain.maven.MavenFixtures;
import org.junit.jupiter.api.Test;

class InheritedSettingsTest {
  /** The parameters of an imagined version of Maven's goal, with their properties and defaults. */
  private static final String DECLARED =
      """
      <escapeString/><encoding default-value='${project.build.sourceEncoding}'/>
      <overwrite default-value='false'>${maven.resources.overwrite}</overwrite>
      """;

  private final MavenSession session =
      MavenFixtures.session(
          "<properties><project.build.sourceEncoding>UTF-16</project.build.sourceEncoding></properties>");

  /** Stands for our goal. A field that stays null has inherited nothing. */
  static final class Goal {
    String escapeString;
    String resourceEncoding;
    String changeDetection;
    Boolean overwrite;
  }

  private static MojoDescriptor descriptor(String declared) throws Exception {
    MojoDescriptor descriptor = new MojoDescriptor();
    descriptor.setPluginDescriptor(new PluginDescriptor());
    descriptor.setMojoConfiguration(new XmlPlexusConfiguration(configuration(declared)));
    for (Xpp3Dom element : configuration(declared).getChildren()) {
      Parameter parameter = new Parameter();
      parameter.setName(element.getName());
      descriptor.addParameter(parameter);
    }
    return descriptor;
  }

  private Goal inherit(String mavens, String ours) throws Exception {
    MojoDescriptor declared = descriptor(DECLARED);
    BuildPluginManager plugins =
        (BuildPluginManager)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {BuildPluginManager.class},
                (proxy, method, arguments) -> declared);
    PluginExecution replaced = new PluginExecution();
    replaced.setConfiguration(configuration(mavens));
    Goal goal = new Goal();
    new InheritedSettings(
            new ResourcesExecution(new Plugin(), replaced, "resources"),
            new MojoExecution(descriptor(""), configuration(ours)),
            session,
            session.getCurrentProject(),
            plugins)
        .applyTo(goal, Map.of("encoding", "resourceEncoding"));
    return goal;
  }

  @Test
  void aSettingIsInheritedUnlessOurGoalSetsIt() throws Exception {
    String mavens = "<escapeString>!${project.version}</escapeString>";
    assertThat(inherit(mavens, "").escapeString).isEqualTo("!1.2");
    assertThat(inherit(mavens, "<escapeString>#</escapeString>").escapeString).isNull();
  }

  @Test
  void anExplicitEncodingOfMavensGoalOutranksOursButItsDefaultDoesNot() throws Exception {
    String ours = "<encoding>UTF-8</encoding>";
    assertThat(inherit("<encoding>ISO-8859-1</encoding>", ours).resourceEncoding)
        .isEqualTo("ISO-8859-1");
    assertThat(inherit("", ours).resourceEncoding).isNull();
    assertThat(inherit("", "").resourceEncoding).isEqualTo("UTF-16");
  }

  @Test
  void anUnsetParameterHasThePropertyOrElseTheDefaultOfThatVersion() throws Exception {
    assertThat(inherit("", "").overwrite).isFalse();
    session.getUserProperties().put("maven.resources.overwrite", "true");
    assertThat(inherit("", "").overwrite).isTrue();
    assertThat(inherit("<overwrite>false</overwrite>", "").overwrite).isFalse();
  }

  @Test
  void aSettingThatTheVersionDoesNotHaveIsIgnored() throws Exception {
    assertThat(inherit("<changeDetection>never</changeDetection>", "").changeDetection).isNull();
  }
}
