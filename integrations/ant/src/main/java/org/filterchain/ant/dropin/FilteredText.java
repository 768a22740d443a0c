package org.filterchain.ant.dropin;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import org.apache.tools.ant.Project;
import org.jspecify.annotations.Nullable;

/** The result of an {@link EngineFilter}, which behaves as a reader of Ant's does. */
public final class FilteredText extends Reader {
  private final EngineFilter filter;
  private final Reader in;
  private Project project;
  private @Nullable Reader filtered;

  /** The engine would reword it, and Ant treats each type in its own way. */
  private @Nullable Exception failureOfInput;

  FilteredText(EngineFilter filter, Reader in, Project project) {
    this.filter = filter;
    this.in = in;
    this.project = project;
  }

  /** Takes the project that uses the chain, which may have inherited it. Ant calls this. */
  public void setProject(Project user) {
    project = user;
  }

  @Override
  public int read() throws IOException {
    try {
      return filtered().read();
    } catch (IOException e) {
      throw original(e);
    }
  }

  /** Fills the array, since some tasks encode each read alone, and with a mark of its own. */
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
      throw original(e);
    }
  }

  private IOException original(IOException reworded) {
    if (failureOfInput instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    return failureOfInput instanceof IOException checked ? checked : reworded;
  }

  private Reader filtered() throws IOException {
    if (filtered == null) {
      filtered = filter.open(in, new Input(), project);
    }
    return filtered;
  }

  @Override
  public void close() throws IOException {
    (filtered != null ? filtered : in).close();
  }

  private final class Input extends FilterReader {
    Input() {
      super(FilteredText.this.in);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      try {
        return super.read(buffer, offset, length);
      } catch (IOException | RuntimeException e) {
        failureOfInput = e;
        throw e;
      }
    }
  }
}
