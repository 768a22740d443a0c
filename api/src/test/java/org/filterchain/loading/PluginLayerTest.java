package org.filterchain.loading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.testing.Jars;
import org.filterchain.testing.Slow;
import org.filterchain.testing.TestProviders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A modular plugin among other modules and plain jars. */
@Slow
class PluginLayerTest {
  private static final String MODULE =
      "module m { requires org.filterchain; %s provides org.filterchain.spi.Provider with p.P; }";

  @TempDir Path folder;

  private Registry registry() {
    return TestProviders.registry().addPlugins(folder).build();
  }

  private static String apply(Registry registry, String pipe) {
    return Chain.builder(registry).addPipe(pipe).build().apply("x");
  }

  @Test
  void aModuleGetsItsServicesAndOptionalJarsAndPlainJarsMayShareAPackage() throws IOException {
    Path plugin = folder.resolve("plugin");
    Path service =
        Jars.build(
            plugin.resolve("s.jar"),
            Map.of(
                "module-info.java",
                "module s { exports s; }",
                "s/S.java",
                "package s; public interface S {}"));
    Jars.build(
        plugin.resolve("i.jar"),
        Map.of(
            "module-info.java",
            "module i { requires s; provides s.S with i.I; }",
            "i/I.java",
            "package i; public class I implements s.S { public String toString() { return \"I\"; }"
                + " }"),
        service);
    Path optional =
        Jars.build(
            plugin.resolve("o.jar"),
            Map.of(
                "module-info.java",
                "module o { exports o; }",
                "o/O.java",
                "package o; public enum O { O }"));
    Path plain =
        Jars.build(
            plugin.resolve("lib-1.jar"),
            Map.of(
                "lib/L.java",
                "package lib; public class L { public static int version() { return 1; } }"));
    Jars.build(
        plugin.resolve("more-1.jar"), Map.of("lib/More.java", "package lib; public class More {}"));
    Jars.build(
        plugin.resolve("m.jar"),
        Map.of(
            "module-info.java",
            MODULE.formatted("requires s; requires lib; requires static o; uses s.S;"),
            "p/P.java",
            Jars.stringFilter(
                "m",
                "java.util.ServiceLoader.load(s.S.class).findFirst().get().toString() + o.O.O +"
                    + " lib.L.version()",
                "")),
        service,
        optional,
        plain);
    try (Registry registry = registry()) {
      assertThat(apply(registry, "m")).isEqualTo("IO1");
    }
  }

  @Test
  void aModuleProvidesAServiceOfAPlainJarAndOpensAPackageToIt() throws IOException {
    Path plain =
        Jars.build(
            folder.resolve("plugin/plain-1.jar"),
            Map.of(
                "s/S.java",
                """
                package s;
                public interface S {
                  static Object secret() {
                    S found = java.util.ServiceLoader.load(S.class).findFirst().get();
                    try { var field = found.getClass().getDeclaredField("secret"); field.setAccessible(true); return field.get(found); }
                    catch (ReflectiveOperationException e) { throw new IllegalStateException(e); }
                  }
                }
                """));
    Jars.build(
        folder.resolve("plugin/m.jar"),
        Map.of(
            "module-info.java",
            MODULE.formatted("requires plain; opens i to plain; uses s.S; provides s.S with i.I;"),
            "i/I.java",
            "package i; public class I implements s.S { private String secret = \"!\"; }",
            "p/P.java",
            Jars.stringFilter(
                "m",
                "token + s.S.secret() + java.util.ServiceLoader.load(s.S.class).stream().count()",
                "")),
        plain);
    try (Registry registry = registry()) {
      assertThat(apply(registry, "m")).isEqualTo("x!1");
    }
  }
}
