package org.filterchain.tasks.run;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.filterchain.Text;
import org.filterchain.encoding.BinaryDetector;
import org.filterchain.tasks.paths.FileProblems;
import org.filterchain.tasks.paths.FileStat;
import org.filterchain.tasks.paths.ResolvedPath;
import org.filterchain.tasks.paths.SmallFiles;
import org.filterchain.tasks.plan.Transfer;
import org.filterchain.tasks.walk.TreeEntry;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/**
 * A source file, opened for one pass. A small file is read once, and is then checked for binary
 * content, filtered and compared in memory.
 *
 * @param bytes its whole content, if that is in memory
 * @param stat taken before it was read; null if it is not a regular file, or if no stat was taken
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and a copy would be costly.
record SourceFile(
    TreeEntry entry, byte @Nullable [] bytes, @Nullable FileStat stat, TaskContext context) {
  private static final int MAX_IN_MEMORY_SIZE = 512 * 1024;

  /**
   * Checks that a source is still the file that the walk saw, and reads it if it is small. A small
   * file that is edited in place is only read, with no stat call: most such files do not change,
   * and the write checks those that do.
   */
  static SourceFile open(Transfer transfer, TaskContext context) throws FilterException {
    TreeEntry entry = transfer.source();
    Path path = entry.path();
    if (!context.disk().contentOf(path).equals(path)) {
      return new SourceFile(entry, null, null, context);
    }
    try {
      boolean small = entry.isRegularFile() && entry.size() <= MAX_IN_MEMORY_SIZE;
      FileStat stat = small && transfer.isInPlace() ? null : statAndVerify(transfer, path);
      byte[] bytes = small ? SmallFiles.read(path, entry.size()) : null;
      if (bytes == null && small && stat == null) {
        stat = statAndVerify(transfer, path);
      }
      return new SourceFile(entry, bytes, stat, context);
    } catch (IOException e) {
      throw FileProblems.failure(path, "read", e);
    }
  }

  private static @Nullable FileStat statAndVerify(Transfer transfer, Path path) throws IOException {
    FileStat stat = FileStat.of(transfer.from().path());
    // If the file key is the one that the walk saw, no symlink can have redirected the path.
    if (stat.fileKey() == null || !stat.fileKey().equals(transfer.source().fileKey())) {
      transfer.from().checkNotRedirected(path);
    }
    if (!stat.isRegular() && transfer.source().kind() != TreeEntry.Kind.NAMED_FILE) {
      throw ResolvedPath.redirected(path);
    }
    return stat.isRegular() ? stat : null;
  }

  Path path() {
    return entry.path();
  }

  boolean isRegular() {
    return bytes != null || stat != null || Files.isRegularFile(context.disk().contentOf(path()));
  }

  /** Only a regular file is checked for binary content, since the check would consume a pipe. */
  boolean isSkippedAsBinary() throws IOException {
    if (!context.pipeline().skipsBinary()) {
      return false;
    }
    if (entry.isDeclaredBinary()) {
      return true;
    }
    Charset encoding = context.pipeline().inputEncoding();
    return bytes != null
        ? BinaryDetector.isBinary(bytes, bytes.length, encoding)
        : isRegular() && Text.isBinary(context.disk().contentOf(path()), encoding);
  }

  Text text() throws IOException {
    return bytes != null
        ? context.pipeline().decode(new ByteArrayInputStream(bytes), path())
        : context.text(path());
  }

  void copyTo(OutputStream out) throws IOException {
    if (bytes != null) {
      out.write(bytes);
      return;
    }
    InputStream in;
    try {
      in = context.open(path());
    } catch (IOException e) {
      throw FileProblems.failure(path(), "read", e);
    }
    try (in) {
      in.transferTo(out);
    }
  }
}
