package org.filterchain.editing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.testkit.streams.ShortReads;

/** Runs a chain with several input block sizes, and checks that the result is always the same. */
final class ChainRunner {
  private ChainRunner() {}

  static String apply(Chain chain, String input) throws IOException {
    return apply(chain, input, null);
  }

  /** Presents the input as the file at a path, unless that is null. */
  static String apply(Chain chain, String input, String path) throws IOException {
    UnaryOperator<Text> locate =
        text -> path == null ? text : text.locatedAt(Path.of(path)).destinedFor(path);
    String whole = chain.apply(locate.apply(Text.of(input, "f"))).read();
    for (int size : new int[] {1, 3, 17}) {
      assertThat(chain.apply(locate.apply(Text.of(new ShortReads(input, size), "f"))).read())
          .as("%s in blocks of %d", chain, size)
          .isEqualTo(whole);
    }
    return whole;
  }

  /** In the tables, a semicolon stands for LF, and a tilde for CR. */
  static String text(String cell) {
    return cell == null ? "" : cell.replace(';', '\n').replace('~', '\r');
  }
}
