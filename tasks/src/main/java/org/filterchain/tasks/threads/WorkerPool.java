package org.filterchain.tasks.threads;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.filterchain.messages.FailureMessages;

/**
 * Processes as many files at once as there are CPUs, which also bounds the memory that their
 * filters hold. A thread that waits for an fsync gives its CPU permit to another thread, since a
 * file system can fsync many files in about the time of one.
 *
 * <p>The JDK's executors fail when a thread cannot be started. This pool continues with fewer
 * threads, or on the caller's thread alone.
 */
public final class WorkerPool {
  private static final int MAX_BLOCKED_THREADS = 32;
  private static final int MAX_GROUP_SIZE = 64;

  /** Groups stay small enough that there are at least this many, if there are enough items. */
  private static final int MIN_GROUPS = 100;

  /**
   * A thread may have a source, a destination, a temporary file and its folder open. An open folder
   * takes two descriptors.
   */
  private static final int DESCRIPTORS_PER_THREAD = 6;

  /** Descriptors left for the standard streams, the JDK's runtime image and the jars. */
  private static final int DESCRIPTORS_RESERVED = 24;

  private final int cpus = Runtime.getRuntime().availableProcessors();
  private final Semaphore cpuPermits = new Semaphore(cpus);
  private final Queue<Runnable> queue = new ConcurrentLinkedQueue<>();
  private final List<Thread> threads = new ArrayList<>();

  /** A worker whose number is at least this ends after its current group. Zero stops the pool. */
  private volatile int maxThreads =
      Math.min(cpus + MAX_BLOCKED_THREADS, threadsThatFitTheFileLimit());

  /** Receives the result for one item. */
  @FunctionalInterface
  public interface Receiver<T, R> {
    /** Is called on the caller's thread. An exception stops the work. */
    void accept(T item, R result) throws IOException;
  }

  private WorkerPool() {}

  /** Applies a function to all items in parallel, and hands over the results in their order. */
  public static <T, R> void map(List<T> items, Function<T, R> work, Receiver<T, R> receiver)
      throws IOException {
    if (items.size() == 1) {
      receiver.accept(items.get(0), work.apply(items.get(0)));
    } else if (!items.isEmpty()) {
      new WorkerPool().run(items, work, receiver);
    }
  }

  /**
   * Runs an action that blocks on the disk. On a pool thread, another may use the CPU meanwhile.
   */
  public static void blocking(IoAction action) throws IOException {
    if (Thread.currentThread() instanceof Worker worker) {
      worker.runWithoutCpuPermit(action);
    } else {
      action.run();
    }
  }

  private <T, R> void run(List<T> items, Function<T, R> work, Receiver<T, R> receiver)
      throws IOException {
    // Items are handed out in groups, as waking a thread for each small file would cost as much as
    // the work.
    int groupSize = Math.max(1, Math.min(MAX_GROUP_SIZE, items.size() / MIN_GROUPS));
    Queue<FutureTask<List<R>>> groups = new ArrayDeque<>();
    for (int first = 0; first < items.size(); first += groupSize) {
      List<T> group = items.subList(first, Math.min(items.size(), first + groupSize));
      groups.add(
          new FutureTask<>(
              () -> group.stream().takeWhile(item -> maxThreads > 0).map(work).toList()));
    }
    queue.addAll(groups);
    try {
      boolean runsOnCaller = !addThread();
      for (int i = 1; i < cpus && !runsOnCaller; i++) {
        addThread();
      }
      Iterator<T> inOrder = items.iterator();
      for (FutureTask<List<R>> group; (group = groups.poll()) != null; ) {
        if (runsOnCaller) {
          group.run();
        }
        for (R result : group.get()) {
          receiver.accept(inOrder.next(), result);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(
          FailureMessages.describe(requireNonNull(e.getCause())), e.getCause());
    } finally {
      stop();
    }
  }

  private synchronized boolean addThread() {
    if (threads.size() >= maxThreads || queue.isEmpty()) {
      return false;
    }
    Thread thread = new Worker(threads.size());
    try {
      thread.start();
    } catch (OutOfMemoryError e) {
      // The limit on processes has been reached. Shrink the pool, because the JVM needs to start
      // threads of its own to handle a signal.
      maxThreads = Math.max(1, threads.size() / 2);
      return false;
    }
    return threads.add(thread);
  }

  private synchronized void stop() {
    maxThreads = 0;
    threads.forEach(Thread::interrupt);
  }

  private static int threadsThatFitTheFileLimit() {
    try {
      String limits = Files.readString(Path.of("/proc/self/limits"));
      String rest = limits.substring(limits.indexOf("Max open files") + "Max open files".length());
      int maxOpenFiles = Integer.parseInt(rest.stripLeading().split(" ", 2)[0]);
      return Math.max(1, (maxOpenFiles - DESCRIPTORS_RESERVED) / DESCRIPTORS_PER_THREAD);
    } catch (IOException | NumberFormatException e) {
      // There is no limit, or this is not Linux.
      return Integer.MAX_VALUE;
    }
  }

  private final class Worker extends Thread {
    private final int number;

    Worker(int number) {
      super("filterchain-files");
      this.number = number;
    }

    @Override
    public void run() {
      for (Runnable group; number < maxThreads && (group = queue.poll()) != null; ) {
        cpuPermits.acquireUninterruptibly();
        try {
          group.run();
        } finally {
          cpuPermits.release();
        }
      }
    }

    void runWithoutCpuPermit(IoAction action) throws IOException {
      boolean permitIsAwaited = cpuPermits.hasQueuedThreads();
      cpuPermits.release();
      try {
        if (!permitIsAwaited) {
          addThread();
        }
        action.run();
      } finally {
        cpuPermits.acquireUninterruptibly();
      }
    }
  }
}
