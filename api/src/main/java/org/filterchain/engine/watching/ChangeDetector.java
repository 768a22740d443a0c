package org.filterchain.engine.watching;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32;
import org.filterchain.text.Block;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * Detects whether a chain changes its input, by comparing the length and CRC-32 of the input and
 * the result. It is itself the source from which the stages read.
 */
final class ChangeDetector extends ForwardingSource {
  /** Unless an exact answer is required, a longer input is assumed to have changed. */
  private static final int MAX_COMPARED_BYTES = 4 << 20;

  private final boolean exact;
  private final Digest inputDigest = new Digest();
  private final Digest resultDigest = new Digest();
  private boolean ended;

  private final class Digest extends OutputStream {
    final CRC32 checksum = new CRC32();
    long length;

    @Override
    public void write(int value) {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int count) {
      length += count;
      if (exact || length <= MAX_COMPARED_BYTES) {
        checksum.update(bytes, from, count);
      }
    }
  }

  ChangeDetector(Source input, boolean exact) {
    super(input);
    this.exact = exact;
  }

  /**
   * Opens the stages on this input and returns their result. When that ends, {@code ifChanged} is
   * run if it differed from the input.
   */
  Source openStages(StreamWatcher.StageOpener stages, Runnable ifChanged) throws IOException {
    Source result = stages.open(this);
    return () -> {
      Block block = result.read();
      if (block != null) {
        block.writeTo(resultDigest);
      } else if (isChanged()) {
        ifChanged.run();
      }
      return block;
    };
  }

  private boolean isChanged() throws IOException {
    // The stages may have stopped early after copying all that they read, as headfilter can. Any
    // input that is left then counts as a change.
    while (exact && !ended && !differs()) {
      read();
    }
    return differs() || (!exact && inputDigest.length > MAX_COMPARED_BYTES);
  }

  private boolean differs() {
    return inputDigest.length != resultDigest.length
        || inputDigest.checksum.getValue() != resultDigest.checksum.getValue();
  }

  @Override
  public @Nullable Block read() throws IOException {
    Block block = inner.read();
    ended = block == null;
    if (block != null) {
      block.writeTo(inputDigest);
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
