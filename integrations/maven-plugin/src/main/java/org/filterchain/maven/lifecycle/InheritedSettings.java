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
 * The settings that one of our goals inherits from the execution that it replaces. They have the
 * defaults and the properties that the project's version of maven-resources-plugin declares.
 */
public record InheritedSettings(
    ResourcesExecution replaced,
    MojoExecution execution,
    MavenSession session,
    MavenProject project,
    BuildPluginManager plugins) {
  /**
   * Sets each field of a goal whose parameter the POM leaves unset, using Maven's own configurator.
   *
   * @param fieldNames maps a parameter of maven-resources-plugin to our field, where the names
   *     differ
   */
  public void applyTo(Object mojo, Map<String, String> fieldNames) throws MojoExecutionException {
    try {
      MojoDescriptor descriptor = descriptor();
      Xpp3Dom inherited = new Xpp3Dom("configuration");
      for (String name : ResourcesExecution.INHERITED_PARAMETERS) {
        String field = fieldNames.getOrDefault(name, name);
        // A setting on our goal wins, except over an explicit encoding of maven-resources-plugin:
        // our encoding also applies to value files, and may have been set just for those.
        boolean overridden =
            name.equals("encoding")
                ? isSetOnOurGoal(name) && replaced.configuration().getChild(name) == null
                : isSetOnOurGoal(field);
        if (!overridden) {
          replaced
              .setting(name, descriptor)
              .ifPresent(setting -> inherited.addChild(new Xpp3Dom(setting, field)));
        }
      }
      new BasicComponentConfigurator()
          .configureComponent(
              mojo,
              new XmlPlexusConfiguration(inherited),
              new PluginParameterExpressionEvaluator(session, execution),
              execution.getMojoDescriptor().getRealm());
    } catch (Exception e) {
      throw unreadable(e);
    }
  }

  /**
   * Returns the default excludes of the plexus-utils that this version of maven-resources-plugin
   * uses.
   */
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

  /**
   * Maven gives an unset parameter the expression for its property as a value, so that value counts
   * as unset.
   */
  private boolean isSetOnOurGoal(String name) {
    Xpp3Dom setting = execution.getConfiguration().getChild(name);
    String propertyExpression =
        execution.getMojoDescriptor().getMojoConfiguration().getChild(name).getValue(null);
    return setting != null
        && (setting.getChildCount() > 0
            || (setting.getValue() != null && !setting.getValue().equals(propertyExpression)));
  }
}
