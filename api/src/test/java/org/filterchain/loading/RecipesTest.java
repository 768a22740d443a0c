package org.filterchain.loading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.Stage;
import org.filterchain.spi.Example;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Registration;
import org.filterchain.syntax.ChainException;
import org.filterchain.testing.Jars;
import org.filterchain.testing.TestProviders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How recipes are found, declared and expanded. */
class RecipesTest {
  private static final String TAG =
      "recipe 'Tags.' (parameter label 'The tag.' | parameter end 'Its end.' default=${label}:)\n"
          + "| mark ${label}${end}\n";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  /** Writes a jar as some tools do, without an entry for the folder of its recipes. */
  private Path jar(String name, String recipe, String text) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(write(name, "")))) {
      zip.putNextEntry(new ZipEntry("META-INF/"));
      zip.putNextEntry(new ZipEntry("META-INF/filterchain/" + recipe));
      zip.write(text.getBytes(UTF_8));
    }
    return folder.resolve(name);
  }

  private Registry registry() {
    return TestProviders.registry().addPlugins(folder).build();
  }

  private Chain chain(String pipe) {
    return Chain.builder(registry()).property("p", "P").addPipe(pipe).build();
  }

  @Test
  void parametersArePositionalOrNamedAndADefaultCanUseThem() throws IOException {
    write("Tag.chain", TAG);
    write(
        "twice.xml",
        "<?xml version='1.0'?><!-- x --><filterchain><recipe summary='Twice.'><parameter"
            + " name='Text' summary='T.'/></recipe><tag label='${TEXT}' end='${p}'/><tag"
            + " label='$${x}' end=''/></filterchain>");

    assertThat(chain("tag a | TAG end=! b | twice '${p}) | $$'").apply("x"))
        .isEqualTo("${x}${p}) | $$Pb!aa:x");
  }

  @Test
  void itIsOneStageWithItsDeclarationAndOrigin() throws IOException {
    write(
        "tag.chain",
        "# A comment.\n"
            + "recipe 'Tags.' (parameter label 'The tag.' | example 'tag ${v}' 'a\\n"
            + "' '>a\\n"
            + "' path=a.txt (property v > | file f 'b\\n"
            + "')) | mark ${label}");

    Registration found = registry().get("tag");
    assertThat(found.origin()).isEqualTo("tag.chain");
    assertThat(found.className()).isEmpty();
    assertThat(found.declaration().parameters())
        .singleElement()
        .matches(Parameter::isRequired)
        .matches(Parameter::isPositional);
    assertThat(found.declaration().examples())
        .singleElement()
        .extracting(
            Example::chain, Example::input, Example::path, Example::properties, Example::files)
        .containsExactly(
            "tag ${v}", "a\n", Optional.of("a.txt"), Map.of("v", ">"), Map.of("f", "b\n"));
    assertThat(chain("tag a").stages())
        .singleElement()
        .returns(Map.of("label", "a"), Stage::settings)
        .returns("tag.chain", Stage::origin);
    assertThat(chain("tag a").files()).containsExactly(folder.resolve("tag.chain"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aFileMayHaveABomAndCrlf(String encoding) throws IOException {
    Files.write(
        folder.resolve("tag.chain"),
        ("\uFEFF# é\r\n" + TAG.replace("\n", "\r\n")).getBytes(encoding));

    assertThat(chain("tag a").apply("x")).isEqualTo("aa:x");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      textBlock =
          """
          recipe | same                                        ; :1:1: recipe: "summary" must be set
          recipe 'S.'                                          ; the recipe names no filter
          recipe 'S.' (same)                                   ; it cannot stand in recipe
          recipe 'S.' (parameter a) | same                     ; "summary" must be set
          recipe 'S.' (parameter a A. b) | same                ; it takes only name, summary, default
          recipe 'S.' (parameter a A. defualt=1) | same        ; Did you mean "default"?
          recipe 'S.' (parameter a A. | parameter A A.) | same ; declares a twice
          recipe 'S.' (parameter 1 A.) | same                  ; a name is a letter
          recipe 'S.' (parameter refid A.) | same              ; choose another name
          recipe 'S.' | parameter a A. | same                  ; it belongs inside the recipe's header
          recipe 'S. | same                                    ; this quote is never closed
          <recipe summary='S.'><same/></recipe>                ; not <filterchain>
          """)
  void aBrokenHeaderIsListedAndStopsOnlyItsChains(String text, String message) throws IOException {
    write("broken.chain", text);
    write("tag.chain", TAG);

    assertThat(chain("tag a").apply("x")).isEqualTo("aa:x");
    assertThatThrownBy(() -> chain("broken"))
        .isInstanceOf(ChainException.class)
        .hasMessageContainingAll("broken.chain:1", message);
    assertThat(registry().problems()).singleElement().asString().contains(message);
  }

  @Test
  void aMistakeInAStageNamesItsLineAndTheUseButNoValue() throws IOException {
    write(
        "slip.chain",
        "recipe 'S.' (parameter label 'L.')\n| same\n| tokens (\n same byline=${lable})");
    write("flag.chain", "recipe 'S.' (parameter on 'O.')\n| same byline=${on}");
    write("outer.chain", "recipe 'S.' | flag ${p}");

    assertThatThrownBy(() -> chain("same | slip a"))
        .hasMessageContainingAll(
            "slip.chain:4:2: in slip, used at chain:1:8: ", "Did you mean \"label\"?");
    assertThatThrownBy(() -> chain("outer"))
        .hasMessageContainingAll("flag.chain:2:3: in outer, ", "${on}")
        .hasMessageNotContaining("secret");
  }

  @Test
  void otherFilesBesideARecipeAreNeitherFiltersNorProblems() throws IOException {
    write("tag.chain", TAG);
    write("same.chain", "mark a");
    write("plain.chain", "recipes | mark a");
    write("pom.xml", "<project><recipe/>");
    write("headers/a.txt", "");

    assertThat(registry().problems()).isEmpty();
    assertThat(chain("same").apply("x")).isEqualTo("x");
    assertThatThrownBy(() -> chain("plain"))
        .hasMessageContaining("plain.chain does not start with \"recipe\"");
    assertThatThrownBy(() -> Chain.builder(registry()).addFile(folder.resolve("tag.chain")).build())
        .hasMessageContaining("use its name as a filter");
  }

  @Test
  void circlesAndRunawayExpansionAreRefused() throws IOException {
    write("ping.chain", "recipe 'S.' | pong");
    write("pong.chain", "recipe 'S.' | same | ping");
    for (int i = 0; i < 200; i++) {
      write(
          "wide" + i + ".chain",
          i == 40 ? "recipe 'S.' | same" : "recipe 'S.' | wide%d | wide%<d".formatted(i + 1));
      write("long" + i + ".chain", "recipe 'S.' (parameter a A.) | long" + (i + 1) + " ${a}${a}");
      write("deep" + i + ".chain", "recipe 'S.' | deep" + (i + 1));
    }

    assertThatThrownBy(() -> chain("ping"))
        .hasMessageEndingWith("ping.chain uses pong.chain uses ping.chain");
    assertThatThrownBy(() -> chain("wide0")).hasMessageContaining("500 stages at most");
    assertThatThrownBy(() -> chain("long0 a"))
        .hasMessageContaining("arguments of its recipes grow");
    assertThatThrownBy(() -> chain("deep0")).hasMessageContaining("more than 150 deep");
    assertThat(chain("wide32").apply("x")).isEqualTo("x");
  }

  @Test
  void aRecipePrefersItsOwnPluginAndAClashHasARemedy() throws IOException {
    for (String team : List.of("red", "blue")) {
      write(team + "/style.chain", "recipe 'S.' | mark " + team);
      write(team + "/" + team + ".chain", "recipe 'S.' | style");
    }
    jar("green-1.0.jar", "style.chain", "recipe 'S.' | mark green");

    assertThatThrownBy(() -> chain("style"))
        .hasMessageEndingWith("write blue.style or green-1.0.style or red.style, or remove one");
    assertThat(chain("red | blue | red.style | green-1.0.style").apply("x"))
        .isEqualTo("greenredblueredx");
  }

  @Test
  void twoPluginsMayDependOnAJarOfRecipes() throws IOException {
    for (int version = 1; version <= 2; version++) {
      jar("p" + version + "/p.jar", "p" + version + ".chain", "recipe 'S.' | shared");
      jar(
          "p" + version + "/lib/shared-" + version + ".jar",
          "shared.chain",
          "recipe 'S.' | mark " + version);
    }

    assertThat(chain("p1 | p2 | shared").apply("x")).isEqualTo("221x");
    assertThat(registry().problems()).isEmpty();
  }

  @Test
  void inAJarAChainFileMustBeARecipe() throws IOException {
    jar("a.jar", "plain.chain", "same");

    assertThat(registry().problems()).singleElement().asString().contains("a.jar", "no recipe");
    jar("a/a.jar", "plain.chain", "same");
    write("a/good.chain", "recipe 'S.' | same");
    assertThat(registry().problems())
        .anyMatch(problem -> problem.endsWith("plain.chain: it does not start with \"recipe\""));
  }

  @Test
  void aLineBreakNeedsNoSystemProperties() throws IOException {
    write("r.chain", "recipe 'S.' | mark ${line.separator}");

    assertThat(Chain.builder(registry()).systemProperties(false).addPipe("r").build().apply("x"))
        .isEqualTo(System.lineSeparator() + "x");
  }

  @Test
  void aSingleFileAndTheApplicationsClassPathSupplyRecipes() throws IOException {
    write("with space/META-INF/filterchain/a.chain", "recipe 'S.' | mark a");
    write("with space/META-INF/filterchain/helper.chain", "recipe 'S.' | mark other");
    write("content/META-INF/filterchain/helper.chain", "recipe 'S.' | mark b");
    write("content/META-INF/filterchain/b.chain", "recipe 'S.' | helper");
    Jars.tool(
        "jar",
        "cf",
        folder.resolve("b c.jar").toString(),
        "-C",
        folder.resolve("content").toString(),
        ".");
    URL[] classPath = {
      folder.resolve("with space").toUri().toURL(), folder.resolve("b c.jar").toUri().toURL()
    };

    try (URLClassLoader loader = new URLClassLoader(classPath);
        Registry registry =
            TestProviders.registry()
                .add(loader)
                .addPlugins(write("c.chain", "recipe 'S.' | mark c"))
                .build()) {
      assertThat(Chain.builder(registry).addPipe("a | b | c").build().apply("x")).isEqualTo("cbax");
    }
  }
}
