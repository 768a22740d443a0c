package org.filterchain.filters;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.testkit.streams.ShortReads;

/**
 * Runs a chain on its whole input and then byte by byte, checks that both runs agree, and returns
 * the output or the error message.
 */
public final class ChainResults {
  private ChainResults() {}

  public static String of(String pipe, String input) {
    return of(Chain.builder().addPipe(pipe), "in", input);
  }

  public static String of(Chain.Builder builder, String name, String input) {
    Chain chain = builder.build();

    String whole = read(chain.apply(Text.of(new StringReader(input), name)));
    assertThat(read(chain.apply(Text.of(new ShortReads(input, 1), UTF_8, name)))).isEqualTo(whole);
    return whole;
  }

  private static String read(Text text) {
    try {
      return text.read();
    } catch (IOException e) {
      return e.getMessage();
    }
  }
}
