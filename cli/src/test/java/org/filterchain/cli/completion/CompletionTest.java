package org.filterchain.cli.completion;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
          """
          co                                              ¦ words ¦ copy concat
          help desc                                       ¦ words ¦ describe
          describe head                                   ¦ words ¦ headfilter
          describe jso                                    ¦ words ¦ json jsonvalues
          copy --str                                      ¦ words ¦ --strict
          `apply --bom `                                  ¦ words ¦ keep add remove
          apply --encoding UTF-16                         ¦ words ¦ UTF-16 UTF-16BE UTF-16LE
          apply --output-encoding=utf-16l                 ¦ words ¦ utf-16le
          apply headf                                     ¦ chain ¦ headfilter
          apply -i -Da=b --threads 2 'trim|tai            ¦ chain ¦ tailfilter
          apply "prefixlines 'a | (b' | TAI               ¦ chain ¦ TAIlfilter
          apply 'string                                   ¦ chain ¦ ``
          apply 'tokenfilter (trim | string               ¦ chain ¦ stringtokenizer
          apply 'tokenfilter (trim) del                   ¦ chain ¦ delimoutput=
          `apply 'headfilter 3 `                          ¦ chain ¦ skip=
          apply headfilter\\ sk                           ¦ chain ¦ skip=
          apply 'replacetokens (t                         ¦ chain ¦ token
          `apply 'replacetokens (token key=a `            ¦ chain ¦ value=
          apply 'fixcrlf crl                              ¦ chain ¦ crlf
          apply 'fixcrlf tab=                             ¦ chain ¦ asis add remove
          apply 'trim byline=f                            ¦ chain ¦ false
          apply 'expandproperties escape=j                ¦ chain ¦ javascript json
          apply "prefixlines 'pre                         ¦ chain ¦ ``
          apply ')) | (( hed                              ¦ chain ¦ ``
          copy trim a --rename 'suf                       ¦ chain ¦ suffixlines
          apply trim head                                 ¦ files ¦ ``
          apply '' 'head                                  ¦ files ¦ ``
          apply -f c head                                 ¦ files ¦ ``
          apply --properties=v                            ¦ files ¦ ``
          apply trim -- --str                             ¦ files ¦ ``
          run b                                           ¦ files ¦ ``
          """)
  void offersWhatMayFollow(String line, String kind, String words) throws IOException {
    List<String> answer =
        Completion.of("filterchain " + line, Map.of())
            .toString()
            .lines()
            .map(row -> row.split("[ \t]")[0])
            .toList();
    assertThat(String.join(" ", answer)).isEqualTo((kind + " " + words).strip());
  }
}
