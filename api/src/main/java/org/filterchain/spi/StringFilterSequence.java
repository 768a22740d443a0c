package org.filterchain.spi;

import java.io.IOException;
import java.util.List;
import org.filterchain.text.Block;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/** String filters that edit a token one after the other. */
record StringFilterSequence(List<StringFilter> filters) implements StringFilter {
  @Override
  public Editor open(StreamContext context) throws IOException {
    Editors row = new Editors(filters.size());
    try {
      for (StringFilter filter : filters) {
        row.add(filter.open(context));
      }
      return row;
    } catch (IOException | RuntimeException e) {
      row.close();
      throw e;
    }
  }

  @Override
  public boolean hasIndependentTokens() {
    return filters.stream().allMatch(StringFilter::hasIndependentTokens);
  }

  private static final class Editors implements Editor {
    private final Editor[] editors;
    private int opened;

    Editors(int count) {
      editors = new Editor[count];
    }

    void add(Editor editor) {
      editors[opened++] = editor;
    }

    @Override
    public @Nullable Block edit(Block token) throws IOException {
      Block current = token;
      for (int i = 0; i < editors.length && current != null; i++) {
        current = editors[i].edit(current);
      }
      return current;
    }

    @Override
    public void close() throws IOException {
      if (opened > 0) {
        try {
          editors[--opened].close();
        } finally {
          close();
        }
      }
    }
  }
}
