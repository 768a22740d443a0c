package org.filterchain.tasks.build;

import java.io.IOException;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;

/**
 * Implements {@code fixlastline} for {@code concat}. As in Ant, it appends the line ending to a
 * part unless the part already ends with exactly that ending.
 */
record FixLastLine(Block ending) implements FilterProvider, Rewriter {
  private static final String NAME = "fixlastline";

  static Chain chain(String ending) {
    return Chain.builder(Registry.builder().add(new FixLastLine(Block.of(ending))).build())
        .addPipe(NAME)
        .build();
  }

  @Override
  public Declaration declaration() {
    return Declaration.of(NAME, "Ends the last line.");
  }

  @Override
  public Filter filter(Settings settings) {
    return Filter.of(this);
  }

  @Override
  public int rewrite(Block text, boolean last, Output out) throws IOException {
    int tail = Math.max(0, text.length() - ending.length());
    out.write(text, 0, last ? text.length() : tail);
    if (last && !text.startsWith(ending, tail)) {
      out.write(ending);
    }
    return last ? text.length() : tail;
  }
}
