package org.filterchain.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChainFileTest {
  private static final String CHAIN =
      """
      # Tidies a log. It's short.
      trim   # a comment | with a bar
      | prefixlines prefix=# '# a
      b' \\
      | tokenfilter (
          # Nested.
          replaceregex
            from to
      flags=g
        )\
      """;

  @TempDir Path folder;

  private Element read(byte[] content) throws IOException {
    return Element.read(Files.write(folder.resolve("c"), content));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-32LE, true"})
  void thePipeSyntaxMayHaveLinesCommentsABomAndAnyLineEnding(String encoding, boolean withBom)
      throws IOException {
    for (String ending : List.of("\n", "\r\n", "\r")) {
      Element root =
          read(((withBom ? "\uFEFF" : "") + CHAIN.replace("\n", ending)).getBytes(encoding));
      assertThat(root)
          .hasToString(
              "filterchain (trim | prefixlines '# a\n"
                  + "b' prefix=# | tokenfilter (replaceregex from to flags=g))");
      assertThat(root.children().get(2).children().get(0).location().toString()).endsWith("c:7:5");
    }
  }

  @ParameterizedTest
  @CsvSource({"UTF-8", "ISO-8859-1", "UTF-16", "UTF-16LE", "UTF-16BE", "IBM037"})
  void xmlIsDetectedByItsStartInAnyEncoding(String encoding) throws IOException {
    String xml =
        "<?xml version='1.0' encoding='" + encoding + "'?><filterchain><a b='é'/></filterchain>";
    assertThat(read(xml.getBytes(encoding))).hasToString("filterchain (a b=é)");
    assertThat(read("\n <!-- # --><filterchain/>".getBytes(UTF_8))).hasToString("filterchain");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
          """
          trim |/  a 'b            ¦ c:2:5: this quote is never closed
          linecontains a/trim      ¦ c:2:1: a | is missing before "trim"
          # c/  trim/  headfilter 3 ¦ c:3:3: a | is missing before "headfilter"
          trim |/# no more         ¦ c:2:10: a filter's name is expected
          a 𝄞 (b # )               ¦ c:1:5: this ( is never closed
          # only this/             ¦ c:2:1: this file names no filter
          ``                       ¦ c:1:1: this file names no filter
          """)
  void aMistakeHasItsLineAndColumn(String content, String message) {
    assertThatThrownBy(() -> read(content.replace('/', '\n').getBytes(UTF_8)))
        .isInstanceOf(ChainException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anotherEncodingIsRefusedAndNotGuessed() {
    assertThatThrownBy(() -> read("trim |\r\nprefixlines ü".getBytes(ISO_8859_1)))
        .hasMessageContaining("c:2:13: this is not valid UTF-8");
  }

  @Test
  void anArgumentHasNoComments() {
    assertThat(Element.parsePipe("striplinecomments #\nrem"))
        .singleElement()
        .hasToString("striplinecomments # rem");
  }
}
