package org.filterchain.engine.watching;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32;
import org.filterchain.text.Block;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/** Compares a chain's input with its result, by their lengths and checksums. */
final class ChangeDetector extends ForwardingSource {
  /** Unless the answer has to be exact, a longer input counts as changed without being compared. */
  private static final int COMPARED = 4 << 20;

  private final boolean exact;
  private final Sum before = new Sum();
  private final Sum after = new Sum();
  private boolean ended;

  private final class Sum extends OutputStream {
    final CRC32 checksum = new CRC32();
    long length;

    @Override
    public void write(int value) {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int count) {
      length += count;
      if (exact || length <= COMPARED) {
        checksum.update(bytes, from, count);
      }
    }
  }

  ChangeDetector(Source input, boolean exact) {
    super(input);
    this.exact = exact;
  }

  /** Returns the result of some stages on this input, which tells at its end if it differs. */
  Source around(StreamWatcher.StageOpener stages, Runnable ifChanged) throws IOException {
    Source result = stages.open(this);
    return () -> {
      Block block = result.read();
      if (block != null) {
        block.writeTo(after);
      } else if (isChanged()) {
        ifChanged.run();
      }
      return block;
    };
  }

  private boolean isChanged() throws IOException {
    // The stages may have stopped just where their result is all that they have read.
    while (exact && !ended && !differs()) {
      read();
    }
    return differs() || (!exact && before.length > COMPARED);
  }

  private boolean differs() {
    return before.length != after.length || before.checksum.getValue() != after.checksum.getValue();
  }

  @Override
  public @Nullable Block read() throws IOException {
    Block block = inner.read();
    ended = block == null;
    if (block != null) {
      block.writeTo(before);
    }
    return block;
  }

  @Override
  public void expectTailOnly(long lines) throws IOException {
    if (!exact) {
      inner.expectTailOnly(lines);
    }
  }
}
