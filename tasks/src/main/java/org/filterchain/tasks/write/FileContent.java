package org.filterchain.tasks.write;

import java.io.IOException;
import java.io.OutputStream;

/** Produces the bytes that a file is to hold. */
@FunctionalInterface
public interface FileContent {
  /** Writes all the bytes. */
  void writeTo(OutputStream out) throws IOException;
}
