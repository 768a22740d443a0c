package org.filterchain.engine.opening;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Runs code on a thread of its own, but only while the caller waits for it. The two threads take
 * turns, so they can share state without locks.
 */
final class Coroutine {
  /** The code. It calls {@link #pause} to give the turn back. */
  interface Body {
    void run() throws IOException;
  }

  private final Semaphore bodysTurn = new Semaphore(0);
  private final Semaphore callersTurn = new Semaphore(0);
  private final Body body;
  private @Nullable Thread thread;
  private @Nullable Throwable failure;
  private boolean finished;
  private boolean cancelled;

  Coroutine(Body body) {
    this.body = body;
  }

  boolean isFinished() {
    return finished;
  }

  /** Throws what the body has thrown, if anything. */
  void rethrow() throws IOException {
    if (failure instanceof IOException checked) {
      throw checked;
    }
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure != null) {
      throw (RuntimeException) failure;
    }
  }

  /** Makes {@link #pause} fail, and waits until the body has ended. */
  void cancel() {
    cancelled = true;
    if (thread != null && !finished) {
      resume();
    }
  }

  /** Called by the body: waits until it is resumed. */
  void pause() throws IOException {
    if (!cancelled) {
      callersTurn.release();
      bodysTurn.acquireUninterruptibly();
    }
    if (cancelled) {
      throw new InterruptedIOException("the writer has failed");
    }
  }

  /**
   * Lets the body run until it pauses or ends. An interrupt does not end the wait, or else one
   * interrupted thread would end a log for all.
   */
  void resume() {
    if (thread == null) {
      Thread created = new Thread(this::run, "filterchain-writer");
      created.setDaemon(true);
      created.start();
      thread = created;
    } else {
      bodysTurn.release();
    }
    callersTurn.acquireUninterruptibly();
    if (finished) {
      join(thread);
    }
  }

  private void run() {
    try {
      body.run();
    } catch (IOException | RuntimeException | Error e) {
      failure = e;
    } finally {
      finished = true;
      callersTurn.release();
    }
  }

  private static void join(Thread ending) {
    boolean interrupted = false;
    while (ending.isAlive()) {
      try {
        ending.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
