package org.filterchain.loading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.assertj.core.util.Strings;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.Text;
import org.filterchain.spi.FormatRegistration;
import org.filterchain.syntax.ChainException;
import org.filterchain.testing.Jars;
import org.filterchain.testing.Slow;
import org.filterchain.testing.TestProviders;
import org.filterchain.text.FilterException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real plugin jars, in an application on the class path. */
@Slow
class PluginsTest {
  private static final String MODULE =
      "module m { requires org.filterchain; %s provides org.filterchain.spi.Provider with p.P; }";

  @TempDir Path folder;

  private Registry registry() {
    return TestProviders.registry().addPlugins(folder).build();
  }

  private static String apply(Registry registry, String pipe) {
    return Chain.builder(registry).addPipe(pipe).build().apply("x");
  }

  private static Path library(Path jar, int version) throws IOException {
    return Jars.build(
        jar,
        Map.of(
            "lib/L.java",
            "package lib; public class L { public static int version() { return "
                + version
                + "; } }"));
  }

  @Test
  void eachPluginHasItsOwnLibrariesAndDoesNotSeeTheHosts() throws IOException {
    Path one = library(folder.resolve("one/lib-1.jar"), 1);
    Path two = library(folder.resolve("two/lib/lib-2.jar"), 2);
    Jars.plugin(folder.resolve("one/one.jar"), "one", "token + lib.L.version()", "", one);
    Jars.build(
        folder.resolve("two/two.jar"),
        Map.of(
            "module-info.java",
            MODULE.formatted("requires lib;"),
            "p/P.java",
            Jars.stringFilter(
                "two", "token + lib.L.version() + P.class.getModule().getName()", "")),
        two);
    Jars.plugin(
        folder.resolve("hosts.jar"),
        "hosts",
        "org.assertj.core.util.Strings.quote(token)",
        "",
        Jars.of(Strings.class));
    try (Registry registry = registry()) {
      assertThat(apply(registry, "one | TWO")).isEqualTo("x12m");
      assertThat(registry.get("two").provider().getClass().getModule().getLayer())
          .isNotNull()
          .isNotSameAs(ModuleLayer.boot());
      assertThatThrownBy(() -> apply(registry, "hosts"))
          .hasMessage("input:1: hosts: a class is missing: org.assertj.core.util.Strings");
    }
    try (Registry registry = Registry.builder().addPlugins(folder.resolve("one")).build()) {
      assertThat(apply(registry, "p.P")).isEqualTo("x1");
    }
  }

  @Test
  void aBrokenPluginIsNamedWithItsCauseAndStopsNoOtherChain() throws IOException {
    Path library = library(Path.of("target/libraries/lib-1.jar").toAbsolutePath(), 1);
    Files.writeString(folder.resolve("corrupt.jar"), "no zip");
    Files.createDirectory(folder.resolve("hollow"));
    Jars.plugin(folder.resolve("good.jar"), "good", "token + '!'", "");
    Jars.plugin(
        folder.resolve("throws.jar"),
        "throws",
        "token",
        "public P() { throw new IllegalStateException(\"no licence\"); }");
    Jars.plugin(
        folder.resolve("spi.jar"),
        "spi",
        "token",
        "public int requiredSpiVersion() { return 99; }");
    Jars.plugin(
        folder.resolve("lacks.jar"), "lacks", "token", "static int v = lib.L.version();", library);
    Jars.build(
        folder.resolve("module.jar"),
        Map.of(
            "module-info.java",
            MODULE.formatted("requires lib;"),
            "p/P.java",
            Jars.stringFilter("module", "token", "")),
        library);
    try (FileSystem jar =
        FileSystems.newFileSystem(
            Jars.plugin(folder.resolve("future.jar"), "future", "token", ""))) {
      byte[] bytes = Files.readAllBytes(jar.getPath("p/P.class"));
      bytes[7] = 120;
      Files.write(jar.getPath("p/P.class"), bytes);
    }
    try (Registry registry = registry()) {
      assertThat(apply(registry, "good | same")).isEqualTo("x!");
      assertThat(registry.problems())
          .map(problem -> problem.substring(folder.toString().length() + 1))
          .zipSatisfy(
              List.of(
                  "corrupt.jar: it is not a valid jar",
                  "future.jar: it needs a newer Java",
                  "hollow: it holds no jar",
                  "lacks.jar: p.P: a class is missing: lib.L",
                  "module.jar: Module lib not found",
                  "spi.jar: p.P: it needs SPI version 99",
                  "throws.jar: p.P: no licence"),
              (problem, start) -> assertThat(problem).startsWith(start));
      assertThatThrownBy(() -> apply(registry, "throws"))
          .isInstanceOf(ChainException.class)
          .hasMessageContaining("throws.jar: p.P: no licence");
    }
  }

  @Test
  void aClashNamesBothJarsAndEachStaysReachableByClassName() throws IOException {
    Jars.plugin(folder.resolve("rival.jar"), "same", "\"rival\"", "");
    try (Registry registry = registry()) {
      assertThatThrownBy(() -> apply(registry, "same"))
          .hasMessageContainingAll("rival.jar", "test-classes");
      assertThat(registry.problems()).hasSize(1);
      assertThat(apply(registry, "p.P | " + TestProviders.Same.class.getName() + " | mark >"))
          .isEqualTo(">rival");
    }
  }

  @Test
  void aPluginThatThrowsWhileFilteringIsNamedWithTheFile() throws IOException {
    Jars.plugin(folder.resolve("bad.jar"), "bad", "token.substring(9)", "");
    try (Registry registry = registry()) {
      Chain chain = Chain.builder(registry).addPipe("tokens (same | bad) | mark x").build();
      assertThatThrownBy(() -> chain.apply(Text.of("x", "a.txt")).read())
          .isInstanceOf(FilterException.class)
          .hasMessageStartingWith("a.txt:1: bad: ");
      assertThatThrownBy(() -> apply(registry, "bad byline=false"))
          .hasMessageStartingWith("input: bad: ");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void aPluginsExceptionHasTheLineOfALargeFileOnAnyNumberOfThreads(int threads) throws IOException {
    String source =
        Jars.stringFilter("bad", "token.substring(9)", "")
            .replace(
                "StringFilter.of(token -> token.substring(9))",
                "StringFilter.withIndependentTokens(StringFilter.of(token -> token.substring(9)))");
    Jars.build(folder.resolve("bad.jar"), Map.of("p/P.java", source, Jars.SERVICES, "p.P"));
    String lines = ("x".repeat(99) + "\n").repeat(200_000);
    Path file = Files.writeString(folder.resolve("a.txt"), lines + "short\n" + lines);
    try (Registry registry = registry()) {
      Chain chain = Chain.builder(registry).threads(threads).addPipe("bad").build();
      assertThatThrownBy(() -> chain.apply(Text.of(file)).writeTo(OutputStream.nullOutputStream()))
          .hasMessageStartingWith(file + ":200001: bad: ")
          .hasCauseInstanceOf(StringIndexOutOfBoundsException.class);
    }
  }

  @Test
  void closingTheRegistryReleasesLoadersAndFiles() throws IOException {
    Jars.build(
        folder.resolve("m.jar"),
        Map.of(
            "module-info.java",
            MODULE.formatted(""),
            "p/P.java",
            Jars.stringFilter("m", "token", "")));
    Registry registry = registry();
    ClassLoader loader = registry.get("m").provider().getClass().getClassLoader();
    assertThat(loader.getResource("p/P.class")).isNotNull();
    registry.close();
    assertThat(loader.getResource("p/P.class")).isNull();
    assumeTrue(Files.isDirectory(Path.of("/proc/self/fd")));
    assertThat(Arrays.stream(new File("/proc/self/fd").listFiles()).map(PluginsTest::target))
        .noneMatch(file -> file.endsWith("/m.jar"));
  }

  private static String target(File descriptor) {
    try {
      return descriptor.getCanonicalPath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void theBuilderTakesALoader() throws IOException {
    try (URLClassLoader loader =
        new URLClassLoader(
            new URL[] {
              Jars.plugin(folder.resolve("a.jar"), "a", "token + 1", "").toUri().toURL()
            })) {
      assertThat(apply(TestProviders.registry().add(loader).build(), "a | same")).isEqualTo("x1");
    }
  }

  @Test
  void allOfAPluginsCodeRunsUnderItsOwnContextLoader() throws IOException {
    String source =
        """
        package p;
        import org.filterchain.spi.*;
        public class P implements FilterProvider, StringFilterProvider {
          static String own() {
            ClassLoader loader = Thread.currentThread().getContextClassLoader();
            if (loader != P.class.getClassLoader() || loader.getResource("org/assertj/core/util/Strings.class") != null) throw new Error("wrong loader");
            java.util.ServiceLoader.load(javax.tools.JavaCompiler.class).findFirst().orElseThrow();
            return "own";
          }
          public P() { own(); }
          public Declaration declaration() { return Declaration.of(own(), "A test."); }
          public Filter filter(Settings s) { own(); return (in, context) -> { own(); return () -> { own(); return in.read(); }; }; }
          public StringFilter stringFilter(Settings s) { own(); return context -> { own(); return StringFilter.Editor.of(token -> own(), context); }; }
        }
        """;
    Jars.build(folder.resolve("own.jar"), Map.of("p/P.java", source, Jars.SERVICES, "p.P"));
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (Registry registry = registry()) {
      assertThat(apply(registry, "own | own byline=true")).isEqualTo("own");
    }
    assertThat(Thread.currentThread().getContextClassLoader()).isSameAs(before);
  }

  @Test
  void aPluginThatWasCompiledAgainstTheFirstSpiLoads() throws IOException {
    Path firstSpi =
        Jars.build(
            Path.of("target/first-spi.jar").toAbsolutePath(),
            Map.of(
                "org/filterchain/spi/Provider.java",
                """
                package org.filterchain.spi;
                public interface Provider {
                  int SPI_VERSION = 1;
                  Declaration declaration();
                  default int requiredSpiVersion() { return 1; }
                }
                """));
    Jars.buildAgainst(
        firstSpi,
        folder.resolve("old.jar"),
        Map.of(
            "p/P.java",
            Jars.stringFilter("old", "token + Provider.SPI_VERSION", ""),
            Jars.SERVICES,
            "p.P"),
        Jars.of(Chain.class));
    try (Registry registry = registry()) {
      assertThat(apply(registry, "old")).isEqualTo("x1");
    }
  }

  @Test
  void aJarOfFormatsIsAPluginLikeAnyOther() throws IOException {
    String source =
        """
        package p;
        import org.filterchain.spi.*;
        public class F implements Format {
          public Declaration declaration() { return Declaration.of("shout", "A test."); }
          public int requiredSpiVersion() { return %d; }
          public java.util.Optional<Escaper> escaper(org.filterchain.text.StreamContext context) { return java.util.Optional.empty(); }
        }
        """;
    Jars.build(
        folder.resolve("f.jar"),
        Map.of(
            "p/F.java",
            source.formatted(2),
            "module-info.java",
            "module f { requires org.filterchain; provides org.filterchain.spi.Format with p.F;"
                + " }"));
    Jars.build(
        folder.resolve("g.jar"),
        Map.of(
            "p/F.java",
            source.formatted(99),
            "META-INF/services/org.filterchain.spi.Format",
            "p.F"));
    try (Registry registry = registry()) {
      assertThat(registry.formats())
          .singleElement()
          .returns("f.jar", FormatRegistration::origin)
          .returns("f", found -> found.format().getClass().getModule().getName());
      assertThat(registry.problems())
          .singleElement()
          .asString()
          .contains("g.jar: p.F: it needs SPI version 99");
    }
  }
}
