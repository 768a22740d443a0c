package org.filterchain.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecipeContractTest {
  @TempDir Path classes;

  private void write(String name, String header) throws IOException {
    Files.writeString(
        Files.createDirectories(classes.resolve("META-INF/filterchain")).resolve(name + ".chain"),
        "recipe 'Changes nothing.' (" + header + ") | filterchain");
  }

  private List<String> failures(String... names) throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      thread.setContextClassLoader(loader);
      return new RecipeContract(names) {}.contract()
          .filter(test -> catchThrowable(test.getExecutable()::execute) != null)
          .map(test -> test.getDisplayName())
          .toList();
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  @Test
  void itRunsTheExamplesOfAllRecipesOrOfThoseThatAreNamed() throws IOException {
    write("right", "example right a a");
    write("wrong", "example wrong a b");

    assertThat(failures("right")).isEmpty();
    assertThat(failures())
        .contains("wrong: gives its examples' results")
        .allMatch(name -> name.startsWith("wrong"));
  }

  @Test
  void itFailsWithoutARecipeAndWithABrokenOne() throws IOException {
    assertThatThrownBy(this::failures).hasMessage("there is no provider to check");
    write("broken", "example");
    assertThatThrownBy(this::failures).hasMessageContaining("broken.chain:1");
  }
}
