package org.filterchain.tasks.writing;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.filterchain.messages.FileNames;

/** The temporary files of one task. They are deleted when it ends, and when the JVM is told to. */
public final class Temporaries implements Closeable {
  private final Set<Path> files = ConcurrentHashMap.newKeySet();
  private final Thread hook = new Thread(this::abandon, "filterchain-cleanup");

  /** Writers share it. Shutdown takes it alone, so it waits for a step that must not be cut. */
  private final ReadWriteLock lock = new ReentrantReadWriteLock();

  private boolean abandoned;
  private boolean hooked;

  /** A step that shutdown does not interrupt. */
  public interface Step<T> {
    /** Takes the step. */
    T take() throws IOException;
  }

  /** Starts a task. */
  public Temporaries() {
    try {
      Runtime.getRuntime().addShutdownHook(hook);
      hooked = true;
    } catch (IllegalStateException e) {
      // The task itself runs in a shutdown hook, which the JVM waits for.
      hooked = false;
    }
  }

  /** Creates a file by a step, and remembers to delete it. */
  public <T> T create(Path file, Step<T> step) throws IOException {
    return uninterrupted(
        () -> {
          // Noted first, for a step may fail when the file is there already.
          files.add(file);
          return step.take();
        });
  }

  <T> T uninterrupted(Step<T> step) throws IOException {
    lock.readLock().lock();
    try {
      if (abandoned) {
        throw new InterruptedIOException("interrupted");
      }
      return step.take();
    } finally {
      lock.readLock().unlock();
    }
  }

  /** Forgets a file that has been renamed, or must be kept. */
  void forget(Path file) {
    files.remove(file);
  }

  void delete(Path file) throws IOException {
    if (files.contains(file)) {
      if (Files.exists(file, NOFOLLOW_LINKS)) {
        Files.delete(file);
      }
      files.remove(file);
    }
  }

  private void abandon() {
    lock.writeLock().lock();
    try {
      abandoned = true;
      // In reverse order a folder comes after its files.
      for (Path file :
          files.stream().sorted(Comparator.comparing(Path::toString).reversed()).toList()) {
        try {
          delete(file);
        } catch (IOException e) {
          System.err.println(FileNames.shown(file) + ": this temporary file could not be deleted");
        }
      }
    } finally {
      lock.writeLock().unlock();
    }
  }

  @Override
  public void close() {
    if (!files.isEmpty()) {
      abandon();
    }
    try {
      hooked = hooked && !Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // Shutdown has begun, so the hook is running or about to.
      hooked = false;
    }
  }
}
