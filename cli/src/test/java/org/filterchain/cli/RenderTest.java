package org.filterchain.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenderTest extends CommandTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '~',
      textBlock =
          """
          none ¦ ${V|base64} ${V | uppercase | urlencode} ¦ YTogJ2In A%3A%20%27B%27
          none ¦ ${U:-a|b} ${U:-a b | urlencode} ${HOST:+x|uppercase} [${U:+x|uppercase}] ¦ a|b a%20b X []
          json ¦ {"a": $V, "b": ${V|raw}} ¦ {"a": "a: 'b'", "b": a: 'b'}
          yaml ¦ - A=$V/$HOST # c ¦ - "A=a: 'b'/h" # c
          yaml ¦ ${V}.x: [1$V, b] ¦ "a: 'b'.x": ["1a: 'b'", b]
          dotenv ¦ A=$own:$V # c ¦ A="$own:a: 'b'" # c
          sql ¦ DO $$ BEGIN f('$V.', 'x${D}y'); END $$; ¦ DO $$ BEGIN f('a: ''b''.', 'x'¶'$'¶'$'¶''¶'y'); END $$;
          """)
  void fills(String format, String template, String result) {
    environment.putAll(Map.of("V", "a: 'b'", "D", "$$"));
    assertThat(run(template, "render", "--escape", format)).as(err).isZero();
    assertThat(out).isEqualTo(result.replace('¶', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '~',
      textBlock =
          """
          none ¦ $HSOT ¦ Did you mean "HOST"? Define it, or name the prefixes to fill with --only
          none ¦ ${V|scriptfilter} ¦ but not "scriptfilter"
          none ¦ ${V|replacestring} ¦ but not "replacestring"
          none ¦ ${V|sortfilter} ¦ but not "sortfilter"
          none ¦ ${V|org.filterchain.tokens.editing.Trim} ¦ but not
          yaml ¦ a: b$V¶  more ¦ put the whole scalar in double quotes
          yaml ¦ a: b¶  more$V ¦ put the whole scalar in double quotes
          dotenv ¦ A=a\\ $V ¦ put the whole value in double quotes
          sql ¦ SELECT $$it's $V $$ ¦ between dollar quotes
          sql ¦ AS $$ return '$V' $$ LANGUAGE plpython3u; ¦ not written in SQL
          """)
  void refuses(String format, String template, String problem) {
    environment.put("V", "a: 'b'");
    assertThat(run(template.replace('¶', '\n'), "render", "--escape", format)).isEqualTo(3);
    assertThat(err).contains(problem);
  }

  @Test
  void aTreeLosesTheEndingsOfTemplatesAndCanBeChecked() throws IOException {
    write("in/a.json.envsubst", "{\"a\": $HOST, \"b\": \"$B\"}");
    write("in/sub/.env.template", "A=$HOST\n");
    assertThat(run("", "render", "@in", "@out")).isEqualTo(3);
    assertThat(folder.resolve("out")).doesNotExist();
    assertThat(run("", "render", "--only", "HO", "--check", "@in", "@out")).isEqualTo(1);
    assertThat(run("", "render", "--no-strict", "@in", "@out")).isZero();
    assertThat(folder.resolve("out/a.json")).hasContent("{\"a\": \"h\", \"b\": \"$B\"}");
    assertThat(folder.resolve("out/sub/.env")).hasContent("A=h");
    assertThat(run("", "render", "--only", "HO", "--check", "@in", "@out")).isZero();
    assertThat(run("", "render", "@in")).isEqualTo(2);
  }
}
