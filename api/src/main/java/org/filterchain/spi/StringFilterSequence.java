package org.filterchain.spi;

import java.io.IOException;
import java.util.List;
import org.filterchain.text.Block;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/** Passes each token through several string filters in order, until one of them drops it. */
record StringFilterSequence(List<StringFilter> filters) implements StringFilter {
  @Override
  public Editor open(StreamContext context) throws IOException {
    EditorSequence sequence = new EditorSequence(filters.size());
    try {
      for (StringFilter filter : filters) {
        sequence.add(filter.open(context));
      }
      return sequence;
    } catch (IOException | RuntimeException e) {
      sequence.close();
      throw e;
    }
  }

  @Override
  public boolean hasIndependentTokens() {
    return filters.stream().allMatch(StringFilter::hasIndependentTokens);
  }

  private static final class EditorSequence implements Editor {
    private final Editor[] editors;
    private int opened;

    EditorSequence(int count) {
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
