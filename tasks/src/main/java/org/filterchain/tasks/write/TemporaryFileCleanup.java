package org.filterchain.tasks.write;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.filterchain.messages.FileNames;
import org.filterchain.tasks.process.Invocation;

/**
 * Deletes a task's temporary files when the task ends or the JVM shuts down, as on Ctrl-C. The
 * task's threads keep running during a shutdown, so from then on new temporary files are refused.
 * Thread-safe.
 */
public final class TemporaryFileCleanup implements AutoCloseable {
  private final Set<Temporary> registered = ConcurrentHashMap.newKeySet();
  private final Thread shutdownHook = new Thread(this::cancelAll, "filterchain-cleanup");
  private volatile boolean cancelled;

  /** A file or folder that must not outlast its task. */
  public interface Temporary {
    /** Returns its path. */
    Path path();

    /**
     * Deletes it, and stops its owner from creating or using it later. Any thread may call this.
     */
    void cancel() throws IOException;
  }

  /** Installs a shutdown hook, which {@link #close} removes. */
  public TemporaryFileCleanup() {
    try {
      Runtime.getRuntime().addShutdownHook(shutdownHook);
    } catch (IllegalStateException e) {
      // Shutdown has begun. An application may run a task in a shutdown hook of its own, which the
      // JVM waits for, so that task may go on. The command has no such hook: the JVM could halt in
      // mid-task and leave its temporary files behind.
      cancelled = Invocation.commandHome().isPresent();
    }
  }

  /** Registers a temporary file before it is created. This fails once the cleanup has begun. */
  public void register(Temporary temporary) throws InterruptedIOException {
    // Adding before reading the flag closes the race with cancelAll, which sets the flag first:
    // either this thread sees the flag, or cancelAll sees the temporary file.
    registered.add(temporary);
    if (cancelled) {
      registered.remove(temporary);
      throw cancellation();
    }
  }

  void unregister(Temporary temporary) {
    registered.remove(temporary);
  }

  /** Returns the exception for an operation that is attempted after the cancellation. */
  public static InterruptedIOException cancellation() {
    return new InterruptedIOException("interrupted");
  }

  private void cancelAll() {
    cancelled = true;
    for (Temporary temporary : registered) {
      try {
        temporary.cancel();
      } catch (IOException e) {
        System.err.println(
            FileNames.forMessage(temporary.path()) + ": this temporary file could not be deleted");
      }
    }
  }

  @Override
  public void close() {
    cancelAll();
    try {
      Runtime.getRuntime().removeShutdownHook(shutdownHook);
    } catch (IllegalStateException e) {
      // Shutdown has begun, so the hook is running or about to.
    }
  }
}
