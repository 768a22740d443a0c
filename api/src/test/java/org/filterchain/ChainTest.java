package org.filterchain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.testing.TestProviders;
import org.filterchain.text.FilterException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChainTest {
  private final Chain.Builder builder = Chain.builder(TestProviders.registry().build());

  @Test
  void aMistakeHasALocationACauseAndARemedyThatEachFrontEndPhrases() {
    ChainException mistake =
        catchThrowableOfType(
            ChainException.class, () -> builder.addPipe("same |\n mrak x").build());
    assertThat(mistake.location()).isEqualTo(new Location("chain", 2, 2));
    assertThat(mistake.problem().remedy()).contains(Remedy.LIST_INSTALLED);
    assertThat(mistake.problem().message(remedy -> "see the list"))
        .isEqualTo("chain:2:2: no filter is named \"mrak\". Did you mean \"mark\"? See the list.");
  }

  @Test
  void aFailureHasItsLineAndSurvivesSerialization() throws IOException, ClassNotFoundException {
    Text latin = Text.of(new ByteArrayInputStream("a\né".getBytes(ISO_8859_1)), UTF_8, "in");
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(saved)) {
      out.writeObject(catchThrowable(() -> builder.addPipe("mark é").build().apply(latin).read()));
    }
    FilterException failure =
        (FilterException)
            new ObjectInputStream(new ByteArrayInputStream(saved.toByteArray())).readObject();
    assertThat(failure.location()).isEqualTo(new Location("in", 2, 0));
    assertThat(failure.problems())
        .singleElement()
        .returns(Optional.of(Remedy.NAME_ENCODING), Problem::remedy);
  }

  @Test
  void aWarningComesOnceForEachCauseAndStream() {
    List<Problem> warnings = new ArrayList<>();
    Chain chain = builder.warnings(warnings::add).addPipe("mark x").build();
    chain.apply("\n\n");
    chain.apply("\n");
    assertThat(warnings)
        .map(Problem::toString)
        .containsExactly("input: mark: a line is blank", "input: mark: a line is blank");
  }

  @Test
  void theLookupIsAskedOnlyForWhatIsNotSet() {
    List<String> asked = new ArrayList<>();
    builder
        .property("a", "1")
        .propertyLookup(name -> asked.add(name) ? name.toUpperCase(Locale.ROOT) : null);
    assertThat(builder.copy().addPipe("mark ${a}${b}").build().apply("x")).isEqualTo("1Bx");
    assertThat(asked).containsExactly("b");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ReplaceString a b",
        "tokens (replacestring a b)",
        "filterreader classname=org.apache.tools.ant.filters.TokenFilter"
      })
  void aFilterFromAMissingModuleNamesTheArtifactToAdd(String pipe) {
    assertThatThrownBy(() -> builder.addPipe(pipe).build())
        .hasMessageEndingWith("is not installed: add org.filterchain:filterchain-tokenfilters");
  }

  @Test
  void aMergedJarThatLostItsServiceFilesGetsAHintToMergeThem(@TempDir Path classes)
      throws IOException {
    Files.createFile(
        Files.createDirectories(classes.resolve("org/filterchain/tokens/editing"))
            .resolve("Trim.class"));
    try (URLClassLoader merged = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      assertThatThrownBy(
              () -> Chain.builder(Registry.builder().add(merged).build()).addPipe("trim").build())
          .hasMessageContainingAll(
              "filterchain-tokenfilters",
              "merge their META-INF/services/org.filterchain.spi.Provider");
    }
  }
}
