package org.filterchain.tasks.disk;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** What shows that a file has been written, replaced or given another mode. */
public final class Stamp {
  private final Path file;
  private final String names;
  private final Map<String, Object> attributes;

  private Stamp(Path file, String names) throws IOException {
    this.file = file;
    this.names = names;
    this.attributes = Files.readAttributes(file, names);
  }

  /** Returns a file's stamp, which is to be taken before the file is read. */
  public static Stamp of(Path file) throws IOException {
    // The change time also moves when this very task replaces or removes another hard link.
    boolean single =
        file.getFileSystem().supportedFileAttributeViews().contains("unix")
            && Files.getAttribute(file, "unix:nlink").equals(1);
    return new Stamp(
        file,
        single ? "unix:size,lastModifiedTime,fileKey,ctime" : "size,lastModifiedTime,fileKey");
  }

  /** Returns whether the file is still as it was. */
  public boolean isCurrent() throws IOException {
    return Files.exists(file) && Files.readAttributes(file, names).equals(attributes);
  }

  /** Fails if it is not. */
  public void check() throws IOException {
    if (!isCurrent()) {
      throw new FileSystemException(
          file.toString(),
          null,
          "it changed while it was being read, and is left as it is: stop what writes it, and run"
              + " again");
    }
  }
}
