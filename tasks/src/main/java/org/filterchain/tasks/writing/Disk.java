package org.filterchain.tasks.writing;

import java.io.Closeable;

/** What the writes of one task share. Closing it deletes their temporary files. */
public record Disk(Temporaries temporaries, AccessLists lists, Cores cores) implements Closeable {
  /** Starts a task. */
  public Disk() {
    this(new Temporaries(), new AccessLists(), new Cores());
  }

  @Override
  public void close() {
    temporaries.close();
  }
}
