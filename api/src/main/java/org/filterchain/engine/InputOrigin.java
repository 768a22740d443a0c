package org.filterchain.engine;

import java.io.IOException;
import java.util.Optional;
import org.filterchain.text.Source;

/** Where a run's input comes from. */
public interface InputOrigin {
  /** Returns the name for messages. */
  String name();

  /** Returns the size of its files; 0 if one is no regular file. */
  long size();

  /** Returns its text once more; nothing, if that is used up by reading. */
  Optional<Source> reopen() throws IOException;
}
