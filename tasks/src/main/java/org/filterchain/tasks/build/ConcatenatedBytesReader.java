package org.filterchain.tasks.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Iterator;

/** Reads files one after another, with one character for each byte. Each is opened when needed. */
final class ConcatenatedBytesReader extends Reader {
  private final Iterator<Path> files;
  private final ProjectState project;
  private Reader current = Reader.nullReader();

  ConcatenatedBytesReader(Iterator<Path> files, ProjectState project) {
    this.project = project;
    this.files = files;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int count = current.read(buffer, offset, length);
    while (count < 0 && files.hasNext()) {
      current.close();
      current = new InputStreamReader(project.open(files.next()), ISO_8859_1);
      count = current.read(buffer, offset, length);
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    current.close();
  }
}
