package org.filterchain.ant.hosting;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import org.filterchain.text.FilterException;

/** Wraps a chain's reader, and rewords its failures with {@link HostMessages}. */
public final class RewordingReader extends FilterReader {
  public RewordingReader(Reader filtered) {
    super(filtered);
  }

  @Override
  public int read() throws IOException {
    try {
      return in.read();
    } catch (FilterException e) {
      throw reworded(e);
    }
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    try {
      return in.read(buffer, offset, length);
    } catch (FilterException e) {
      throw reworded(e);
    }
  }

  private static FilterException reworded(FilterException failure) {
    return new FilterException(
        failure.problems().stream().map(HostMessages::reword).toList(), failure.getCause());
  }
}
