package org.filterchain.tasks.run;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.filterchain.Text;
import org.filterchain.encoding.Binary;
import org.filterchain.tasks.paths.FileProblems;
import org.filterchain.tasks.paths.ResolvedPath;
import org.filterchain.tasks.paths.SmallFiles;
import org.filterchain.tasks.paths.FileStat;
import org.filterchain.tasks.plan.Transfer;
import org.filterchain.tasks.walk.TreeEntry;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/**
 * A source file, for one pass over it. A small one is read once, and is then probed, filtered and
 * compared in memory.
 *
 * @param bytes its whole content, if that is in memory
 * @param stat how it was before it was read, if it is a regular file and that was asked
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and a copy is what it avoids.
record SourceFile(Path path, byte @Nullable [] bytes, @Nullable FileStat stat, TaskContext context) {
  private static final int SMALL = 512 * 1024;

  /**
   * Makes sure that a source is still what the walk saw, and reads it if it is small. A small file
   * that is edited costs only the read: most do not change, and a write checks those that do.
   */
  static SourceFile open(Transfer transfer, TaskContext context) throws FilterException {
    TreeEntry entry = transfer.source();
    Path path = entry.path();
    if (!context.disk().contentOf(path).equals(path)) {
      return new SourceFile(path, null, null, context);
    }
    try {
      boolean small = entry.isRegularFile() && entry.size() <= SMALL;
      FileStat stat = small && transfer.isInPlace() ? null : stampOf(transfer, path);
      byte[] bytes = small ? SmallFiles.read(path, entry.size()) : null;
      if (bytes == null && small && stat == null) {
        stat = stampOf(transfer, path);
      }
      return new SourceFile(path, bytes, stat, context);
    } catch (IOException e) {
      throw FileProblems.failure(path, "read", e);
    }
  }

  private static @Nullable FileStat stampOf(Transfer transfer, Path path) throws IOException {
    FileStat stat = FileStat.of(transfer.from().path());
    // If it is the very file that the walk saw, no link can have led elsewhere.
    if (stat.fileKey() == null || !stat.fileKey().equals(transfer.source().fileKey())) {
      transfer.from().checkNotRedirected(path);
    }
    if (!stat.isRegular() && transfer.source().kind() != TreeEntry.Kind.NAMED_FILE) {
      throw ResolvedPath.redirected(path);
    }
    return stat.isRegular() ? stat : null;
  }

  boolean isRegular() {
    return bytes != null || stat != null || Files.isRegularFile(context.disk().contentOf(path));
  }

  /** Only a regular file is probed, for a probe would use up a pipe. */
  boolean isSkippedAsBinary() throws IOException {
    if (!context.pipeline().skipsBinary()) {
      return false;
    }
    Charset encoding = context.pipeline().inputEncoding();
    return bytes != null
        ? Binary.isBinary(bytes, bytes.length, encoding)
        : isRegular() && Text.isBinary(context.disk().contentOf(path), encoding);
  }

  Text text() throws IOException {
    return bytes != null
        ? context.pipeline().decode(new ByteArrayInputStream(bytes), path)
        : context.text(path);
  }

  void copyTo(OutputStream out) throws IOException {
    if (bytes != null) {
      out.write(bytes);
      return;
    }
    InputStream in;
    try {
      in = context.open(path);
    } catch (IOException e) {
      throw FileProblems.failure(path, "read", e);
    }
    try (in) {
      in.transferTo(out);
    }
  }
}
