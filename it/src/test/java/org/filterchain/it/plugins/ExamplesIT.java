package org.filterchain.it.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.filterchain.it.Command;
import org.filterchain.it.Folders;
import org.filterchain.testing.Jars;
import org.filterchain.testing.Jdks;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the examples and checks the sample projects, which Maven has built as an outsider would. */
@Slow
class ExamplesIT {
  private static final Path TARGET = Path.of("target").toAbsolutePath();
  private static final Path PLUGIN = TARGET.resolve("examples/plugin/target/text-tools-1.0.0.jar");

  @TempDir Path folder;

  @Test
  void thePluginWorksFromEachPlaceAndByEachName() throws IOException, InterruptedException {
    String input = "a password=x b\n\nc\n";
    String output = "A password=*** b\n\nC\n";
    String pipe = "masksecrets | tokenfilter (paragraphs | com.example.texttools.Capitalize)";
    Files.writeString(
        folder.resolve("c.xml"),
        "<filterchain><filterreader classname='com.example.texttools.MaskSecrets'><param"
            + " name='mask' value='***'/></filterreader><Capitalize/></filterchain>");
    assertThat(
            Command.filterchain(folder, "apply", pipe, "--plugin-path", PLUGIN)
                .input(input)
                .run()
                .quietOutput())
        .isEqualTo(output);
    assertThat(
            Command.filterchain(folder, "apply", "-f", "c.xml")
                .with("FILTERCHAIN_PLUGIN_PATH", PLUGIN)
                .input(input)
                .run()
                .quietOutput())
        .isEqualTo(output);
    String installPlugin =
        "cp -R '"
            + Command.HOME
            + "' home && cp '"
            + PLUGIN
            + "' home/plugins && home/bin/filterchain ";
    assertThat(
            Command.shell(
                    folder, installPlugin + "list && home/bin/filterchain describe masksecrets")
                .run()
                .quietOutput())
        .containsPattern("paragraphs +text-tools-1.0.0.jar")
        .contains("mask=TEXT");
  }

  @Test
  void nothingIsLoadedFromTheWorkingFolder() throws IOException, InterruptedException {
    Files.copy(PLUGIN, Files.createDirectory(folder.resolve("plugins")).resolve("a.jar"));
    Files.copy(PLUGIN, folder.resolve("a.jar"));
    assertThat(
            Command.filterchain(folder, "apply", "capitalize")
                .with("FILTERCHAIN_PLUGIN_PATH", ":")
                .run()
                .exit())
        .isEqualTo(2);
  }

  @Test
  void theModularApplicationRunsFromALinkedImage() throws IOException, InterruptedException {
    Jars.tool(
        "jlink",
        "-p",
        TARGET.resolve("examples/modular-app/target/modules").toString(),
        "--add-modules",
        "com.example.app",
        "--output",
        folder.resolve("image").toString());
    Files.writeString(Files.createDirectory(folder.resolve("src")).resolve("a.json"), "${version}");
    Command application =
        Command.of(
            folder,
            folder.resolve("image/bin/java"),
            "-m",
            "com.example.app/com.example.app.Main",
            PLUGIN,
            "src",
            "out");
    assertThat(application.input("user password=x\n").run().quietOutput())
        .isEqualTo(
            "blee 1\nblee 3\nversion 1.2\nUser password=***\n1 written, 0 unchanged, 0 binary\n");
    assertThat(folder.resolve("out/a.json")).hasContent("1.2");
    assertThat(folder.resolve("out.log")).hasContent("login password=***");
  }

  @Test
  void theHouseRulesEditATreeOnce() throws IOException, InterruptedException {
    Folders.write(folder, "src/A.java", "import javax.inject.Inject; ");
    Folders.write(folder, "src/a.md", "two spaces  ");
    Path rules = TARGET.resolve("examples/house-rules/target/house-rules-1.0.0.jar");

    assertThat(
            Command.filterchain(folder, "edit", "--plugin-path", rules, "houserules", "src")
                .run()
                .err())
        .startsWith("1 written, 1 unchanged");

    assertThat(folder.resolve("src/A.java"))
        .content()
        .startsWith("/*\n * Copyright")
        .endsWith("import jakarta.inject.Inject;\n");
    assertThat(
            Command.filterchain(
                    folder, "edit", "--check", "--plugin-path", rules, "houserules", "src")
                .run()
                .exit())
        .isZero();
  }

  @Test
  void anApplicationOnTheModulePathCanRegisterAModuleLayer()
      throws IOException, InterruptedException {
    Path application =
        Jars.build(
            folder.resolve("app.jar"),
            Map.of(
                "module-info.java",
                "module app { requires org.filterchain; }",
                "a/A.java",
                """
                package a; import java.lang.module.*; import java.util.*; import org.filterchain.*;
                public class A { public static void main(String[] args) {
                  var found = ModuleLayer.boot().configuration().resolve(ModuleFinder.of(java.nio.file.Path.of(args[0])), ModuleFinder.of(), Set.of("com.example.texttools"));
                  var registry = Registry.builder().add(ModuleLayer.boot().defineModulesWithOneLoader(found, A.class.getClassLoader())).build();
                  System.out.print(Chain.builder(registry).addPipe("trim | capitalize").build().apply(" x")); } }\
                """));
    assertThat(
            Command.of(
                    folder,
                    Jdks.CURRENT + "/bin/java",
                    "-p",
                    application + ":" + Command.HOME + "/lib",
                    "-m",
                    "app/a.A",
                    PLUGIN)
                .run()
                .quietOutput())
        .isEqualTo("X");
  }

  @Test
  void theMavenPluginFiltersWithEachFormOfChain() {
    Path built = TARGET.resolve("samples/resources/target");
    assertThat(built.resolve("classes/app.json"))
        .hasContent("{\"version\": \"4.5.6\", \"title\": \"a \\\"quoted\\\" title\"}");
    assertThat(built.resolve("xml/notes.txt")).hasContent("Version 4.5.6");
    assertThat(built.resolve("xml/app.json")).doesNotExist();
    assertThat(built.resolve("file/notes.txt")).hasContent("#version @V@");
    assertThat(built.resolveSibling("build.log"))
        .content()
        .contains("All files are current.")
        .doesNotContain("thread-safe");
  }

  @Test
  void theMavenPluginFailsOnAPlaceholderAndOnAStaleFile() {
    Path project = TARGET.resolve("samples/failures");
    assertThat(project.resolve("build.log"))
        .content()
        .contains(
            "a.txt:1:1: ${project.verison} has no value. Did you mean \"project.version\"?",
            "These files are not current");
    assertThat(project.resolve("target")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"stand-in, 10", "boot, 4"})
  void theResourceGoalsWriteWhatMavensOwnDo(String sample, int count) throws IOException {
    Path built = TARGET.resolve("samples/" + sample + "/target");
    assertThat(Folders.differences(built.resolve("filterchain"), built.resolve("maven"))).isEmpty();
    assertThat(Folders.contentOf(built.resolve("maven")).keySet())
        .filteredOn(name -> !name.endsWith("/"))
        .hasSize(count);
    assertThat(Files.readAllLines(built.resolveSibling("build.log")))
        .as("the goals of Maven's plugin run only in the build without ours")
        .filteredOn(
            line ->
                line.contains("(default-resources)") || line.contains("(default-testResources)"))
        .hasSize(2);
  }

  @Test
  void theMavenPluginHasHelpAndNeedsNoDefaultFolder() {
    assertThat(TARGET.resolve("samples/stand-in/build.log"))
        .content()
        .contains("  escapeString: What keeps", "There is no src/main/filtered");
  }

  @Test
  void theMavenExampleFillsEscapesAndTidies() {
    assertThat(TARGET.resolve("examples/maven-build/target/classes/about.json"))
        .content()
        .startsWith("{\n  \"version\": \"1.2\",\n  \"about\": \"The \\\"Corner Shop\\\". Run")
        .containsPattern("\"built\": \"\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\dZ\"");
  }
}
