package org.filterchain.tasks.write;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/**
 * Collects a result in memory, and moves to a private temporary file only if it grows large. So a
 * small result with secrets never touches the disk, and needs no writable folder.
 */
final class Spool extends OutputStream {
  private static final int MAX_BYTES_IN_MEMORY = 8 << 20;

  private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
  private @Nullable FileChannel file;

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    if (file == null && length <= MAX_BYTES_IN_MEMORY - memory.size()) {
      memory.write(bytes, from, length);
      return;
    }
    if (file == null) {
      file = AnonymousFile.open();
    }
    Channels.newOutputStream(file).write(bytes, from, length);
  }

  void copyTo(OutputStream out) throws IOException {
    memory.writeTo(out);
    if (file != null) {
      Channels.newInputStream(file.position(0)).transferTo(out);
    }
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
