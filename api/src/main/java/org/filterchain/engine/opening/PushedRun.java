package org.filterchain.engine.opening;

import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.IntFunction;
import org.filterchain.engine.ChainPlan;
import org.filterchain.messages.FailureMessages;
import org.filterchain.syntax.Problem;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/**
 * Runs a chain on text that is written to it. Stages pull their input, so they run in a {@link
 * Coroutine}, which pauses when they need more input or have filled the output buffer. The target
 * and the consumer of warnings are called on the writing thread, which may hold their locks.
 *
 * @param <A> the type of the arrays: {@code byte[]} or {@code char[]}
 */
final class PushedRun<A> {
  private static final int BUFFER_SIZE = 8192;

  private final Coroutine chain;
  private final Queue<Problem> warnings = new ArrayDeque<>();
  private final ChainPlan plan;
  private final IntFunction<A> newArray;
  private final Target<A> target;
  private final A input;
  private final A output;
  private int inputStart;
  private int inputEnd;
  private int outputLength;
  private boolean isOutputFull;
  private boolean closed;
  private @Nullable Throwable failure;

  PushedRun(ChainPlan plan, IntFunction<A> newArray, Filtering filtering, Target<A> target) {
    this.chain = new Coroutine(() -> filtering.run(plan.withWarnings(warnings::add)));
    this.target = target;
    this.plan = plan;
    this.newArray = newArray;
    this.input = newArray.apply(BUFFER_SIZE);
    this.output = newArray.apply(BUFFER_SIZE);
  }

  /** Like the {@code read} method of a stream or a reader. */
  interface Result<A> {
    int read(A buffer) throws IOException;
  }

  /** Like the {@code write} method of a stream or a writer. */
  interface Target<A> {
    void write(A buffer, int offset, int length) throws IOException;
  }

  /** Opens a chain on an input that calls {@link #readInput}, and passes it to {@link #drain}. */
  interface Filtering {
    void run(ChainPlan plan) throws IOException;
  }

  /** Hands the whole result to the writing thread. It runs in the coroutine. */
  void drain(Result<A> result) throws IOException {
    A latest = newArray.apply(BUFFER_SIZE);
    for (int length; (length = result.read(latest)) >= 0; ) {
      // Each turn costs two context switches, so results are collected until input runs out.
      if (outputLength + length > BUFFER_SIZE) {
        isOutputFull = true;
        chain.pause();
        isOutputFull = false;
      }
      System.arraycopy(latest, 0, output, outputLength, length);
      outputLength += length;
    }
  }

  /** Waits for what is written next. It runs in the coroutine. */
  int readInput(A buffer, int offset, int length) throws IOException {
    while (inputStart == inputEnd && !closed) {
      chain.pause();
    }
    if (inputStart == inputEnd) {
      return -1;
    }
    int count = Math.min(length, inputEnd - inputStart);
    System.arraycopy(input, inputStart, buffer, offset, count);
    inputStart += count;
    return count;
  }

  synchronized void write(A buffer, int offset, int length) throws IOException {
    checkOpen();
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, BUFFER_SIZE - inputEnd);
      System.arraycopy(buffer, offset + done, input, inputEnd, count);
      inputEnd += count;
      done += count;
      if (inputEnd == BUFFER_SIZE) {
        push();
      }
    }
    warn();
  }

  synchronized void flush(Flushable stream) throws IOException {
    checkOpen();
    if (inputEnd > 0) {
      push();
    }
    stream.flush();
    warn();
  }

  synchronized void close(Closeable stream) throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try (stream) {
      checkNotFailed();
      push();
      warn();
    }
  }

  /** Lets the chain run until it has used all input, and writes its results. */
  private void push() throws IOException {
    try {
      // A chain that has ended early, as headfilter does, ignores the rest.
      while (!chain.isFinished()) {
        chain.resume();
        if (outputLength > 0) {
          target.write(output, 0, outputLength);
          outputLength = 0;
        }
        chain.rethrow();
        if (!isOutputFull) {
          break;
        }
      }
    } catch (IOException | RuntimeException | Error e) {
      failure = e;
      chain.cancel();
      throw e;
    }
    inputStart = 0;
    inputEnd = 0;
  }

  /** This comes last in each call, because a warning may be logged to this very writer. */
  private void warn() {
    for (Problem warning; (warning = warnings.poll()) != null; ) {
      plan.options().warnings().accept(warning);
    }
  }

  private void checkOpen() throws IOException {
    if (closed) {
      throw new IOException("the stream is closed");
    }
    checkNotFailed();
  }

  /** Throws a new exception each time, since try-with-resources cannot suppress one with itself. */
  private void checkNotFailed() throws IOException {
    if (failure != null) {
      throw failure instanceof FilterException filtering
          ? new FilterException(filtering.problems(), failure)
          : new IOException(FailureMessages.describe(failure), failure);
    }
  }
}
