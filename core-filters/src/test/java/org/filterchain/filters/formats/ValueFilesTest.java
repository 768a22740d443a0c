package org.filterchain.filters.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.filterchain.Chain;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Properties and {@code .env} files, in the ways that people save them. */
class ValueFilesTest {
  @TempDir Path folder;

  private Chain.Builder read(Chain.Builder builder, String name, byte[] content)
      throws IOException {
    return builder.propertiesFrom(Files.write(folder.resolve(name), content));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ".env",
        "prod.env",
        ".env.production",
        ".env.example",
        "env.example",
        "prod.env.local",
        ".env-prod"
      })
  void aDotenvFileLosesItsQuotesAndComments(String name) throws IOException {
    String text =
        "# prod\r\n"
            + "export A=db1 # main\r\n"
            + "B = \"two\\n"
            + "lines \\\"$x\\\"\"\r\n"
            + "C='C:\\n"
            + "ew\r\n"
            + "x'\r\n"
            + "D=a#b c\r\n"
            + "E= # none\r\n"
            + "PASSED\r\n";
    assertThat(read(Chain.builder().untrusted(true), name, text.getBytes(UTF_8)).properties())
        .doesNotContainKey("PASSED")
        .containsAllEntriesOf(
            Map.of("A", "db1", "B", "two\nlines \"$x\"", "C", "C:\\new\nx", "D", "a#b c", "E", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '~',
      textBlock =
          """
          .env         ¦ ~A=1\nB="open\nC=2~ ¦ .env:2: this quote is never closed
          .env         ¦ ~A=1\nno entry~     ¦ .env:2: NAME=value
          .env         ¦ ~A=1\nB=é~          ¦ .env:2: this line is not valid UTF-8
          p.properties ¦ ~# C:\\users\na=\\\\u\nb=C:\\users~ ¦ p.properties:3: a \\u escape
          p.properties ¦ ~a=Ã¼\nb=é~         ¦ p.properties:2: this line is not valid UTF-8
          v.yml        ¦ a: 1                ¦ add org.filterchain:filterchain-formats
          """)
  void aMalformedFileIsRefused(String name, String latin1, String problem) {
    assertThatThrownBy(() -> read(Chain.builder(), name, latin1.getBytes(ISO_8859_1)))
        .isInstanceOf(ChainException.class)
        .hasMessageContaining(problem);
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251, windows-1251, Тверь",
    "UTF-8, windows-1251, Тверь",
    "Shift_JIS, Shift_JIS, 表示",
    "UTF-16LE, UTF-16LE, x"
  })
  void aFileThatIsNotUtf8FollowsTheNamedEncoding(String saved, String named, String city)
      throws IOException {
    Chain.Builder builder =
        Chain.builder().valueEncoding(Charset.forName(named)).baseDirectory(folder);
    assertThat(read(builder, "p.properties", ("city=" + city).getBytes(saved)).properties())
        .containsEntry("city", city);
    assertThat(builder.addPipe("replacetokens propertiesfile=p.properties").build().apply("@city@"))
        .isEqualTo(city);
  }

  @Test
  void aGuessedEncodingThatLooksWrongGetsAWarning() throws IOException {
    List<Problem> warnings = new ArrayList<>();
    read(Chain.builder().warnings(warnings::add), "de.properties", "a=Grüße".getBytes(ISO_8859_1));
    read(
        Chain.builder().warnings(warnings::add),
        "ru.properties",
        "a=1\nb=Ново".getBytes("windows-1251"));
    assertThat(warnings).singleElement().asString().contains("ru.properties:2");
  }

  @Test
  void backticksQuoteAndSingleQuotesKeepAValueFromBeingExpanded() throws IOException {
    String text =
        "A=a\n"
            + "SINGLE='${A}@A@'\n"
            + "ESCAPED=\"\\${A}\"\n"
            + "DOUBLE=\"${A}\"\n"
            + "USER=${SINGLE}\n"
            + "TICKS=`\"x\" #1` # c\n"
            + "HALF=`a` b\n";
    Chain.Builder builder =
        read(Chain.builder().baseDirectory(folder), "a.env", text.getBytes(UTF_8));

    assertThat(
            builder
                .copy()
                .addPipe("expandproperties recursive=true relaxed=true")
                .build()
                .apply("${single} ${ESCAPED} ${DOUBLE} ${USER} ${TICKS} ${HALF}"))
        .isEqualTo("${A}@A@ ${A} a ${A}@A@ \"x\" #1 `a` b");
    assertThat(
            builder
                .property("SINGLE", "${A}!")
                .addPipe("expandproperties recursive=true")
                .build()
                .apply("${SINGLE}"))
        .as("another value of that name")
        .isEqualTo("a!");
    assertThat(
            Chain.builder()
                .baseDirectory(folder)
                .addPipe("replacetokens propertiesfile=a.env recursive=true")
                .build()
                .apply("@SINGLE@"))
        .isEqualTo("${A}@A@");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '~',
      textBlock =
          """
          a.ini        ¦ ~a=1\n[db]\nhost=x~      ¦ a.ini:2: the file is read as properties, and this looks like a section
          a.conf       ¦ ~a=1\nexport B=2~        ¦ a.conf:2: the file is read as properties, and this looks like a line of a .env
          vars         ¦ ~A="x y"~                ¦ .env file
          a.txt        ¦ ~db:\n  host: x\n~       ¦ like YAML
          a.txt        ¦ ~{\n"a": 1\n}~           ¦ like JSON
          a.properties ¦ ~a="x"\nb[0]=1\nc=[d]\ne=\\\n[f]~ ¦
          """)
  void propertiesThatLookLikeSomethingElseGetAWarning(String name, String text, String warning)
      throws IOException {
    List<Problem> warnings = new ArrayList<>();
    read(Chain.builder().warnings(warnings::add), name, text.getBytes(UTF_8));

    assertThat(warnings)
        .hasSize(warning == null ? 0 : 1)
        .allMatch(problem -> problem.toString().contains(warning));
  }
}
