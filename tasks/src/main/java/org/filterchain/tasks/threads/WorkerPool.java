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
import org.filterchain.messages.Reasons;

/**
 * Works on as many files at once as there are CPUs, which also bounds what their filters hold. A
 * thread that waits for an fsync leaves its CPU to another, since a file system makes many files
 * durable in the time of one.
 *
 * <p>The JDK's executors fail when a thread cannot be started. This makes do with fewer, or none.
 */
public final class WorkerPool {
  private static final int MAX_BLOCKED = 32;

  /**
   * A thread may hold a source, a destination, a temporary file and its folder, which takes two.
   */
  private static final int DESCRIPTORS_PER_THREAD = 6;

  /** For the standard streams, the JDK's image and the jars. */
  private static final int DESCRIPTORS_RESERVED = 24;

  private final int cpus = Runtime.getRuntime().availableProcessors();
  private final Semaphore cpuPermits = new Semaphore(cpus);
  private final Queue<Runnable> queue = new ConcurrentLinkedQueue<>();
  private final List<Thread> threads = new ArrayList<>();

  /** A thread whose number is not below this ends after its group of items. */
  private volatile int maxThreads = Math.min(cpus + MAX_BLOCKED, threadsThatFitTheFileLimit());

  /** Takes the result for one item. */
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

  /** Takes a step that waits for the disk. On a pool's thread, another gets the CPU meanwhile. */
  public static void blocking(IoAction step) throws IOException {
    if (Thread.currentThread() instanceof Worker worker) {
      worker.withoutCpu(step);
    } else {
      step.run();
    }
  }

  private <T, R> void run(List<T> items, Function<T, R> work, Receiver<T, R> receiver)
      throws IOException {
    // Small files go in groups, as waking a thread for each would cost as much as the work.
    int size = Math.max(1, Math.min(64, items.size() / 100));
    Queue<FutureTask<List<R>>> groups = new ArrayDeque<>();
    for (int first = 0; first < items.size(); first += size) {
      List<T> group = items.subList(first, Math.min(items.size(), first + size));
      groups.add(
          new FutureTask<>(
              () -> group.stream().takeWhile(item -> maxThreads > 0).map(work).toList()));
    }
    queue.addAll(groups);
    try {
      boolean alone = !addThread();
      for (int i = 1; i < cpus && !alone; i++) {
        addThread();
      }
      Iterator<T> inOrder = items.iterator();
      for (FutureTask<List<R>> group; (group = groups.poll()) != null; ) {
        if (alone) {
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
      throw new IllegalStateException(Reasons.describe(requireNonNull(e.getCause())), e.getCause());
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
      // This is the limit on processes. The JVM needs some threads to handle a signal.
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
      int files = Integer.parseInt(rest.stripLeading().split(" ", 2)[0]);
      return Math.max(1, (files - DESCRIPTORS_RESERVED) / DESCRIPTORS_PER_THREAD);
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

    void withoutCpu(IoAction step) throws IOException {
      boolean wanted = cpuPermits.hasQueuedThreads();
      cpuPermits.release();
      try {
        if (!wanted) {
          addThread();
        }
        step.run();
      } finally {
        cpuPermits.acquireUninterruptibly();
      }
    }
  }
}
