package org.filterchain.filters;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.syntax.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoreFiltersTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
          """
          headfilter 0 skip=1                 ¦ a␊b␊c            ¦ b␊c
          headfilter 3 | prefixlines >        ¦ a␍b␊c␍␊d␊        ¦ >a␍b␊>c␍␊
          tailfilter 2 skip=5                 ¦ a␊b␊             ¦ ``
          tailfilter -2 skip=1                ¦ a␊b␊c␊           ¦ a␊b␊
          tailfilter 0                        ¦ a␊b␊             ¦ ``
          sortfilter                          ¦ b␊a              ¦ a␊b
          sortfilter                          ¦ c␍␊b␍␊a          ¦ a␍␊b␍␊c
          sortfilter reverse=true             ¦ a␊b              ¦ b␊a
          linecontains a b matchany=true      ¦ a␊c␊b            ¦ a␊b
          striplinebreaks 😀                  ¦ 😀😁             ¦ 😁
          escapeunicode                       ¦ é😀              ¦ \\u00e9\\ud83d\\ude00
          fixcrlf crlf                        ¦ a␍␍␊b␍c          ¦ a␍␊b␍␊c␍␊
          fixcrlf asis tab=add tablength=4    ¦ a   b    c       ¦ a␉b␉ c
          fixcrlf asis tab=add                ¦ abcdefg                 x ¦ abcdefg ␉␉x
          fixcrlf asis tab=remove javafiles=on ¦ /** a/b's */␉x  ¦ /** a/b's */    x
          fixcrlf asis tab=remove javafiles=on ¦ "\\"␉"␉x        ¦ "\\"␉"       x
          stripjavacomments                   ¦ q = '"'; // c␊"//" ¦ q = '"'; ␊"//"
          stripjavacomments                   ¦ '\\"'/*c*/;'\\\\'//" ¦ '\\"';'\\\\'
          stripjavacomments                   ¦ \"""␊ " // \\\""" /*x*/\"""//c ¦ \"""␊ " // \\\""" /*x*/\"""
          stripjavacomments                   ¦ int/**/n=f(/* a */1) ¦ int n=f(1)
          stripjavacomments                   ¦ a+/**//***/+b-/**/>c ¦ a+ +b- >c
          stripjavacomments                   ¦ x/"//"           ¦ x/"//"
          stripjavacomments                   ¦ a␊/**/␊/*/ b␊c   ¦ in:3: stripjavacomments: this comment is never closed: end it with */
          replacetokens (token b 2 | token x@b@y 3) ¦ @x@b@z     ¦ @x2z
          replacetokens begintoken='' endtoken='' (token ab 1) ¦ aabb ¦ a1b
          """)
  void eachFilterGivesItsResult(String pipe, String input, String output) {
    assertThat(ChainResults.of(pipe, withControlCharacters(input)))
        .isEqualTo(withControlCharacters(output));
  }

  private static String withControlCharacters(String shown) {
    return shown.replace('␊', '\n').replace('␍', '\r').replace('␉', '\t');
  }

  @Test
  void theTypedFactoriesNameRealFiltersAndParameters() throws IOException {
    Path edge = Files.writeString(folder.resolve("edge"), "edge\n");
    Chain lines =
        Chain.of(
            CoreFilters.headFilter(9, 1),
            CoreFilters.tailFilter(7, 1),
            CoreFilters.lineContains("x"),
            CoreFilters.lineContainsAny("1", "2", "3"),
            CoreFilters.lineContainsNone("3"),
            CoreFilters.lineContainsRegExp("\\d"),
            CoreFilters.stripLineComments("#"),
            CoreFilters.sortFilter(true),
            CoreFilters.prefixLines("${<"),
            CoreFilters.suffixLines(">"),
            CoreFilters.prependFile(edge),
            CoreFilters.appendFile(edge));
    assertThat(lines.apply("x1 skipped\nx1\nx2\nx3\n#x1\ny1\nx1 skipped\n"))
        .isEqualTo("edge\n${<x2>\n${<x1>\nedge\n");
    Chain characters =
        Chain.of(
            CoreFilters.stripJavaComments(),
            CoreFilters.replaceTokens(Map.of("a", "é")),
            CoreFilters.replaceTokens(Map.of("b", "<"), "{", "}", Escape.XML),
            CoreFilters.expandProperties("p", Escape.NONE, true),
            CoreFilters.escapeUnicode(),
            CoreFilters.tabsToSpaces(2),
            CoreFilters.stripLineBreaks(),
            CoreFilters.fixCrLf(LineEnding.CRLF, Adjustment.ASIS, 4));
    assertThat(characters.apply("@a@\t{b}${p:-1}//c\n")).isEqualTo("\\u00e9  &lt;1\r\n");
  }

  @Test
  void headFilterStopsReading() throws IOException {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return '\n';
          }
        };
    assertThat(Chain.parse("headfilter 2").apply(Text.of(endless, UTF_8, "in")).read())
        .isEqualTo("\n\n");
  }

  @Test
  void tailFilterReadsAFileFromItsEnd() throws IOException {
    // The first line is over the limit, so reading it would fail.
    String lines =
        IntStream.range(0, 40_000).mapToObj(i -> i + "\r\n").collect(Collectors.joining());
    Path file =
        Files.writeString(folder.resolve("log"), "\uFEFF" + "x".repeat(1 << 20) + "\n" + lines);
    Chain.Builder small = Chain.builder().maxBuffer(1 << 18);
    assertThat(small.copy().addPipe("tailfilter 2 skip=1").build().apply(Text.of(file)).read())
        .isEqualTo("39997\r\n39998\r\n");
    assertThat(small.copy().addPipe("tailfilter 20000").build().apply(Text.of(file)).read())
        .isEqualTo(lines.substring(lines.indexOf("20000")));
    assertThatThrownBy(
            () -> small.addPipe("tabstospaces | tailfilter").build().apply(Text.of(file)).read())
        .hasMessageContaining("maxBuffer");
  }

  @Test
  void sortFilterCountsAgainstTheLimit() {
    Chain chain = Chain.builder().maxBuffer(1000).addPipe("sortfilter | headfilter 1").build();
    assertThatThrownBy(() -> chain.apply("some line\n".repeat(200)))
        .hasMessageContaining("sortfilter")
        .hasMessageContaining("maxBuffer");
  }

  /** Orders lines by their length. */
  public static final class ByLength implements Comparator<String> {
    @Override
    public int compare(String one, String other) {
      return one.length() - other.length();
    }
  }

  @Test
  void sortFilterTakesAComparatorInEachForm() {
    String name = ByLength.class.getName();
    for (String pipe :
        List.of(
            "sortfilter comparator=" + name,
            "filterreader classname=org.apache.tools.ant.filters.SortFilter (param name=comparator"
                + " value="
                + name
                + ")",
            "componentdef name=bylength classname=" + name + " | sortfilter (bylength)")) {
      assertThat(ChainResults.of(pipe, "aaa\nc\nbb\n")).isEqualTo("c\nbb\naaa\n");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "^import, 1",
    "^#, 1",
    "^$, 1",
    "^\\s, 1",
    "a.*b, 1",
    "a\\|b, 1",
    "v[0-9], 1",
    "end$, 1",
    "^1.2, 0",
    "java.util.*, 0",
    "US$, 0",
    "a^b, 0",
    "[INFO], 0",
    "a|b, 0"
  })
  void lineContainsWarnsOfAPatternForGrep(String text, int count) {
    List<Problem> warnings = new ArrayList<>();
    Chain.builder().warnings(warnings::add).addPipe("linecontains '" + text + "'").build();
    assertThat(warnings).hasSize(count);
  }

  @Test
  void concatFilterDropsTheBomOfItsFileAndConvertsEncodings() throws IOException {
    Files.write(folder.resolve("wide"), "\uFEFFé\n".getBytes(UTF_16LE));
    Files.write(folder.resolve("latin"), "ü".getBytes(ISO_8859_1));
    Chain chain =
        Chain.builder()
            .baseDirectory(folder)
            .addPipe("concatfilter prepend=wide append=latin")
            .build();
    assertThat(chain.apply(Text.of(folder.resolve("latin"), ISO_8859_1)).read()).isEqualTo("é\nüü");
    assertThatThrownBy(() -> chain.apply("a")).hasMessageContaining("not valid UTF-8");
  }
}
