package org.filterchain.tokens;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.syntax.ChainException;
import org.filterchain.testing.Slow;
import org.filterchain.text.Block;
import org.filterchain.tokens.TokenFilters.Flag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TokenFiltersTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
          """
          replaceregex '(\\d+)' '$1[\\1|\\0]\\\\\\\\'  ¦ a 12 34   ¦ a $1[12|12]\\ 34
          replaceregex '(?<n>a)' '<\\${n}>'       ¦ ab        ¦ <a>b
          replaceregex 'x*' - flags=g             ¦ 😀        ¦ -😀-
          replaceregex 'hello' x flags=gi         ¦ HeLLo é   ¦ x é
          replaceregex 'ab?c|d' x flags=g         ¦ ac d      ¦ x x
          replaceregex '(?<=a)bc' x               ¦ bc abc    ¦ bc ax
          replaceregex 'S.*E\\n' flags=s byline=false ¦ a␊S␊E␊b ¦ a␊b
          deletecharacters '\\n'                  ¦ a␊b       ¦ ab
          deletecharacters '\\na' byline=true     ¦ a␊b       ¦ ␊b
          deletecharacters 😀                     ¦ 😀😁      ¦ 😁
          native2asciifilter reverse=true         ¦ \\ud83d\\ude00 \\ud83d \\\\u0041 \\u+041 ¦ 😀 \\ud83d \\\\u0041 \\u+041
          tokenfilter delimoutput=, (stringtokenizer | replaceregex '(.+)' '[\\1]') ¦ `  a  b␊c` ¦ ,[a],[b],[c]
          """)
  void givesTheExpectedOutput(String pipe, String input, String output) {
    assertThat(Chain.parse(pipe).apply(input.replace('␊', '\n')))
        .isEqualTo(output.replace('␊', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
          """
          replaceregex '(open'          ¦ replaceregex: pattern="(open": the pattern is malformed
          replaceregex '(a)' '\\2'      ¦ replace="\\2": there is no group 2: the pattern has 1
          replaceregex a '\\${n}'       ¦ the pattern has no group named "n"
          replaceregex a 'x\\'          ¦ it ends in a backslash
          replaceregex a b flags=G      ¦ the flags are g, i, m and s
          replacestring '' x            ¦ from="": the string to replace cannot be empty
          replacestring to=x            ¦ "from" must be set
          trimm                         ¦ no filter is named "trimm". Did you mean "trim"?
          trim byline=maybe             ¦ byline="maybe": true or false is expected
          trim x                        ¦ no parameter is left for the value "x"
          stringtokenizer               ¦ put it inside a tokenfilter
          tokenfilter (tokenfilter)     ¦ it cannot stand in tokenfilter
          tokenfilter delimouput=x      ¦ Did you mean "delimoutput"?
          tokenfilter (linetokenizer | filetokenizer) ¦ has a tokenizer already
          scriptfilter js x             ¦ add org.filterchain:filterchain-scripting
          filterchain id=a (filterchain refid=a) ¦ refers to itself
          """)
  void refusesAMistakeWithItsLocation(String pipe, String message) {
    assertThatThrownBy(() -> Chain.parse(pipe))
        .isInstanceOf(ChainException.class)
        .hasMessageStartingWith("chain:1:")
        .hasMessageContaining(message);
  }

  @Test
  void theTypedFactoriesNameRealFiltersAndParameters() {
    Chain chain =
        Chain.of(
            TokenFilters.tokenFilter(
                TokenFilters.lineTokenizer(false),
                TokenFilters.trim(),
                TokenFilters.ignoreBlank(),
                TokenFilters.uniqFilter()),
            TokenFilters.tokenFilter(
                "\\",
                TokenFilters.stringTokenizer(",\n"),
                TokenFilters.containsString("a"),
                TokenFilters.containsRegex("B", Flag.IGNORE_CASE)),
            TokenFilters.tokenFilter(
                TokenFilters.fileTokenizer(),
                TokenFilters.replaceRegex("(b)", "\\1\\1", Flag.GLOBAL)),
            TokenFilters.replaceString("a", "é"),
            TokenFilters.deleteCharacters("c"),
            TokenFilters.native2AsciiFilter(false));
    assertThat(chain.apply(" ab,a,b \n\nab,a,b\nabc")).isEqualTo("\\u00e9bb\\\\u00e9bb");
  }

  @ParameterizedTest
  @CsvSource({"'(.|\\n)*', 400000", "'(?:\\s|[a-z])*?', 400000", "'(.|\\r?\\n)*', 20000"})
  void aRepeatedGroupWorksOnLongInput(String group, int lines) {
    Chain chain =
        Chain.of(TokenFilters.replaceRegex("BEGIN" + group + "END", "-").with("byline", false));
    assertThat(chain.apply("a BEGIN" + "some text\n".repeat(lines) + "END b")).isEqualTo("a - b");
  }

  @Test
  void aReplacementMuchLongerThanItsMatchStillStreams() throws IOException {
    Chain chain =
        Chain.builder()
            .maxBuffer(1 << 16)
            .add(TokenFilters.replaceRegex("a", "x".repeat(500), Flag.GLOBAL))
            .build();
    try (InputStream result = chain.apply(Text.of("a a\r\n".repeat(5000), "in")).openStream()) {
      assertThat(result)
          .hasBinaryContent(
              ("x".repeat(500) + " " + "x".repeat(500) + "\r\n").repeat(5000).getBytes(UTF_8));
    }
  }

  @Slow
  @Test
  void oneLongLineWithManyMatchesIsRewrittenWhole() {
    assertThat(
            Chain.parse("replaceregex 'id=(\\d)' '\\1' flags=g")
                .apply("id=1 ".repeat(1_000_000) + "é id=2"))
        .isEqualTo("1 ".repeat(1_000_000) + "é 2");
  }

  @Test
  void endlessBacktrackingIsStoppedWithoutRevealingAProperty() {
    Chain.Builder builder =
        Chain.builder().regexTimeout(Duration.ofMillis(50)).property("p", "(.*a){30}(?=\\1b)");
    assertThatThrownBy(
            () ->
                builder
                    .copy()
                    .addPipe("replaceregex '(.*a){30}(?=\\1b)'")
                    .build()
                    .apply("a".repeat(60)))
        .hasMessageContaining("\"(.*a){30}(?=\\1b)\"")
        .hasMessageContaining("regexTimeout");
    assertThatThrownBy(
            () -> builder.copy().addPipe("replaceregex ${p}").build().apply("a".repeat(60)))
        .hasMessageContaining("\"${p}\"")
        .hasMessageNotContaining("{30}");
  }

  @Test
  void aPatternThatNamesNonAsciiCharactersNeedsValidUtf8() {
    String latin1 = Block.wrap("café 1".getBytes(ISO_8859_1), 0, 6).toString();
    assertThat(Chain.parse("replaceregex '^(.*) (\\p{Digit})$' '\\2 \\1'").apply(latin1))
        .isEqualTo("1 " + latin1.substring(0, 4));
    for (String pattern : List.of("é", "\\xe9", "\\u00e9", "\\p{L}", "(?U)\\w")) {
      assertThatThrownBy(() -> Chain.of(TokenFilters.containsRegex(pattern)).apply(latin1))
          .hasMessageContaining("name its encoding");
    }
  }

  @Test
  void aLongLineDoesNotChangeWhatAGroupCaptures() {
    Chain chain = Chain.of(TokenFilters.replaceRegex("^(?:(\\w|-))*b", "[\\1]"));
    assertThat(chain.apply("aabc\n" + "a".repeat(20_000) + "b\naabc\n"))
        .isEqualTo("[a]c\n[a]\n[a]c\n");
  }

  @Test
  void anInterruptionStopsASearch() throws InterruptedException {
    Chain chain =
        Chain.builder()
            .regexTimeout(Duration.ofDays(1))
            .add(TokenFilters.replaceRegex("((a*)*)*\\2\\1(?=bc)", ""))
            .build();
    FutureTask<String> search = new FutureTask<>(() -> chain.apply("a".repeat(200)));
    Thread thread = new Thread(search);
    thread.setDaemon(true);
    thread.start();
    while (Arrays.stream(thread.getStackTrace())
        .noneMatch(frame -> frame.getClassName().startsWith("java.util.regex.Pattern$"))) {
      assertThat(thread.isAlive()).isTrue();
    }
    thread.interrupt();
    assertThatThrownBy(() -> search.get(1, TimeUnit.MINUTES)).hasMessageEndingWith("interrupted");
  }
}
