package org.filterchain.ant.dropin;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import org.apache.tools.ant.Project;
import org.jspecify.annotations.Nullable;

/**
 * The reader that an {@link EngineFilter} returns. It opens the filter at the first read, and fills
 * buffers and fails as Ant's own filter readers do. It is public so that Ant can call {@link
 * #setProject} by reflection.
 */
public final class EngineFilterReader extends Reader {
  private final EngineFilter filter;
  private final Reader in;
  private Project project;
  private @Nullable Reader filtered;

  /**
   * What the input threw, if anything. It is rethrown as it was, because the engine would wrap it
   * and Ant handles each type of exception differently.
   */
  private @Nullable Exception inputFailure;

  EngineFilterReader(EngineFilter filter, Reader in, Project project) {
    this.filter = filter;
    this.in = in;
    this.project = project;
  }

  /**
   * Sets the project that uses the chain, which can be a subproject that inherited it. Ant calls
   * this.
   */
  public void setProject(Project project) {
    this.project = project;
  }

  @Override
  public int read() throws IOException {
    try {
      return filtered().read();
    } catch (IOException e) {
      throw originalFailure(e);
    }
  }

  /**
   * Reads until the buffer is full or the text ends. Some tasks encode the result of each read
   * separately, so a short read could add a BOM in mid-file.
   */
  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    try {
      int total = 0;
      for (int count; total < length; total += count) {
        count = filtered().read(buffer, offset + total, length - total);
        if (count < 0) {
          return total == 0 ? -1 : total;
        }
      }
      return total;
    } catch (IOException e) {
      throw originalFailure(e);
    }
  }

  private IOException originalFailure(IOException fromEngine) {
    if (inputFailure instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    return inputFailure instanceof IOException checked ? checked : fromEngine;
  }

  private Reader filtered() throws IOException {
    if (filtered == null) {
      filtered = filter.open(in, new FailureRecordingInput(), project);
    }
    return filtered;
  }

  @Override
  public void close() throws IOException {
    (filtered != null ? filtered : in).close();
  }

  private final class FailureRecordingInput extends FilterReader {
    FailureRecordingInput() {
      super(EngineFilterReader.this.in);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      try {
        return super.read(buffer, offset, length);
      } catch (IOException | RuntimeException e) {
        inputFailure = e;
        throw e;
      }
    }
  }
}
