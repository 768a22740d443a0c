package org.filterchain.it.recipes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.Text;
import org.filterchain.editing.EditingFilters;
import org.filterchain.filters.CoreFilters;
import org.filterchain.filters.Escape;
import org.filterchain.it.Folders;
import org.filterchain.scripting.ScriptFilters;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Problem;
import org.filterchain.testing.Jars;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Recipes and composed providers that are made of the built-in filters. */
class ComposedFiltersTest {
  @TempDir Path folder;

  private final List<Problem> warnings = new ArrayList<>();

  @BeforeEach
  void writeTheFiles() throws IOException {
    Folders.write(folder, "content/META-INF/filterchain/own.txt", "own ");
    Folders.write(folder, "content/META-INF/filterchain/parts/a.txt", "part ");
    Folders.write(folder, "work/own.txt", "callers ");
  }

  /** Returns a builder that has a jar with the recipe {@code r}, whose parameter is {@code a}. */
  private Chain.Builder with(String stages, String pipe) throws IOException {
    Folders.write(
        folder,
        "content/META-INF/filterchain/r.chain",
        "recipe 'S.' (parameter a 'A.' default=own.txt) | " + stages);
    Folders.write(
        folder,
        "content/META-INF/filterchain/outer.chain",
        "recipe 'S.' (parameter b 'B.') | r ${b}");
    Path jar = folder.resolve("rules.jar");
    Files.deleteIfExists(jar);
    Jars.tool("jar", "cf", jar.toString(), "-C", folder.resolve("content").toString(), ".");
    return Chain.builder(
            Registry.builder().addInstalled().add(new Composed()).addPlugins(jar).build())
        .baseDirectory(folder.resolve("work"))
        .property("p", "own.txt")
        .warnings(warnings::add)
        .addPipe(pipe);
  }

  /** Fills placeholders, and then prepends a file or takes some lines; perhaps behind a wrapper. */
  private record Composed() implements FilterProvider {
    static final Parameter<String> FILE = Parameter.text("file", "F.");
    static final Parameter<String> LINES = Parameter.text("lines", "L.").orElse("9");
    static final Parameter<Boolean> WRAPPED = Parameter.flag("wrapped", "W.");

    @Override
    public Declaration declaration() {
      return Declaration.of("composed", "S.").with(FILE, LINES, WRAPPED);
    }

    @Override
    public Filter filter(Settings settings) {
      List<Element> stages = new ArrayList<>(Element.parsePipe("expandproperties escape=auto"));
      stages.add(Element.of("headfilter").with("lines", settings.get(LINES)));
      settings.find(FILE).ifPresent(file -> stages.add(CoreFilters.prependFile(Path.of(file))));
      Filter filter = settings.chain(stages).asFilter();
      return settings.get(WRAPPED) ? filter::open : filter;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "concatfilter prepend=own.txt,       r,             own x",
    "concatfilter prepend=${a},          r,             own x",
    "concatfilter prepend=${a},          r own.txt,     callers x",
    "concatfilter prepend=${a},          outer own.txt, callers x",
    "concatfilter prepend=parts/${a}.txt, outer a,      part x"
  })
  void aPathIsRelativeToWhoeverWroteItsStart(String stages, String pipe, String result)
      throws IOException {
    assertThat(with(stages, pipe).build().apply("x")).isEqualTo(result);
  }

  @Test
  void anAbsolutePathLeavesTheJarAndOnlyFilesOutsideItAreInputs() throws IOException {
    Path file = folder.resolve("work/own.txt");
    Chain chain = with("concatfilter prepend=own.txt append='" + file + "'", "r").build();

    assertThat(chain.apply("x ")).isEqualTo("own x callers ");
    assertThat(chain.files()).containsExactly(file);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "concatfilter prepend=${a}",
        "concatfilter prepend=parts/../${A}",
        "concatfilter prepend=${p}",
        "within . (concatfilter prepend=${a})",
        "composed file=${a}",
        "filterreader classname=org.apache.tools.ant.filters.ConcatFilter (param name=${a}"
            + " value=own.txt)",
        "filterreader classname=${a}",
        "scriptfilter js ${a}",
        "typedef name=t classname=${a} | t",
        "typedef name=t classname=java.io.PushbackReader | t x=${a}"
      })
  void anUntrustedChainGainsNothingThroughAParameter(String stages) {
    String argument = stages.contains("name=${a} value") ? "prepend" : "own.txt";
    for (String recipe : List.of("r ", "outer ")) {
      assertThatThrownBy(() -> with(stages, recipe + argument).untrusted(true).build())
          .hasMessageContaining("is refused in an untrusted chain");
    }
  }

  @Test
  void anUntrustedChainStillGetsTheRecipesOwnFiles() throws IOException {
    assertThat(
            with("within ${a} (concatfilter prepend=own.txt)", "r x")
                .untrusted(true)
                .build()
                .apply("x"))
        .isEqualTo("own x");
    assertThat(with("concatfilter prepend=${a}", "r").untrusted(true).build().apply("x"))
        .isEqualTo("own x");
  }

  @ParameterizedTest
  @ValueSource(strings = {"r", "within files=*.json (r)", "composed", "composed wrapped=true"})
  void theRunsValuesStrictnessAndFileNameCarryThrough(String pipe) throws IOException {
    Chain chain =
        with("expandproperties escape=auto", pipe).property("v", "a\"b").strict(true).build();
    Function<String, Text> json =
        text -> chain.apply(Text.of(text, "a.json").locatedAt(folder.resolve("work/a.json")));

    assertThat(json.apply("[\"${v}\"]").read()).isEqualTo("[\"a\\\"b\"]");
    assertThatThrownBy(() -> json.apply("[\n\"${a}\"]").read())
        .hasMessageStartingWith("a.json:2")
        .hasMessageContaining("${a} has no value");
  }

  @Test
  void aRecipeBehavesAsItsStagesWouldInItsPlace() throws IOException {
    Chain laterFilled =
        with(
                "replacetokens begintoken='${' endtoken='}' (token key=v value=1)",
                "expandproperties | r")
            .strict(true)
            .build();
    assertThat(laterFilled.apply("${v}")).isEqualTo("1");
    assertThat(with("classconstants", "r").build().readsBytes()).isTrue();
    assertThat(with("sortfilter", "within . (r)").build().stages().get(0).streams()).isFalse();
    assertThatThrownBy(
            () -> with("sortfilter", "r").maxBuffer(100).build().apply("a\n".repeat(500)))
        .hasMessageContaining("r: sortfilter: more than 100 bytes");
  }

  @Test
  void aParameterInQuotesGetsAWarning() throws IOException {
    with("prefixlines '${a}'", "r").build();

    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("r.chain:1", "${a} is not expanded inside quotes");
  }

  @Test
  void anArgumentGetsTheWarningsThatItWouldGetInTheStagesPlace() throws IOException {
    for (String stage : List.of("replaceregex '(x)' ", "replacestring x ")) {
      for (String value : List.of("'$1'", "'&'", "'[\\1]'", "'\\n'", "'${a}'", "${p}")) {
        with("trim", stage + value).build();
        int inline = warnings.size();
        warnings.clear();
        with(stage + "${a}", "outer " + value).build();
        assertThat(warnings).as(stage + value).hasSize(inline);
        warnings.clear();
      }
    }
    with("replaceregex '(x)' ${a}", "r '$1'").build();
    assertThat(warnings).hasSize(1);
  }

  @Test
  void aComposedStagesMistakeIsReportedAtItsCallerWithoutASecret() {
    assertThatThrownBy(() -> with("trim", "trim | composed lines=${p}").build())
        .hasMessage("chain:1:8: composed: headfilter: lines=\"${p}\": a whole number is expected");
  }

  @Test
  void aTypedFactoryReadsThePathsOwnFileSystem() throws IOException {
    try (FileSystem memory = Jimfs.newFileSystem(Configuration.unix())) {
      Path file = memory.getPath(folder.resolve("work/own.txt").toString());
      Files.createDirectories(file.getParent());
      Files.writeString(file, "k=memory");
      Path relative = Files.writeString(memory.getPath("own.txt"), "self.token += '!'");

      Chain chain =
          Chain.builder()
              .baseDirectory(folder.resolve("work"))
              .add(
                  CoreFilters.replaceTokens(file, "@", "@", Escape.NONE),
                  ScriptFilters.scriptFilter("js", relative),
                  CoreFilters.prependFile(Path.of("own.txt")),
                  EditingFilters.ensureLine(file))
              .build();

      assertThat(chain.apply("@k@\n")).isEqualTo("callers memory!\nk=memory\n");
    }
  }
}
