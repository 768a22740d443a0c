package org.filterchain.engine;

import java.io.IOException;
import java.util.Optional;
import org.filterchain.text.Source;

/** Where a run's input comes from. */
public interface InputOrigin {
  /** Returns the name for messages. */
  String name();

  /**
   * Returns the total size of the input's files; 0 if it has none, or one is not a regular file.
   */
  long size();

  /** Opens the input again from its start; empty if it can be read only once. */
  Optional<Source> reopen() throws IOException;
}
