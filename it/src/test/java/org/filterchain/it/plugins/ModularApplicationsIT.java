package org.filterchain.it.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.filterchain.it.Command;
import org.filterchain.it.Folders;
import org.filterchain.testing.Jars;
import org.filterchain.testing.Jdks;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Filterchain inside a modular application that has only the modules that it requires. */
@Slow
class ModularApplicationsIT {
  private static final String MODULES =
      Command.HOME + "/lib" + File.pathSeparator + Command.HOME + "/optional";

  @TempDir Path folder;

  private Path application(String body) throws IOException {
    return Jars.build(
        folder.resolve("app.jar"),
        Map.of(
            "module-info.java",
            "module app { requires org.filterchain; }",
            "a/A.java",
            "package a; import java.nio.file.*; import org.filterchain.*; public class A { public"
                + " static void main(String[] args) throws Exception { "
                + body
                + " } }"));
  }

  private Command onModulePath(Path application) {
    return Command.of(
        folder,
        Jdks.CURRENT + "/bin/java",
        "-p",
        application + File.pathSeparator + MODULES,
        "-m",
        "app/a.A");
  }

  private Command inLinkedImage(Path application, String modules, Object... arguments) {
    Jars.tool(
        "jlink",
        "-p",
        application + File.pathSeparator + MODULES,
        "--add-modules",
        modules,
        "--output",
        folder.resolve("image").toString());
    return Command.of(
        folder,
        Stream.concat(
                Stream.of(folder.resolve("image/bin/java"), "-m", "app/a.A"), Stream.of(arguments))
            .toArray());
  }

  @Test
  void eachKindOfValueFileIsReadInALinkedImage() throws Exception {
    Files.writeString(folder.resolve("v.json"), "{\"a\": 1}");
    Files.writeString(folder.resolve("v.yaml"), "b: 2");
    Files.writeString(folder.resolve("v.toml"), "c = 3");
    Path application =
        application(
            "var chain = Chain.builder(); for (String name : args)"
                + " chain.propertiesFrom(Path.of(name)); for (String key : \"a b c\".split(\" \"))"
                + " System.out.print(chain.properties().get(key));");
    assertThat(
            inLinkedImage(application, "app,org.filterchain.formats", "v.json", "v.yaml", "v.toml")
                .run()
                .quietOutput())
        .isEqualTo("123");
  }

  @Test
  void aModulesRecipeIsFoundOnTheModulePathAndInALinkedImage() throws Exception {
    Path application = application("System.out.print(Chain.parse(\"r\").apply(\"x\"));");
    Folders.write(
        folder, "more/META-INF/filterchain/r.chain", "recipe 'S.' | concatfilter prepend=a.txt");
    Folders.write(folder, "more/META-INF/filterchain/a.txt", "a");
    Jars.tool("jar", "uf", application.toString(), "-C", folder.resolve("more").toString(), ".");

    assertThat(onModulePath(application).run().quietOutput()).isEqualTo("ax");
    assertThat(inLinkedImage(application, "app,org.filterchain.filters").run().quietOutput())
        .isEqualTo("ax");
  }

  @Test
  void aPluginsPlainJarMayHaveTheNameOfOneOfTheApplicationsModules() throws Exception {
    Path guava =
        Jars.build(
            folder.resolve("plugin/com.google.common.jar"),
            Map.of(
                "com/google/common/base/Ascii.java",
                "package com.google.common.base; public enum Ascii { OLD }"));
    Jars.build(
        folder.resolve("plugin/m.jar"),
        Map.of(
            "module-info.java",
            "module m { requires org.filterchain; requires com.google.common; provides"
                + " org.filterchain.spi.Provider with p.P; }",
            "p/P.java",
            Jars.stringFilter("m", "token + com.google.common.base.Ascii.OLD", "")),
        guava);
    Path application =
        application(
            "System.out.print(Chain.builder(Registry.builder().addInstalled().addPlugins(Path.of(\"plugin\")).build()).addPipe(\"m\").build().apply(\"x\"));");

    assertThat(onModulePath(application).run().quietOutput()).isEqualTo("xOLD");
  }

  @Test
  void aPluginThatNeedsAnAbsentModuleOfTheJdkFailsWithTheRemedy() throws Exception {
    String source = Jars.stringFilter("day", "java.sql.Date.valueOf(token).toString()", "");
    Path plain =
        Jars.build(folder.resolve("plain.jar"), Map.of("p/P.java", source, Jars.SERVICES, "p.P"));
    Path modular =
        Jars.build(
            folder.resolve("modular.jar"),
            Map.of(
                "p/P.java",
                source,
                "module-info.java",
                "module p { requires org.filterchain; requires java.sql; provides"
                    + " org.filterchain.spi.Provider with p.P; }"));
    Path application =
        application(
            "for (String jar : args) try {"
                + " Chain.builder(Registry.builder().addPlugins(Path.of(jar)).build()).addPipe(\"day\").build().apply(\"2026-01-02\");"
                + " } catch (Exception e) { System.out.println(e.getMessage().replace('\\n"
                + "', ' ')); }");
    assertThat(inLinkedImage(application, "app", plain, modular).run().quietOutput().lines())
        .hasSize(2)
        .allMatch(line -> line.contains("--add-modules java.s"));
  }

  @Test
  void theListShowsAPluginThatHasTheNameOfANewerBuiltIn() throws Exception {
    Path plugin = Jars.plugin(folder.resolve("mine.jar"), "uppercase", "token", "");
    assertThat(
            Command.filterchain(folder, "list", "--plugin-path", plugin)
                .run()
                .quietOutput()
                .replaceAll("\\s+", " "))
        .containsPattern(
            "uppercase mine.jar A test. It takes the place of the built-in \\S+Uppercase")
        .doesNotContain("Converts to upper case");
  }
}
