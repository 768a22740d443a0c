package org.filterchain.tasks.write;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.filterchain.messages.FileNames;
import org.filterchain.tasks.process.Invocation;

/**
 * Cancels the temporary files of a task when it ends, or when the JVM is told to, as by Ctrl-C. The
 * task's threads go on running during a shutdown, so afterwards it refuses new ones. Thread-safe.
 */
public final class TemporaryFileCleanup implements AutoCloseable {
  private final Set<Temporary> open = ConcurrentHashMap.newKeySet();
  private final Thread hook = new Thread(this::cancelAll, "filterchain-cleanup");
  private volatile boolean cancelled;

  /** Something on the disk that must not outlast its task. */
  public interface Temporary {
    /** Returns where it is. */
    Path path();

    /** Deletes it, and keeps its owner from creating or using it. Any thread may call this. */
    void cancel() throws IOException;
  }

  /** Starts to watch for a shutdown. */
  public TemporaryFileCleanup() {
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException e) {
      // Shutdown has begun. A program may run a task in a hook of its own, which the JVM waits for.
      // The command does not, so it would be stopped with its temporary files in place.
      cancelled = Invocation.commandHome().isPresent();
    }
  }

  /** Takes a temporary that is not created yet. */
  public void register(Temporary temporary) throws InterruptedIOException {
    // Either this sees the flag, or cancelAll sees the temporary.
    open.add(temporary);
    if (cancelled) {
      open.remove(temporary);
      throw cancellation();
    }
  }

  void unregister(Temporary temporary) {
    open.remove(temporary);
  }

  /** Returns the failure of a step that comes after the cancellation. */
  public static InterruptedIOException cancellation() {
    return new InterruptedIOException("interrupted");
  }

  private void cancelAll() {
    cancelled = true;
    for (Temporary temporary : open) {
      try {
        temporary.cancel();
      } catch (IOException e) {
        System.err.println(
            FileNames.shown(temporary.path()) + ": this temporary file could not be deleted");
      }
    }
  }

  @Override
  public void close() {
    cancelAll();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // Shutdown has begun, so the hook is running or about to.
    }
  }
}
