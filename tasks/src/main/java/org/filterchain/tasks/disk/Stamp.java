package org.filterchain.tasks.disk;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** What shows that a file has been written, replaced or given another mode. */
public final class Stamp {
  private final Path file;
  private final Map<String, Object> attributes;

  private Stamp(Path file) throws IOException {
    this.file = file;
    this.attributes = attributes();
    // The change time also moves when this very task replaces or removes another hard link.
    if (!Objects.equals(attributes.remove("nlink"), 1)) {
      attributes.remove("ctime");
    }
  }

  /** Returns a file's stamp, which is to be taken before the file is read. */
  public static Stamp of(Path file) throws IOException {
    return new Stamp(file);
  }

  private Map<String, Object> attributes() throws IOException {
    boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
    return new HashMap<>(
        Files.readAttributes(
            file,
            unix
                ? "unix:size,lastModifiedTime,fileKey,ctime,nlink"
                : "size,lastModifiedTime,fileKey"));
  }

  /** Returns whether the file is still as it was. */
  public boolean isCurrent() throws IOException {
    try {
      return attributes().entrySet().containsAll(attributes.entrySet());
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  /** Fails if it is not. */
  public void check() throws IOException {
    if (!isCurrent()) {
      throw changed();
    }
  }

  /** Fails unless the file has some bytes, which were read before the stamp was taken. */
  public void checkHolds(byte[] content) throws IOException {
    if (!Arrays.equals(SmallFiles.read(file, content.length), content)) {
      throw changed();
    }
  }

  private FileSystemException changed() {
    return new FileSystemException(
        file.toString(),
        null,
        "it changed while it was being read, and is left as it is: stop what writes it, and run"
            + " again");
  }
}
