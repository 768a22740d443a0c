package org.filterchain.tasks;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.filterchain.tasks.disk.PipeRecorder;

/**
 * Lets pipes and devices be read more than once, for example by a dry run and then by the real run.
 * The bytes read from each are kept in a private temporary file until this object is closed.
 * Thread-safe.
 *
 * @since 0.3.0
 */
public final class Pipes implements Closeable {
  final PipeRecorder recorder = new PipeRecorder();

  /** Creates an instance that has not read any pipe yet. */
  public Pipes() {}

  /** Opens a file of any type at its start. A pipe itself is not opened until the first read. */
  public InputStream open(Path file) throws IOException {
    return recorder.open(file);
  }

  /** Closes the pipes and deletes the temporary files. */
  @Override
  public void close() throws IOException {
    recorder.close();
  }
}
