package org.filterchain.editing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.filterchain.editing.ChainRunner.apply;
import static org.filterchain.editing.ChainRunner.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Problem;
import org.filterchain.testing.Slow;
import org.filterchain.testkit.streams.ShortReads;
import org.filterchain.text.FilterException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
"""
within '1$' (prefixlines >) ¦ a1~;b2;c1 ¦ >a1~;b2;>c1
within ^b (drop) ¦ a~b;b;c~ ¦ a~b;c~
within a.b (drop) ¦ a~b;c; ¦ c;
within '^$' (drop) ¦ a;;~;b; ¦ a;b;
within [0-9] (sortfilter) ¦ 2;1;x;4;3; ¦ 1;2;x;3;4;
within [0-9] (headfilter 1) ¦ 2;1;x;4;3;5 ¦ 2;x;4;
within from=B to=E (sortfilter) ¦ B;2;1;E;B;4;3;E ¦ B;1;2;E;B;3;4;E
within from=B to=E (drop | ensureline n) ¦ B;E;B;o;E; ¦ B;n;E;B;n;E;
within from=X to=X (drop) ¦ X;a;X;b;X;c;X; ¦ X;X;b;X;X;
within from=B to=E negate=true (drop) ¦ a;B;b;E;B;E;c; ¦ b;
within from=B to=E inclusive=true negate=true (drop) ¦ a;B;b;E;c; ¦ B;b;E;
within lines=1,3-4,6- (drop) ¦ 1;2;3;4;5;6;7 ¦ 2;5;
within from=B to=E (within lines=1 (drop)) ¦ B;1;2;E;B;3;4;E; ¦ B;2;E;B;4;E;
within a (uppercase) ¦ ¦
within from=B until=E (drop) ¦ a;B;b;E;c;B;d ¦ a;B;E;c;B;
within from=S until=S inclusive=true (headfilter 2) ¦ S;1;2;S;3;4; ¦ S;1;S;3;
within from=S until=E negate=true (drop) ¦ a;S;1;E;S;2 ¦ 1;2
within until=E (drop) ¦ a;E;b;E; ¦ E;b;E;
within [0-9] (striplinebreaks) ¦ 1~;2~;a~;3~;4~; ¦ 12~;a~;34
within [0-9] (fixcrlf lf) ¦ 1~;a~; ¦ 1;a~;
within ^# (drop) ¦ #a~b~#c ¦ b~
within lines=2-3 (prefixlines >) ¦ a~b~c~d ¦ a~>b~>c~d
within lines=2 (within ^b (drop)) ¦ x;a~b ¦ x;a~b
eachmatch [a-z]+ (uppercase | base64) ¦ a 1 bc~;d ¦ QQ== 1 QkM=~;RA==
eachmatch '(a)|b' group=1 (drop) ¦ abab; ¦ bb;
eachmatch '(?=(..))' group=1 (uppercase) ¦ abc; ¦ ABc;
eachmatch 'a.b' byline=false (urlencode) ¦ a~b é; ¦ a%0Db é;
eachmatch ^ (base64) ¦ a;; ¦ a;;
urlencode ¦ é/+ a-._*; ¦ %C3%A9%2F%2B%20a-._%2A;
lowercase ¦ ΟΔΟΣ;I; ¦ οδος;i;
""")
  void onlyTheSelectedPartsChange(String pipe, String input, String output) throws IOException {
    assertThat(apply(Chain.parse(pipe), text(input))).isEqualTo(text(output));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
"""
within a ¦ nests no filter
within (drop) ¦ in one way
within from=a (drop) ¦ both from and to
within a lines=1 (drop) ¦ in one way
within a inclusive=true (drop) ¦ only a block
within a files=b (drop) ¦ nest one within in another
within from=a to=b until=c (drop) ¦ in one way
within files=a,,b (drop) ¦ a pattern is empty
within files=*.{js,ts} (drop) ¦ no braces
within '[[:space:]]' (drop) ¦ POSIX
within lines=0 (drop) ¦ counted from 1
within lines=-3 (drop) ¦ counted from 1
within lines=7-3 (drop) ¦ must rise
within a (hedfilter) ¦ headfilter
eachmatch a group=1 (drop) ¦ no such group
eachmatch a ¦ must nest
eachmatch a (filetokenizer | drop) ¦ no tokenizer
eachmatch a (sortfilter) ¦ sortfilter
""")
  void aMistakeIsRefusedBeforeAnyInputIsRead(String pipe, String problem) {
    assertThatThrownBy(() -> Chain.parse(pipe))
        .isInstanceOf(ChainException.class)
        .hasMessageContaining(problem);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
"""
within from=B to=E (drop) ¦ a;B;E;B;b; ¦ f:4: within: the block
within lines=3- (within from=B to=E (drop)) ¦ B;a;b;B;c; ¦ f:4: within: the block
within x (expandproperties) ¦ ${a};y;x ${b}; ¦ f:3:3:
within lines=2- (sortfilter) ¦ 0123456789;0123456789;0123456789;0123456789;0123456789; ¦ sortfilter
""")
  void nestedFiltersUseTheLineNumbersAndLimitsOfTheOuterChain(
      String pipe, String input, String problem) {
    Chain chain = Chain.builder().strict(true).maxBuffer(32).addPipe(pipe).build();
    assertThatThrownBy(() -> chain.apply(Text.of(new ShortReads(text(input), 4), "f")).read())
        .isInstanceOf(FilterException.class)
        .hasMessageContaining(problem);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      textBlock =
          """
          files='*.js, *.ts' ¦ a/b.ts ¦ true
          files=/src/**/*.js ¦ src/a.js ¦ true
          files=/src/**/*.js ¦ lib/src/a.js ¦ false
          files=./src ¦ src/a/b ¦ true
          files=*.js,!/vendor ¦ vendor/a.js ¦ false
          files=!*.md ¦ a.js ¦ true
          files=a[,]b ¦ a,b ¦ true
          files=*.bat negate=true ¦ a.bat ¦ false
          files=*.js ¦ ../a.js ¦ true
          files=/src ¦ ../src/a ¦ false
          files=* ¦ ¦ false
          """)
  void aFileIsSelectedByItsPath(String selection, String path, boolean isSelected)
      throws IOException {
    Chain chain = Chain.parse("within " + selection + " (ensureline a)");
    assertThat(apply(chain, "", path)).isEqualTo(isSelected ? "a\n" : "");
  }

  @Test
  void aFileThatIsInsertedGetsTheEndingsAroundIt(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("part"), "a\nb");
    Chain chain =
        Chain.builder()
            .baseDirectory(folder)
            .addPipe("within from=B to=E (drop | concatfilter append=part)")
            .build();
    assertThat(apply(chain, "B\r\nold\r\nE\r\n")).isEqualTo("B\r\na\r\nb\r\nE\r\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      textBlock =
          """
          lines=2,5 ¦ range
          lines=2,3 ¦
          lines=2-2,5 ¦
          1 ¦ by number
          2,$ ¦ by number
          404 ¦
          from=a to=$ ¦ every line
          /a/ ¦ slashes
          /^a/ ¦ slashes
          [/]a/ ¦
          """)
  void anAddressOfSedGetsAWarning(String selection, String warning) {
    List<Problem> warnings = new ArrayList<>();
    Chain.builder().warnings(warnings::add).addPipe("within " + selection + " (drop)").build();
    assertThat(warnings)
        .hasSize(warning == null ? 0 : 1)
        .allMatch(problem -> problem.toString().contains(warning));
  }

  @Test
  void aLaterStageMayFillAPlaceholderThatANestedOneLeft() throws IOException {
    Chain chain =
        Chain.builder()
            .strict(true)
            .addPipe(
                "within x (replacetokens (token key=a value=1)) | replacetokens (token key=b"
                    + " value=2)")
            .build();
    assertThat(apply(chain, "x @a@ @b@\n")).isEqualTo("x 1 2\n");
  }

  @Test
  void anUntrustedChainCannotHideAFileOrAClassInside() {
    for (String inner : List.of("ensureheader file=/etc/passwd", "filterreader classname=a.B")) {
      assertThatThrownBy(
              () ->
                  Chain.builder()
                      .untrusted(true)
                      .addPipe("within a (within b (" + inner + "))")
                      .build())
          .hasMessageContaining("untrusted");
    }
  }

  @Slow
  @Test
  void aLongRunOfSelectedLinesIsNotBuffered() throws IOException {
    String input = "line\n".repeat(400_000);
    Chain chain = Chain.builder().maxBuffer(1024).addPipe("within line (uppercase)").build();
    assertThat(chain.openStream(new ShortReads(input, 512))).hasContent("LINE\n".repeat(400_000));
  }

  @ParameterizedTest
  @CsvSource({
    "within chosen (uppercase), keep;CHOSEN;",
    "ensureheader h, h;keep;chosen;",
    "ensurenewline, keep;chosen;"
  })
  void finishedOutputIsWrittenBeforeMoreInputIsRead(String pipe, String output) throws IOException {
    InputStream readableOnce =
        new InputStream() {
          private boolean wasRead;

          @Override
          public int read() {
            throw new AssertionError();
          }

          @Override
          public int read(byte[] buffer, int offset, int length) {
            assertThat(wasRead).as("it waits for input").isFalse();
            wasRead = true;
            System.arraycopy("keep\nchosen\n".getBytes(UTF_8), 0, buffer, offset, 12);
            return 12;
          }
        };
    assertThat(Chain.parse(pipe).openStream(readableOnce).readNBytes(output.length()))
        .asString()
        .isEqualTo(text(output));
  }

  @Test
  void theCaseOfTextInAnUnknownEncodingIsNotGuessed() {
    byte[] shiftJis = {(byte) 0x83, 'a', '\n'};
    assertThatThrownBy(
            () ->
                Chain.parse("uppercase")
                    .apply(Text.of(new ByteArrayInputStream(shiftJis), "f"))
                    .writeTo(OutputStream.nullOutputStream()))
        .hasMessageContaining("UTF-8");
  }
}
