package org.filterchain.maven.lifecycle;

import java.util.List;
import java.util.Map;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.component.configurator.BasicComponentConfigurator;
import org.codehaus.plexus.configuration.xml.XmlPlexusConfiguration;
import org.codehaus.plexus.util.DirectoryScanner;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/**
 * Sets a goal's fields to the settings of the execution that it replaces, as Maven would set them.
 */
public record Adoption(
    Replaced replaced,
    MojoExecution own,
    MavenSession session,
    MavenProject project,
    BuildPluginManager plugins) {
  /**
   * Sets each field whose parameter the POM leaves unset.
   *
   * @param fields the field of each setting, where that has another name
   */
  public void configure(Object mojo, Map<String, String> fields) throws MojoExecutionException {
    try {
      MojoDescriptor theirs = descriptor();
      Xpp3Dom adopted = new Xpp3Dom("configuration");
      for (String name : Replaced.TAKEN) {
        String field = fields.getOrDefault(name, name);
        // An encoding that is set there outranks the one here, which is also that of value files.
        boolean outranked =
            name.equals("encoding")
                ? isSetHere(name) && replaced.configuration().getChild(name) == null
                : isSetHere(field);
        if (!outranked) {
          replaced
              .setting(name, theirs)
              .ifPresent(setting -> adopted.addChild(new Xpp3Dom(setting, field)));
        }
      }
      new BasicComponentConfigurator()
          .configureComponent(
              mojo,
              new XmlPlexusConfiguration(adopted),
              new PluginParameterExpressionEvaluator(session, own),
              own.getMojoDescriptor().getRealm());
    } catch (Exception e) {
      throw unreadable(e);
    }
  }

  /** Returns the default excludes, which are those of the library that this version comes with. */
  public List<String> defaultExcludes() throws MojoExecutionException {
    try {
      return List.of(
          (String[])
              plugins
                  .getPluginRealm(session, descriptor().getPluginDescriptor())
                  .loadClass(DirectoryScanner.class.getName())
                  .getField("DEFAULTEXCLUDES")
                  .get(null));
    } catch (Exception e) {
      throw unreadable(e);
    }
  }

  private MojoDescriptor descriptor() throws Exception {
    return plugins.getMojoDescriptor(
        replaced.plugin(),
        replaced.goal(),
        project.getRemotePluginRepositories(),
        session.getRepositorySession());
  }

  private MojoExecutionException unreadable(Exception cause) {
    return new MojoExecutionException(
        "The settings of maven-resources-plugin's "
            + replaced.name()
            + " cannot be read: "
            + cause.getMessage(),
        cause);
  }

  /** Maven has filled in the property of each parameter that is not set. */
  private boolean isSetHere(String name) {
    Xpp3Dom setting = own.getConfiguration().getChild(name);
    String property = own.getMojoDescriptor().getMojoConfiguration().getChild(name).getValue(null);
    return setting != null
        && (setting.getChildCount() > 0
            || (setting.getValue() != null && !setting.getValue().equals(property)));
  }
}
