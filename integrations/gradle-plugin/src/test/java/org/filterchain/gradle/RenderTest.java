package org.filterchain.gradle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.filterchain.testing.Slow;
import org.gradle.api.GradleException;
import org.gradle.api.Project;
import org.gradle.testfixtures.ProjectBuilder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Runs the task in Gradle's in-process test project, which takes seconds to start. */
@Slow
class RenderTest {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  private Render task;

  @BeforeEach
  void applyThePlugin() throws IOException {
    folder = folder.toRealPath();
    Files.writeString(
        Files.createDirectories(folder.resolve("src/main/filtered")).resolve("a.json"),
        "[\"${v}\", ${db.port}]");
    Project project =
        ProjectBuilder.builder()
            .withProjectDir(folder.toFile())
            .withGradleUserHomeDir(new File("target/gradle").getAbsoluteFile())
            .build();
    project.getPluginManager().apply("org.filterchain");
    task = (Render) project.getTasks().getByName("render");
    task.getChain().set("expandproperties escape=auto");
  }

  @Test
  void rendersFromDeclaredInputs() throws IOException {
    File values = Files.writeString(folder.resolve("v.yml"), "v: lost\ndb: {port: 5432}").toFile();
    task.getValueFiles().from(values);
    task.getValues().put("v", "a\"b");
    task.render();
    assertThat(folder.resolve("build/filterchain/a.json")).hasContent("[\"a\\\"b\", 5432]");
    assertThat(task.getInputs().getProperties())
        .containsEntry("values", Map.of("v", "a\"b"))
        .containsKey("chain");
    assertThat(task.getInputs().getFiles().getFiles()).contains(values);
  }

  @Test
  void strictNamesWhatIsMissing() {
    task.getStrict().set(true);
    assertThatThrownBy(task::render)
        .isInstanceOf(GradleException.class)
        .hasMessageContaining("${db.port} has no value");
  }

  @Test
  void aFolderOfValuesIsOneInput() throws IOException {
    Path values = Files.createDirectory(folder.resolve("values"));
    Files.writeString(values.resolve("v"), "1\n");
    task.getChain().set("replacetokens begintoken='${' endtoken='}' propertiesresource=values");
    task.getInputs().files(values);
    task.render();
    assertThat(folder.resolve("build/filterchain/a.json")).content().contains("\"1\"");
  }

  @Test
  void aFileThatTheChainReadsMustBeAnInput() throws IOException {
    Path header = Files.writeString(folder.resolve("header"), "//");
    task.getChain().set("concatfilter prepend=header");
    assertThatThrownBy(task::render).hasMessageContaining("inputs.files");
    task.getInputs().files(header);
    task.render();
    assertThat(folder.resolve("build/filterchain/a.json")).content().startsWith("//[");
  }
}
