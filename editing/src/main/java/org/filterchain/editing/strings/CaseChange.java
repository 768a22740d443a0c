package org.filterchain.editing.strings;

import java.io.IOException;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.filterchain.spi.StringFilter;
import org.filterchain.text.Block;
import org.filterchain.text.Rewriter;
import org.filterchain.text.StreamContext;

/**
 * Converts the case of letters. That does not depend on where lines end, so a whole block of lines
 * is converted at once.
 */
record CaseChange(UnaryOperator<String> change, StreamContext context)
    implements StringFilter.Editor {
  static StringFilter filter(UnaryOperator<String> change) {
    return StringFilter.withIndependentTokens(context -> new CaseChange(change, context));
  }

  @Override
  public Block edit(Block token) throws IOException {
    if (!token.isAscii()) {
      // In an unknown encoding, a byte that looks like a letter may be half of a character.
      context.requireUtf8();
    }
    return Block.of(change.apply(token.toString()));
  }

  @Override
  public Optional<Rewriter> overLines() {
    return Optional.of(
        (lines, last, out) -> {
          out.write(edit(lines));
          return lines.length();
        });
  }
}
