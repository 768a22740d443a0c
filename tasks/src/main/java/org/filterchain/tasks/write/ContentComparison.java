package org.filterchain.tasks.write;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Compares one body with an existing file. Nothing is stored until they differ, so a result that is
 * identical costs no write at all.
 */
public final class ContentComparison implements Closeable {
  private final @Nullable SeekableByteChannel file;
  private final byte @Nullable [] content;
  private final Sink sink;
  private @Nullable OutputStream diverged;
  private ByteBuffer scratch = ByteBuffer.allocate(0);
  private long same;

  /** Opens the stream that takes a result that differs. It is closed with the comparison. */
  @FunctionalInterface
  public interface Sink {
    /** Called at most once. */
    OutputStream open() throws IOException;
  }

  /**
   * Opens a comparison.
   *
   * @param existing the file; null if there is none
   * @param content its bytes, if they have been read already
   */
  public ContentComparison(@Nullable Path existing, byte @Nullable [] content, Sink sink)
      throws IOException {
    this.file =
        existing == null || content != null || !Files.isReadable(existing)
            ? null
            : Files.newByteChannel(existing);
    this.content = content;
    this.sink = sink;
  }

  /** Returns whether a body differs from the file; if so, all of it has gone to the sink. */
  public boolean differs(FileContent body) throws IOException {
    body.writeTo(
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            if (diverged == null
                && existing(same, length).equals(ByteBuffer.wrap(bytes, offset, length))) {
              same += length;
            } else {
              (diverged != null ? diverged : diverge()).write(bytes, offset, length);
            }
          }
        });
    if (diverged == null
        && ((file == null && content == null) || existing(same, 1).hasRemaining())) {
      diverge();
    }
    if (file != null) {
      // Windows replaces no file that is open.
      file.close();
    }
    return diverged != null;
  }

  /** Returns some of the file's bytes; fewer at its end. */
  private ByteBuffer existing(long position, int length) throws IOException {
    if (content != null) {
      return ByteBuffer.wrap(
          content, (int) position, (int) Math.min(length, content.length - position));
    }
    if (file == null) {
      return scratch;
    }
    scratch =
        scratch.capacity() < length ? ByteBuffer.allocate(length) : scratch.clear().limit(length);
    file.position(position);
    for (int count = 0; scratch.hasRemaining() && count >= 0; ) {
      count = file.read(scratch);
    }
    return scratch.flip();
  }

  private OutputStream diverge() throws IOException {
    OutputStream out = sink.open();
    diverged = out;
    for (long copied = 0; copied < same; ) {
      ByteBuffer start = existing(copied, (int) Math.min(same - copied, 1 << 17));
      if (!start.hasRemaining()) {
        throw new IOException("it shrank while it was being compared");
      }
      byte[] bytes = new byte[start.remaining()];
      start.get(bytes);
      out.write(bytes);
      copied += bytes.length;
    }
    return out;
  }

  @Override
  public void close() throws IOException {
    try (file) {
      if (diverged != null) {
        diverged.close();
      }
    }
  }
}
