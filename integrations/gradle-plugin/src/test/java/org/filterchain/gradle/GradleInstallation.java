package org.filterchain.gradle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * A Gradle that is assembled from the jars on the test's classpath, with a Maven repository in
 * which it finds the plugin.
 */
final class GradleInstallation {
  private static final Pattern PLUGIN_CLASSPATH_ENTRY =
      Pattern.compile(
          ".*(/target/(classes|[^/]*\\.jar)|/(filterchain|guava|failureaccess|jackson|snakeyaml|tomlj|antlr)[^/]*\\.jar)");
  private static final String OPENED_PACKAGES =
      "java.base/java.lang java.base/java.lang.invoke java.base/java.util"
          + " java.base/java.util.concurrent.atomic java.base/java.nio.charset java.base/java.net"
          + " java.prefs/java.util.prefs";

  private final Path home;
  private final List<String> classPath = new ArrayList<>();

  /**
   * Installs Gradle in a folder. The plugin is kept off Gradle's classpath, so a build must resolve
   * it from the repository.
   */
  GradleInstallation(Path home) throws IOException {
    this.home = home;
    StringBuilder libraries = new StringBuilder();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      if (PLUGIN_CLASSPATH_ENTRY.matcher(entry).matches()) {
        String name = "library" + libraries.length();
        Path jar = publish(name, "").resolveSibling(name + "-1.jar");
        if (Files.isDirectory(Path.of(entry))) {
          ToolProvider.findFirst("jar")
              .orElseThrow()
              .run(System.out, System.err, "cf", jar.toString(), "-C", entry, ".");
        } else {
          Files.copy(Path.of(entry), jar);
        }
        libraries.append("<dependency>").append(coordinates(name)).append("</dependency>");
      } else {
        classPath.add(entry);
        if (entry.contains("gradle-api-")) {
          stubModules(entry);
        }
      }
    }
    publish(
        "org.filterchain.gradle.plugin",
        "<packaging>pom</packaging><dependencies>" + libraries + "</dependencies>");
  }

  private static String coordinates(String name) {
    return "<groupId>org.filterchain</groupId><artifactId>"
        + name
        + "</artifactId><version>1</version>";
  }

  private Path publish(String name, String pomContent) throws IOException {
    return Files.writeString(
        Files.createDirectories(home.resolve("repository/org/filterchain/" + name + "/1"))
            .resolve(name + "-1.pom"),
        "<project><modelVersion>4.0.0</modelVersion>"
            + coordinates(name)
            + pomContent
            + "</project>");
  }

  /**
   * Creates a stub jar for each of Gradle's modules, because Gradle finds them by the names of
   * their jars.
   */
  private void stubModules(String apiJar) throws IOException {
    try (ZipFile jar = new ZipFile(apiJar)) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().matches("[^/]*-classpath.properties")) {
          stub(entry.getName().replace("classpath.properties", "8.11.1.jar"), entry.getName());
        }
      }
    }
    stub("javax.inject-1.jar", "nothing");
  }

  private void stub(String name, String entry) throws IOException {
    try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(home.resolve(name)))) {
      jar.putNextEntry(new ZipEntry(entry));
      jar.write("projects=\nruntime=\n".getBytes(UTF_8));
    }
    classPath.add(home.resolve(name).toString());
  }

  /** Runs a build that must succeed, and returns its log. */
  String run(Path project, String... arguments) throws IOException, InterruptedException {
    Files.writeString(
        project.resolve("settings.gradle"),
        """
        pluginManagement { repositories { maven { url = '%s' } } }
        rootProject.name = 'shop'
        """
            .formatted(home.resolve("repository").toUri()));
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getProperty("java.home") + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC"));
    Arrays.stream(OPENED_PACKAGES.split(" "))
        .forEach(name -> command.add("--add-opens=" + name + "=ALL-UNNAMED"));
    command.addAll(
        List.of("-cp", String.join(File.pathSeparator, classPath), GradleLauncher.class.getName()));
    command.addAll(
        List.of("--offline", "--warning-mode=fail", "-g", home.resolve("user").toString()));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).directory(project.toFile()).redirectErrorStream(true).start();
    String log = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(log).isZero();
    return log;
  }
}
