package org.filterchain.tasks;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.filterchain.tasks.disk.PipeRecorder;

/**
 * Lets pipes and devices be read more than once, as by a dry run and then by the real one. What is
 * read of each is kept in a private temporary file until this is closed. Thread-safe.
 */
public final class Pipes implements Closeable {
  final PipeRecorder recorder = new PipeRecorder();

  /** Starts without any. */
  public Pipes() {}

  /** Opens any file from its start. A pipe is opened only when it is first read. */
  public InputStream open(Path file) throws IOException {
    return recorder.open(file);
  }

  /** Closes the pipes, and deletes what was kept. */
  @Override
  public void close() throws IOException {
    recorder.close();
  }
}
