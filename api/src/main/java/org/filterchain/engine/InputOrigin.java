package org.filterchain.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.filterchain.text.Source;

/** Where a run's input comes from. */
public interface InputOrigin {
  /** Returns the name for messages. */
  String name();

  /** Returns the one file whose content this is, even if that is read from a copy. */
  default Optional<Path> originalFile() {
    return Optional.empty();
  }

  /**
   * Returns the total size of the input's files; 0 if it has none, or one is not a regular file.
   */
  long size();

  /** Returns whether a caller writes the input, and may flush it at any point. */
  default boolean isPushed() {
    return false;
  }

  /** Opens the input again from its start; empty if it can be read only once. */
  Optional<Source> reopen() throws IOException;
}
