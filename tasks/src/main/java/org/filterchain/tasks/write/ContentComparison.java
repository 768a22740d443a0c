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
 * Compares new content with an existing file while the content is being produced. Nothing is stored
 * before the first difference, so an identical result causes no write at all. An instance serves
 * one comparison.
 */
public final class ContentComparison implements Closeable {
  private static final int CHUNK_SIZE = 128 * 1024;
  private final @Nullable SeekableByteChannel file;
  private final byte @Nullable [] existingBytes;
  private final Sink sink;
  private @Nullable OutputStream sinkStream;
  private ByteBuffer scratch = ByteBuffer.allocate(0);
  private long matchedLength;

  /** Opens the stream that receives content which differs. Closing the comparison closes it. */
  @FunctionalInterface
  public interface Sink {
    /** Called at most once. */
    OutputStream open() throws IOException;
  }

  /**
   * Opens a comparison.
   *
   * @param existing the file to compare with; null if there is none
   * @param existingBytes its bytes, if they have been read already
   */
  public ContentComparison(@Nullable Path existing, byte @Nullable [] existingBytes, Sink sink)
      throws IOException {
    this.file =
        existing == null || existingBytes != null || !Files.isReadable(existing)
            ? null
            : Files.newByteChannel(existing);
    this.existingBytes = existingBytes;
    this.sink = sink;
  }

  /** Returns whether the content differs from the file. If so, all of it has gone to the sink. */
  public boolean differs(FileContent content) throws IOException {
    content.writeTo(
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            if (sinkStream == null
                && readExisting(matchedLength, length)
                    .equals(ByteBuffer.wrap(bytes, offset, length))) {
              matchedLength += length;
            } else {
              (sinkStream != null ? sinkStream : openSinkAndCopyPrefix())
                  .write(bytes, offset, length);
            }
          }
        });
    if (sinkStream == null
        && ((file == null && existingBytes == null)
            || readExisting(matchedLength, 1).hasRemaining())) {
      openSinkAndCopyPrefix();
    }
    if (file != null) {
      // Windows cannot replace a file that is open.
      file.close();
    }
    return sinkStream != null;
  }

  /** Returns a range of the existing file, which is shorter than asked for at the file's end. */
  private ByteBuffer readExisting(long position, int length) throws IOException {
    if (existingBytes != null) {
      return ByteBuffer.wrap(
          existingBytes, (int) position, (int) Math.min(length, existingBytes.length - position));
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

  private OutputStream openSinkAndCopyPrefix() throws IOException {
    OutputStream out = sink.open();
    sinkStream = out;
    for (long copied = 0; copied < matchedLength; ) {
      ByteBuffer chunk = readExisting(copied, (int) Math.min(matchedLength - copied, CHUNK_SIZE));
      if (!chunk.hasRemaining()) {
        throw new IOException("it shrank while it was being compared");
      }
      byte[] bytes = new byte[chunk.remaining()];
      chunk.get(bytes);
      out.write(bytes);
      copied += bytes.length;
    }
    return out;
  }

  @Override
  public void close() throws IOException {
    try (file) {
      if (sinkStream != null) {
        sinkStream.close();
      }
    }
  }
}
