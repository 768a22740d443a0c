package org.filterchain.gradle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gradle.api.GradleException;
import org.gradle.api.Project;
import org.gradle.testfixtures.ProjectBuilder;
import org.gradle.work.ChangeType;
import org.gradle.work.FileChange;
import org.gradle.work.InputChanges;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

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
  void aFileThatTheChainReadsMustBeAnInput() throws IOException {
    Path header = Files.writeString(folder.resolve("header"), "//");
    task.getChain().set("concatfilter prepend=header");
    assertThatThrownBy(task::render).hasMessageContaining("inputs.files");
    task.getInputs().files(header);
    task.render();
    assertThat(folder.resolve("build/filterchain/a.json")).content().startsWith("//[");
  }

  @Test
  void theResultOfADeletedSourceIsRemoved() throws IOException {
    Path gone = Files.writeString(folder.resolve("src/main/filtered/gone.txt"), "x");
    task.render();
    Files.delete(gone);
    FileChange removal =
        answering(
            FileChange.class,
            Map.of("getNormalizedPath", "gone.txt", "getChangeType", ChangeType.REMOVED));
    task.update(answering(InputChanges.class, Map.of("getFileChanges", List.of(removal))));
    assertThat(folder.resolve("build/filterchain").toFile().list()).containsExactly("a.json");
  }

  private static <T> T answering(Class<T> type, Map<String, Object> answers) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (self, method, arguments) -> answers.get(method.getName())));
  }

  /**
   * Without an installation nothing resolves the script's {@code plugins} block, so it is cut out.
   */
  @Test
  @EnabledForJreRange(
      maxVersion = 23,
      disabledReason = "Gradle 8.11 compiles no script on a later Java")
  void theExamplesScriptConfiguresTheTask() throws IOException {
    Path example = Path.of("../../examples/gradle-build");
    for (String name : List.of("values.yml", "src/main/filtered/about.json")) {
      Files.copy(example.resolve(name), folder.resolve(name));
    }
    Files.delete(folder.resolve("src/main/filtered/a.json"));
    task.getChain().set((String) null);
    Path script =
        Files.writeString(
            folder.resolve("example.gradle"),
            Files.readString(example.resolve("build.gradle"))
                .replaceFirst("(?m)^plugins \\{ id 'org.filterchain' .*", ""));
    task.getProject().apply(Map.of("from", script.toFile()));
    task.render();
    assertThat(folder.resolve("build/filterchain/about.json"))
        .hasContent("{\"version\": \"1.2\", \"name\": \"The \\\"Corner Shop\\\"\"}");
  }
}
