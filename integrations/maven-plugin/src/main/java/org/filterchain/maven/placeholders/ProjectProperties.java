package org.filterchain.maven.placeholders;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Collectors;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * The properties for a chain of the goals filter and check: a few fields of the model, the
 * project's properties and the user's, in rising precedence. Environment variables are not
 * included.
 */
public final class ProjectProperties {
  private ProjectProperties() {}

  public static Map<String, String> of(MavenProject project, MavenSession session) {
    Properties all = new Properties();
    Map<String, @Nullable Object> model = new HashMap<>();
    model.put("groupId", project.getGroupId());
    model.put("artifactId", project.getArtifactId());
    model.put("version", project.getVersion());
    model.put("packaging", project.getPackaging());
    model.put("name", project.getName());
    model.put("description", project.getDescription());
    model.put("url", project.getUrl());
    model.put("inceptionYear", project.getInceptionYear());
    model.put("basedir", project.getBasedir());
    model.put("build.directory", project.getBuild().getDirectory());
    model.put("build.outputDirectory", project.getBuild().getOutputDirectory());
    model.put("build.finalName", project.getBuild().getFinalName());
    model.values().removeIf(Objects::isNull);
    model.forEach((name, value) -> all.put("project." + name, String.valueOf(value)));
    all.putAll(project.getProperties());
    all.putAll(session.getUserProperties());
    return all.stringPropertyNames().stream()
        .collect(Collectors.toMap(name -> name, all::getProperty));
  }
}
