package org.filterchain.filters;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.Text;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Format;
import org.filterchain.syntax.ChainException;
import org.filterchain.testing.Slow;
import org.filterchain.text.StreamContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlaceholdersTest {
  @TempDir Path folder;

  private static Chain.Builder chain(String pipe) {
    return Chain.builder()
        .properties(Map.of("a", "1", "app.v", "${a}", "version", "2", "empty", ""))
        .addPipe(pipe);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      textBlock =
          """
          expandproperties                 ¦ ${a} ${nope} $$ $${a} $5 $   ¦ 1 ${nope} $ ${a} $5 $
          expandproperties                 ¦ ${a} ${open                  ¦ 1 ${open
          expandproperties                 ¦ ${app.v} ${b:-x}             ¦ ${a} ${b:-x}
          expandproperties defaults=true   ¦ ${a:-x} ${b:-y} ${empty:-z}. ¦ 1 y z.
          expandproperties only=app.       ¦ ${a} $$ ${db:${app.v}}       ¦ ${a} $$ ${db:${a}}
          expandproperties (propertyset (propertyref prefix=app | globmapper from=app.* to=*)) ¦ ${a}${v} ¦ ${a}${a}
          replacetokens properties=true    ¦ a@b @a@ @@version@@          ¦ a@b 1 @2@
          replacetokens properties=true (token a own) ¦ @a@               ¦ own
          replacetokens properties=true only=app.     ¦ @a@ @app.v@       ¦ @a@ ${a}
          """)
  void placeholdersAreReplaced(String pipe, String input, String output) {
    assertThat(ChainResults.of(chain(pipe), "in", input)).isEqualTo(output);
  }

  @Test
  void anUnclosedReferenceIsNotBuffered() throws IOException {
    String input = "${open" + "x".repeat(1 << 20);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    chain("expandproperties").maxBuffer(1 << 17).build().apply(Text.of(input, "in")).writeTo(out);
    assertThat(out.toString(UTF_8)).isEqualTo(input);
  }

  @Test
  void strictListsEachUnknownPlaceholderWithItsPosition() {
    assertThat(
            ChainResults.of(
                    chain("expandproperties").strict(true), "in", "${a}\n é${verison} ${open\n${a}")
                .lines())
        .containsExactly(
            "in:2:3: ${verison} has no value. Did you mean \"version\"? Define it, or narrow the"
                + " filter with only=.",
            "in:3:1: ${a} has no value. Define it, or narrow the filter with only=.");
    assertThat(
            ChainResults.of(
                    chain("replacetokens (token VERSION 1)").strict(true),
                    "in",
                    "v@VERSON@x @VERSION@\n@a.b@.so")
                .lines())
        .map(line -> line.substring(0, line.indexOf(" has")))
        .containsExactly("in:1:2: @VERSON@", "in:2:1: @a.b@");
  }

  @Test
  void strictDoesNotMistakeAnAddressOrAnnotationForAToken() {
    String text = "a@x.org,b@y.org u@h@relay\n@Override@Deprecated @param x @@ -1 +1 @@ pkg@1.2@";
    assertThat(ChainResults.of(chain("replacetokens (token v 1)").strict(true), "in", text))
        .isEqualTo(text);
  }

  @Test
  void strictAllowsWhatALaterStageResolves() {
    assertThat(
            ChainResults.of(
                chain("replacetokens (token a 1) | replacetokens (token b 2)").strict(true),
                "in",
                "@a@ @b@"))
        .isEqualTo("1 2");
  }

  @Test
  void strictGivesTheLineInTheFileAfterLinesWereDropped() {
    Chain chain =
        chain("striplinecomments '#' | prefixlines xx | expandproperties").strict(true).build();
    assertThatThrownBy(() -> chain.apply("#\n#\n ${port}"))
        .hasMessageStartingWith("input:3:2: ${port}");
  }

  @Test
  void strictRefusesAnUnknownPropertyInAnAttribute() {
    assertThatThrownBy(() -> chain("replacetokens (token V ${verison})").strict(true).build())
        .isInstanceOf(ChainException.class)
        .hasMessageContaining("Did you mean \"version\"?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '~',
      textBlock =
          """
          a.json       ¦ "${v}"        ¦ a&"b"\\c   ¦ "a&\\"b\\"\\\\c"
          a.json.in    ¦ "${v}"        ¦ ~a\nb~     ¦ "a\\nb"
          a.xml        ¦ <a b='${v}'/> ¦ <'&">      ¦ <a b='&lt;&apos;&amp;&quot;&gt;'/>
          a.properties ¦ k=${v}        ¦ ~ C:\\é~   ¦ k=\\ C:\\\\\\u00e9
          a.yml        ¦ k: ${v}       ¦ a: b       ¦ k: "a: b"
          a.yml        ¦ k: ${v}       ¦ 8080       ¦ k: 8080
          a.yml        ¦ k: '${v}'     ¦ it's       ¦ k: 'it''s'
          a.yml        ¦ k: x${v}      ¦ a: b       ¦ k: "xa: b"
          a.sh         ¦ X=${v}        ¦ it's $y    ¦ X='it'\\''s $y'
          a.sh         ¦ X="${v}"      ¦ `a` $y     ¦ X="\\`a\\` \\$y"
          a.txt        ¦ ${v}          ¦ <"\\       ¦ <"\\
          """)
  void escapesForTheFilesFormat(String file, String template, String value, String output) {
    assertThat(
            ChainResults.of(
                Chain.builder().property("v", value).addPipe("expandproperties escape=auto"),
                file,
                template))
        .isEqualTo(output);
  }

  @Test
  void aNonAsciiValueIsRefusedOnlyWhereItWouldEnterAnotherEncoding() throws IOException {
    Chain chain = chain("expandproperties").property("name", "Zoë").build();
    Path untouched = Files.writeString(folder.resolve("untouched"), "${a} café", ISO_8859_1);
    Path mixed = Files.writeString(folder.resolve("mixed"), "\ncafé\n${name}", ISO_8859_1);
    assertThat(chain.apply(Text.of(untouched)).openStream())
        .hasBinaryContent("1 café".getBytes(ISO_8859_1));
    assertThatThrownBy(() -> chain.apply(Text.of(mixed)).read())
        .hasMessageContaining("mixed:2:")
        .hasMessageContaining("name its encoding");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "ISO-8859-1, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true"
  })
  void aTokenFileMayBeSavedInAnyUsualWay(String encoding, boolean withBom) throws IOException {
    Files.write(folder.resolve("t"), ((withBom ? "\uFEFF" : "") + "v=café\r\n").getBytes(encoding));
    assertThat(
            ChainResults.of(
                chain("replacetokens propertiesfile=t").baseDirectory(folder), "in", "@v@"))
        .isEqualTo("café");
  }

  @Test
  @Slow
  void strictFindsAMissingValueAfterManyPlaceholdersThatALaterStageFills() {
    String pipe = "replacetokens (token a 1) | sortfilter | replacetokens (token b 2)";
    assertThatThrownBy(
            () ->
                Chain.builder()
                    .strict(true)
                    .addPipe(pipe)
                    .build()
                    .apply("@b@\n".repeat(100_001) + "@missing@\n"))
        .hasMessage(
            "input:100002:1: @missing@ has no value. Define it, or narrow the filter with only=.");
  }

  @Test
  void strictFailsRatherThanForgetAPlaceholder() {
    String input =
        IntStream.range(0, 20_000).mapToObj(i -> "${k" + i + "}\n").collect(Collectors.joining());
    assertThatThrownBy(
            () ->
                Chain.builder()
                    .strict(true)
                    .maxBuffer(1 << 20)
                    .addPipe("expandproperties")
                    .build()
                    .apply(input))
        .hasMessageContaining("too many placeholders");
  }

  @Test
  void strictDistinguishesLongPlaceholdersAndAcceptsALaterDefault() {
    String start = "k".repeat(100);
    Chain.Builder builder =
        Chain.builder()
            .strict(true)
            .property(start + "a", "1")
            .addPipe("expandproperties only=z | expandproperties | expandproperties defaults=true");
    assertThat(ChainResults.of(builder, "in", "${" + start + "a}${n:-2}")).isEqualTo("12");
    assertThat(ChainResults.of(builder, "in", "${" + start + "a}${" + start + "b}"))
        .startsWith("in:1:")
        .contains("has no value");
  }

  @Test
  void manyUnclosedOpenersStayText() {
    String input = "${k".repeat(300_000) + "\n";
    for (String pipe : List.of("expandproperties", "expandproperties only=k")) {
      assertThat(Chain.builder().strict(true).addPipe(pipe).build().apply(input)).isEqualTo(input);
    }
  }

  @Test
  void bothFiltersAskTheLookupForWhatIsNotSet() {
    Chain.Builder builder =
        Chain.builder()
            .property("a", "1")
            .propertyLookup(name -> name.startsWith("p.") ? name.substring(2) : null);
    assertThat(
            ChainResults.of(builder.copy().addPipe("expandproperties"), "in", "${a} ${p.x} ${q}"))
        .isEqualTo("1 x ${q}");
    assertThat(
            ChainResults.of(
                builder.copy().addPipe("replacetokens properties=true"), "in", "@a@ m@h @p.x@ @q@"))
        .isEqualTo("1 m@h x @q@");
    assertThat(
            ChainResults.of(
                builder
                    .copy()
                    .addPipe("replacetokens | expandproperties (propertyset (propertyref name=a))"),
                "in",
                "@p.x@${p.x}"))
        .isEqualTo("@p.x@${p.x}");
  }

  @Test
  void escapeTakesAnyInstalledFormatAndRefusesToGuessBetweenTwo() {
    Format shout =
        new Format() {
          @Override
          public Declaration declaration() {
            return Declaration.of("shout", "Capitals.");
          }

          @Override
          public boolean claims(String fileName) {
            return fileName.startsWith("loud");
          }

          @Override
          public Optional<Escaper> escaper(StreamContext context) {
            return Optional.of((value, following) -> value.toUpperCase(Locale.ROOT));
          }
        };
    Chain.Builder builder =
        Chain.builder(Registry.builder().addInstalled().addFormat(shout).build())
            .property("v", "a");
    assertThat(
            ChainResults.of(builder.copy().addPipe("expandproperties escape=Shout"), "in", "${v}"))
        .isEqualTo("A");
    assertThatThrownBy(() -> builder.copy().addPipe("expandproperties escape=shuot").build())
        .hasMessageContaining("Did you mean \"shout\"?");
    builder.addPipe("expandproperties escape=auto");
    assertThat(ChainResults.of(builder, "d/LOUD.in", "${v}")).isEqualTo("A");
    assertThat(ChainResults.of(builder, "loud.json", "${v}")).contains("both claim this file");
  }

  @Test
  @Slow
  void aStrictStageAfterAnotherReportsTheColumnOnAVeryLongLine() {
    Chain chain = Chain.builder().strict(true).addPipe("prefixlines x | expandproperties").build();

    assertThatThrownBy(() -> chain.apply("\n😀" + "$ ".repeat(1_000_000) + "${a}"))
        .hasMessageContaining("input:2:2000002: ${a} has no value");
  }
}
