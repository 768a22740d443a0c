package org.filterchain.loading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.testing.Jars;
import org.filterchain.testing.Slow;
import org.filterchain.testing.TestProviders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plugins that depend on other plugins, and names that are published twice. */
@Slow
class SharedPluginsTest {
  @TempDir Path folder;

  private Registry registry() {
    return TestProviders.registry().addPlugins(folder).build();
  }

  private static String apply(Registry registry, String pipe) {
    return Chain.builder(registry).addPipe(pipe).build().apply("x");
  }

  /** Builds the plugin that the others depend on. It appends its version. */
  private Path third(String jar, String version) throws IOException {
    String source =
        Jars.stringFilter(
            "third",
            "token + version()",
            "public static String version() { return \"" + version + "\"; }");
    return Jars.build(
        folder.resolve(jar),
        Map.of("c/P.java", source.replace("package p;", "package c;"), Jars.SERVICES, "c.P"));
  }

  private Path dependent(String name, Path third) throws IOException {
    return Jars.plugin(
        folder.resolve(name + "/" + name + ".jar"), name, "token + c.P.version()", "", third);
  }

  @Test
  void eachPluginKeepsItsVersionOfAThirdAndChainsGetTheNewest() throws IOException {
    dependent("a", third("a/third-1.9.jar", "<1.9>"));
    dependent("b", third("b/lib/third-1.10.jar", "<1.10>"));
    dependent("c", third("c/third-1.9.jar", "<1.9>"));
    try (Registry registry = registry()) {
      assertThat(apply(registry, "a | b | third | c.p | third-1.9.third"))
          .isEqualTo("x<1.9><1.10><1.10><1.10><1.9>");
      assertThat(registry.problems()).isEmpty();
      assertThat(registry.providers())
          .filteredOn(found -> found.declaration().name().equals("third"))
          .hasSize(1);
    }
  }

  @Test
  void aCopyThatIsInstalledForItsOwnSakeGetsTheName() throws IOException {
    dependent("a", third("a/third-2.jar", "2"));
    third("third-1.jar", "1");
    try (Registry registry = registry()) {
      assertThat(apply(registry, "a | third")).isEqualTo("x21");
      assertThat(registry.problems()).isEmpty();
    }
  }

  @Test
  void twoVersionsOfOnePluginClashAndTheNamesInTheMessageWork() throws IOException {
    third("third-1.jar", "1");
    third("third-2.jar", "2");
    try (Registry registry = registry()) {
      for (String name : List.of("third", "c.P")) {
        assertThatThrownBy(() -> apply(registry, name))
            .hasMessageEndingWith("write third-1.third or third-2.third, or remove one");
      }
      assertThat(apply(registry, "third-2.third | third-1.third")).isEqualTo("x21");
    }
  }

  @Test
  void noNameIsOfferedIfNoneTellsTheJarsApart() throws IOException {
    third("a/third.jar", "1");
    third("b/third.jar", "2");
    try (Registry registry = registry()) {
      assertThatThrownBy(() -> apply(registry, "third"))
          .hasMessageEndingWith("third.jar: remove one");
    }
  }

  @Test
  void theSameJarInTwoPlacesIsOnePlugin() throws IOException {
    Files.copy(third("a.jar", "1"), folder.resolve("b.jar"));
    try (Registry registry = registry()) {
      assertThat(apply(registry, "third")).isEqualTo("x1");
    }
  }

  @Test
  void aFolderThatIsNamedTakesThePluginsInItsLibForLibraries() throws IOException {
    dependent("a", third("a/lib/third-1.jar", "1"));
    try (Registry registry = Registry.builder().addPlugins(folder.resolve("a")).build()) {
      assertThat(apply(registry, "a | third")).isEqualTo("x11");
    }
  }

  @Test
  void aJarKeepsTheLibrariesBesideItWhenAnotherPluginIsInstalled() throws IOException {
    Path library =
        Jars.build(
            folder.resolve("lib-1.jar"), Map.of("l/L.java", "package l; public enum L { L }"));
    Jars.plugin(folder.resolve("a.jar"), "a", "token + l.L.L", "", library);
    third("third/third-1.jar", "1");
    try (Registry registry = registry()) {
      assertThat(apply(registry, "a | third")).isEqualTo("xL1");
      assertThat(registry.problems()).isEmpty();
    }
  }

  @Test
  void onlyTheListedJarsAreLoadedAndInTheirOrder() throws IOException {
    dependent("a", third("a/1/third-1.jar", "1"));
    third("a/2/third-2.jar", "2");
    third("a/0/third-3.jar", "3");
    Files.writeString(
        folder.resolve("a/plugin.classpath"),
        "\uFEFF# a\r\na.jar\r\n\r\n2/third-2.jar \r\n1/third-1.jar");
    try (Registry registry = registry()) {
      assertThat(apply(registry, "a")).isEqualTo("x2");
    }
    Files.delete(folder.resolve("a/1/third-1.jar"));
    try (Registry registry = registry()) {
      assertThat(registry.problems())
          .singleElement()
          .asString()
          .endsWith("third-1.jar: no such file");
    }
  }

  @Test
  void aProgramCanListAPluginsJars() throws IOException {
    Path third = third("elsewhere/third-1.jar", "1");
    try (Registry registry =
        Registry.builder().addPlugin(dependent("a", third), List.of(third)).build()) {
      assertThat(apply(registry, "a | third")).isEqualTo("x11");
    }
  }
}
