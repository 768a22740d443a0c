package org.filterchain.maven;

import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.util.Date;
import java.util.List;
import org.apache.maven.execution.DefaultMavenExecutionRequest;
import org.apache.maven.execution.DefaultMavenExecutionResult;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.codehaus.plexus.util.xml.Xpp3DomBuilder;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;

/** Builds Maven's objects by hand, with no inheritance, interpolation or lifecycle bindings. */
public final class MavenFixtures {
  private MavenFixtures() {}

  /**
   * Returns a session, started at the epoch, for the project {@code com.example:shop:1.2} with more
   * XML in its POM.
   */
  @SuppressWarnings("deprecation") // Every constructor that needs no repository is deprecated.
  public static MavenSession session(String pomContent) {
    String pom =
        "<project><groupId>com.example</groupId><artifactId>shop</artifactId><version>1.2</version>"
            + pomContent
            + "</project>";
    try {
      MavenProject project = new MavenProject(new MavenXpp3Reader().read(new StringReader(pom)));
      project.setFile(new File("pom.xml").getAbsoluteFile());
      return new MavenSession(
          null,
          new DefaultMavenExecutionRequest().setStartTime(new Date(0)),
          new DefaultMavenExecutionResult(),
          List.of(project));
    } catch (IOException | XmlPullParserException e) {
      throw new IllegalArgumentException(pom, e);
    }
  }

  /** Returns a {@code <configuration>} with the given content. */
  public static Xpp3Dom configuration(String content) {
    try {
      return Xpp3DomBuilder.build(
          new StringReader("<configuration>" + content + "</configuration>"));
    } catch (IOException | XmlPullParserException e) {
      throw new IllegalArgumentException(content, e);
    }
  }
}
