package org.filterchain.it.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.filterchain.testing.MavenRepository.dependency;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.filterchain.filters.CoreFilters;
import org.filterchain.it.Command;
import org.filterchain.it.Folders;
import org.filterchain.testing.Jars;
import org.filterchain.testing.MavenRepository;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A plugin with a library of its own, handed on by its coordinates and in a bundle. */
@Slow
class DistributionIT {
  private static final String VERSION = System.getProperty("project.version");

  /** It calls a typed factory, and a library whose class has the name of one of our Jackson's. */
  private static final String EXPRESSION =
      "org.filterchain.Chain.of(org.filterchain.filters.CoreFilters.prefixLines(\">\")).apply(token)"
          + " + new com.fasterxml.jackson.core.JsonFactory()";

  @TempDir Path folder;
  private MavenRepository repository;

  @BeforeEach
  void createTheRepository() throws IOException {
    repository = new MavenRepository(Files.createDirectory(folder.resolve("remote")));
    Files.writeString(
        folder.resolve("settings.xml"),
        """
        <settings><localRepository>%s</localRepository>
        <mirrors><mirror><id>here</id><mirrorOf>*</mirrorOf><url>%s</url></mirror></mirrors></settings>
        """
            .formatted(folder.resolve("local"), repository.folder().toUri()));
  }

  /** Publishes the filter {@code shout}, whose library appends the version. */
  private Path publish(String version) throws IOException {
    Path library =
        Jars.build(
            folder.resolve("library.jar"),
            Map.of(
                "com/fasterxml/jackson/core/JsonFactory.java",
                "package com.fasterxml.jackson.core; public class JsonFactory { public String"
                    + " toString() { return \" "
                    + version
                    + "\"; } }"));
    repository.publish("t:library:" + version, library);
    return repository.publish(
        "t:shout:" + version,
        Jars.plugin(
            folder.resolve("shout.jar"),
            "shout",
            EXPRESSION,
            "",
            library,
            Jars.of(CoreFilters.class)),
        dependency("t:library:" + version, ""),
        dependency("org.filterchain:filterchain-core-filters:" + VERSION, ""));
  }

  private Command.Result install(String coordinates) throws IOException, InterruptedException {
    return Command.filterchain(
            folder, "install", "--settings", "settings.xml", "--into", "plugins", coordinates)
        .run();
  }

  private String shout() throws IOException, InterruptedException {
    return Command.filterchain(folder, "apply", "--plugin-path", "plugins", "shout | headfilter 1")
        .input("a\n")
        .run()
        .quietOutput();
  }

  @Test
  void aVersionIsReplacedWholeOrNotAtAll() throws IOException, InterruptedException {
    publish("1");
    publish("2");
    Files.writeString(publish("3"), "tampered");
    repository.publish(
        "t:shout:4",
        Jars.plugin(
            folder.resolve("broken.jar"),
            "shout",
            "token",
            "public P() { throw new Error(\"no licence\"); }"));

    Command.Result first = install("t:shout:1");
    assertThat(first.out()).isEqualTo("Installed t:shout:1 in plugins/shout@t\n  shout  A test.\n");
    assertThat(first.err()).contains("Downloading library-1.jar");
    assertThat(shout()).isEqualTo(">a 1\n");

    Files.writeString(folder.resolve("plugins/shout@t/1/notes.txt"), "mine");
    for (int i = 0; i < 2; i++) {
      assertThat(install("t:shout:2").exit()).isZero();
    }
    Map<String, ?> installed = Folders.contentOf(folder.resolve("plugins"));
    assertThat(installed.keySet())
        .filteredOn(name -> !name.endsWith("/"))
        .map(name -> name.replaceFirst(".*/", ""))
        .containsExactlyInAnyOrder("notes.txt", "plugin.classpath", "shout-2.jar", "library-2.jar");

    Map.of(
            "t:shout:3",
            "Checksum",
            "t:shout:4",
            "no licence",
            "t:shout:5",
            "cannot be had",
            "t:library:1",
            "holds no Filterchain plugin")
        .forEach(
            (coordinates, cause) -> {
              Command.Result refused = assertDoesNotThrow(() -> install(coordinates));
              assertThat(refused.err()).contains(cause);
              assertThat(refused.exit()).isEqualTo(3);
            });
    assertThat(Folders.contentOf(folder.resolve("plugins"))).isEqualTo(installed);
    assertThat(shout()).isEqualTo(">a 2\n");
  }

  @Test
  void aNameThatIsTakenGetsAWarningAndAFolderOfTheUsersIsKept()
      throws IOException, InterruptedException {
    Files.copy(publish("1"), Files.createDirectory(folder.resolve("plugins")).resolve("old.jar"));
    repository.publish("t:other:1", Jars.plugin(folder.resolve("other.jar"), "shout", "token", ""));
    Files.createDirectory(folder.resolve("plugins/shout@t"));

    assertThat(install("t:other:1").err())
        .contains("write old.shout or other-1.shout, or remove one");
    assertThat(install("t:shout:1").err())
        .contains("shout@t: it was not installed by this command");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-cp", "-p"})
  void copiesOfOurModulesAreHarmlessAndMayBeLeftOut(String path)
      throws IOException, InterruptedException {
    Path[] ours;
    try (Stream<Path> jars = Files.list(Command.HOME.resolve("lib"))) {
      ours =
          jars.filter(
                  jar ->
                      jar.toString().matches(".*(core-filters|tokenfilters|guava|failureaccess).*"))
              .toArray(Path[]::new);
    }
    for (String name : List.of("copies", "alone")) {
      Jars.build(
          folder.resolve("plugins/" + name + "/" + name + ".jar"),
          Map.of(
              "module-info.java",
              "module m { requires org.filterchain.filters; provides org.filterchain.spi.Provider"
                  + " with p.P; }",
              "p/P.java",
              Jars.stringFilter(name, EXPRESSION.substring(0, EXPRESSION.indexOf(" + new")), "")),
          ours);
    }
    for (Path jar : ours) {
      Files.copy(jar, folder.resolve("plugins/copies").resolve(jar.getFileName()));
    }
    String command =
        path.equals("-p")
            ? "-p '%s/lib' -m org.filterchain.cli/org.filterchain.cli.Main"
            : "-cp '%s/lib/*' org.filterchain.cli.Main";
    String script =
        "f() { \"$JAVA_HOME/bin/java\" "
            + command.formatted(Command.HOME)
            + " \"$@\" --plugin-path plugins; }; f list >/dev/null";

    assertThat(
            Command.shell(
                    folder,
                    script + " && echo ' a' | f apply 'trim | copies | alone | headfilter 1'")
                .run()
                .quietOutput())
        .isEqualTo(">>a\n");
  }

  @Test
  void mavenGivesAPluginItsOwnLibraries() throws IOException, InterruptedException {
    // The local repository outlasts this test, so the version has to be new.
    String version = String.valueOf(System.nanoTime());
    publish(version);
    Folders.write(folder, "src/main/filtered/a.txt", "a\n");
    Folders.write(
        folder,
        "pom.xml",
        """
        <project><modelVersion>4.0.0</modelVersion><groupId>t</groupId><artifactId>a</artifactId><version>1</version>
        <pluginRepositories><pluginRepository><id>here</id><url>%s</url></pluginRepository></pluginRepositories>
        <build><plugins><plugin><groupId>org.filterchain</groupId><artifactId>filterchain-maven-plugin</artifactId><version>%s</version>
        <configuration><chain>shout | headfilter 1</chain><filterPlugins><filterPlugin>t:shout:%s</filterPlugin></filterPlugins></configuration>
        </plugin></plugins></build></project>
        """
            .formatted(repository.folder().toUri(), VERSION, version));

    Command.Result build =
        Command.of(
                folder,
                Path.of(System.getProperty("maven.home"), "bin/mvn"),
                "-B",
                "-Dmaven.repo.local=" + Command.ROOT.resolve("it/target/repository"),
                "org.filterchain:filterchain-maven-plugin:filter")
            .run();

    assertThat(build.exit()).as(build.out()).isZero();
    assertThat(folder.resolve("target/classes/a.txt")).hasContent(">a " + version);
  }

  @Test
  void onlyInstallLoadsTheInstaller() throws IOException, InterruptedException {
    Command.filterchain(folder, "list")
        .with("JAVA_OPTS", "-Xlog:class+load:file=classes.log")
        .run()
        .quietOutput();

    assertThat(folder.resolve("classes.log"))
        .content()
        .contains("optional/")
        .doesNotContain("optional/installer");
  }
}
