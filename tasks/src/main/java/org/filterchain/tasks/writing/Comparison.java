package org.filterchain.tasks.writing;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Compares what is written with an existing file. Nothing is stored until they differ, so a result
 * that is identical costs no write at all.
 */
public final class Comparison extends OutputStream {
  private final @Nullable SeekableByteChannel existing;
  private final Sink sink;
  private @Nullable OutputStream diverged;
  private ByteBuffer scratch = ByteBuffer.allocate(0);
  private long same;

  /** Opens the stream that takes a result that differs. The caller closes that stream. */
  @FunctionalInterface
  public interface Sink {
    /** Called at most once. */
    OutputStream open() throws IOException;
  }

  private Comparison(@Nullable SeekableByteChannel existing, Sink sink) {
    this.existing = existing;
    this.sink = sink;
  }

  /**
   * Returns whether a body differs from a file; if so, all of it has gone to the sink.
   *
   * @param file the file; null if there is none
   */
  public static boolean differs(Body body, @Nullable Path file, Sink sink) throws IOException {
    try (SeekableByteChannel existing =
        file == null || !Files.isReadable(file) ? null : Files.newByteChannel(file)) {
      Comparison comparison = new Comparison(existing, sink);
      body.writeTo(comparison);
      if (comparison.diverged == null && (existing == null || existing.size() != comparison.same)) {
        comparison.diverge();
      }
      return comparison.diverged != null;
    }
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (diverged == null
        && existing != null
        && readNext(existing, length).equals(ByteBuffer.wrap(bytes, offset, length))) {
      same += length;
    } else {
      (diverged != null ? diverged : diverge()).write(bytes, offset, length);
    }
  }

  private ByteBuffer readNext(SeekableByteChannel file, int length) throws IOException {
    scratch =
        scratch.capacity() < length ? ByteBuffer.allocate(length) : scratch.clear().limit(length);
    int count = 0;
    while (scratch.hasRemaining() && count >= 0) {
      count = file.read(scratch);
    }
    return scratch.flip();
  }

  private OutputStream diverge() throws IOException {
    OutputStream out = sink.open();
    diverged = out;
    if (existing != null) {
      existing.position(0);
      for (long left = same; left > 0; left -= scratch.limit()) {
        if (!readNext(existing, (int) Math.min(left, 1 << 17)).hasRemaining()) {
          throw new IOException("it shrank while it was being compared");
        }
        out.write(scratch.array(), 0, scratch.limit());
      }
    }
    return out;
  }
}
