package org.filterchain.tasks;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.filterchain.Text;
import org.filterchain.encoding.Binary;
import org.filterchain.tasks.disk.SmallFiles;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/**
 * A source file, for one pass over it. A small one is read once, and is then probed, filtered and
 * compared in memory.
 *
 * @param bytes its whole content, if that is at hand
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and a copy is what it avoids.
record Input(Path path, byte @Nullable [] bytes, TaskSettings settings) {
  private static final int SMALL = 512 * 1024;

  static Input of(Entry source, TaskSettings settings) throws FilterException {
    Path path = source.path();
    BasicFileAttributes seen = source.regular();
    if (seen == null || seen.size() > SMALL || !settings.content(path).equals(path)) {
      return new Input(path, null, settings);
    }
    try {
      return new Input(path, SmallFiles.read(path, (int) seen.size()), settings);
    } catch (IOException e) {
      throw Problems.failure(path, "read", e);
    }
  }

  boolean isRegular() {
    return bytes != null || Files.isRegularFile(path);
  }

  /** Only a regular file is probed, for a probe would use up a pipe. */
  boolean looksBinary() throws IOException {
    if (bytes != null) {
      return Binary.isBinary(bytes, bytes.length, settings.inputEncoding());
    }
    Path content = settings.content(path);
    return Files.isRegularFile(content) && Text.isBinary(content, settings.inputEncoding());
  }

  Text text() throws IOException {
    return bytes != null
        ? settings.text(new ByteArrayInputStream(bytes), path)
        : settings.text(path);
  }

  void copyTo(OutputStream out) throws IOException {
    if (bytes != null) {
      out.write(bytes);
      return;
    }
    InputStream in;
    try {
      in = settings.open(path);
    } catch (IOException e) {
      throw Problems.failure(path, "read", e);
    }
    try (in) {
      in.transferTo(out);
    }
  }
}
