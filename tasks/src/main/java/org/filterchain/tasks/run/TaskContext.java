package org.filterchain.tasks.run;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.filterchain.Text;
import org.filterchain.tasks.disk.Disk;
import org.filterchain.tasks.disk.PipeRecorder;
import org.jspecify.annotations.Nullable;

/**
 * What all the files of a task share.
 *
 * @param pipes null if no pipe has to be read twice
 * @param keepNewer how much older than its source a destination may be and still be kept; null if
 *     modification times are not compared
 */
public record TaskContext(
    FilterPipeline pipeline,
    Disk disk,
    @Nullable PipeRecorder pipes,
    TaskReporter reporter,
    @Nullable Duration keepNewer) {

  /** Opens a file's content. */
  public InputStream open(Path file) throws IOException {
    Path content = disk.contentOf(file);
    return pipes != null ? pipes.open(content) : Files.newInputStream(content);
  }

  /** Returns a file's text, before it is filtered. */
  public Text text(Path file) throws IOException {
    boolean readsDirectly =
        disk.contentOf(file).equals(file) && (pipes == null || !PipeRecorder.isPipe(file));
    return readsDirectly ? pipeline.decode(file) : pipeline.decode(open(file), file);
  }

  TaskContext withPipes(PipeRecorder recorder) {
    return new TaskContext(pipeline, disk, recorder, reporter, keepNewer);
  }

  /**
   * Wraps a result so that it reports the bytes read. It is returned as it is if nobody listens,
   * the input's size is unknown, or the destination is a terminal or a pipe.
   */
  Text withProgress(Text result, Path destination) {
    if (!reporter.wantsBytesRead()) {
      return result;
    }
    boolean isStream = Files.exists(destination) && !Files.isRegularFile(destination);
    long size = 0;
    try {
      if (isStream && !destination.toRealPath().toString().equals("/dev/null")) {
        return result;
      }
      for (Path file : result.files()) {
        if (!Files.isRegularFile(file)) {
          return result;
        }
        size += Files.size(file);
      }
    } catch (IOException e) {
      // A pipe has no real path. If an input file is gone, the read reports that.
      return result;
    }
    long total = size;
    return total == 0
        ? result
        : result.reportingTo(done -> reporter.bytesRead(Math.min(done, total), total));
  }
}
