package org.filterchain.engine.threads;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import org.filterchain.messages.FailureMessages;
import org.filterchain.text.Block;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * Runs consecutive stages with independent lines on several chunks of the input in parallel. The
 * caller's thread reads the input and returns the results in order. While it waits for a result, it
 * filters chunks too.
 *
 * <p>The rest of the input is filtered sequentially, as a single stream, once any of these is met:
 *
 * <ul>
 *   <li>the end of the input, or a read error, which leaves less than a chunk;
 *   <li>a line that is too long for a chunk;
 *   <li>a chunk whose result is not {@linkplain LineChunk#isUsable usable};
 *   <li>chunks that take too much memory, or too little time for threads to help.
 * </ul>
 */
public final class ParallelStages implements Source {

  /** The memory budget for the chunks in flight, shared by all parallel stages of one chain. */
  public static final long MEMORY_PER_CHAIN =
      Math.min(32 << 20, Runtime.getRuntime().maxMemory() / 8);

  private static final int TARGET_CHUNK_BYTES = 96 * 1024;

  /** The one reading thread could not keep more threads busy. */
  private static final int MAX_THREADS = 16;

  /** Threads are given up after this many consecutive chunks that were too cheap for them. */
  private static final int MAX_CHEAP_CHUNKS = 16;

  /** How many more chunks than threads may be in flight, so that no thread waits for work. */
  private static final int EXTRA_CHUNKS = 4;

  /** With only two threads, the second core is left to the JIT compiler for this many chunks. */
  private static final int WARM_UP_CHUNKS = 256;

  private final List<ParallelizableStage> stages;

  /** The same stages, advanced past the lines of the chunks that have been returned. */
  private final List<ParallelizableStage> contexts;

  private final Source in;
  private final long memory;
  private final ExecutorService pool;
  private final Deque<ChunkTask> inFlight = new ArrayDeque<>();
  private final Deque<LineChunk> freeChunks = new ArrayDeque<>();

  /** The sources that filter the rest sequentially, last stage first; empty until that begins. */
  private final Deque<Source> sequential = new ArrayDeque<>();

  private LineChunk filling;

  /** The chunk whose result was returned last. It cannot be reused before the next read. */
  private @Nullable LineChunk returned;

  private @Nullable IOException readFailure;
  private boolean chunking;
  private boolean ended;
  private int consecutiveCheapChunks;

  /** How many chunks may be in flight. It shrinks if they take more memory than was estimated. */
  private int maxInFlight;

  /**
   * How many more chunks the caller's thread filters itself, without submitting them to the pool.
   */
  private int chunksWithoutPool;

  private record ChunkTask(LineChunk chunk, FutureTask<?> task) {}

  /**
   * Opens the stages on an input. They run sequentially unless two chunks fit in {@code memory}.
   */
  public ParallelStages(List<ParallelizableStage> stages, Source in, int threads, long memory)
      throws IOException {
    // Open each stage once on empty input. Any failure, and any request for line numbers or valid
    // UTF-8, is then known before input is read.
    for (ParallelizableStage context : stages) {
      context.open(() -> null).close();
    }
    this.stages = stages;
    this.contexts = new ArrayList<>(stages.stream().map(stage -> stage.advancedBy(0)).toList());
    this.in = in;
    this.chunksWithoutPool = threads == 2 ? WARM_UP_CHUNKS : 0;
    this.memory = memory;
    this.maxInFlight =
        (int)
            Math.min(
                Math.min(threads, MAX_THREADS) + EXTRA_CHUNKS,
                memory / LineChunk.estimatedMemory(stages.size()));
    this.chunking =
        maxInFlight >= 2 && stages.stream().noneMatch(ParallelizableStage::needsLineNumbers);
    this.filling = new LineChunk(stages);
    this.pool =
        Executors.newFixedThreadPool(
            Math.max(1, Math.min(Math.min(threads, MAX_THREADS), maxInFlight) - 1),
            work -> {
              Thread thread = new Thread(work, "filterchain-lines");
              thread.setDaemon(true);
              return thread;
            });
  }

  @Override
  public @Nullable Block read() throws IOException {
    while (sequential.isEmpty()) {
      if (returned != null) {
        if (inFlight.size() + freeChunks.size() < maxInFlight) {
          freeChunks.push(returned);
        }
        returned = null;
      }
      while (chunking && inFlight.size() < maxInFlight) {
        readMore();
      }
      LineChunk next = inFlight.isEmpty() ? null : awaitFirst();
      if (next == null || !next.isUsable()) {
        switchToSequential();
      } else {
        inFlight.removeFirst();
        returned = next;
        consecutiveCheapChunks = next.wasTooCheapForThreads() ? consecutiveCheapChunks + 1 : 0;
        maxInFlight = (int) Math.min(maxInFlight, memory / next.memoryUsed());
        chunking &= consecutiveCheapChunks < MAX_CHEAP_CHUNKS && maxInFlight >= 2;
        next.reportTo(contexts);
        if (next.result.size() > 0) {
          return next.result();
        }
      }
    }
    return sequential.element().read();
  }

  private void readMore() {
    try {
      Block block = in.read();
      ended = block == null;
      chunking = !ended;
      if (block != null) {
        addToChunk(block);
      }
    } catch (IOException e) {
      // It is thrown later, after the results of all the input that preceded it.
      readFailure = e;
      chunking = false;
    }
  }

  private void addToChunk(Block block) throws IOException {
    int total = filling.input.size() + block.length();
    int completeLines =
        total < TARGET_CHUNK_BYTES || total > LineChunk.MAX_BYTES
            ? 0
            : block.lastIndexOf('\n', block.length()) + 1;
    chunking = total <= LineChunk.MAX_BYTES;
    if (completeLines > 0) {
      block.slice(0, completeLines).writeTo(filling.input);
      FutureTask<?> task = new FutureTask<>(filling, filling);
      inFlight.add(new ChunkTask(filling, task));
      if (chunksWithoutPool > 0) {
        chunksWithoutPool--;
      } else {
        submit(task);
      }
      filling = freeChunks.isEmpty() ? new LineChunk(stages) : freeChunks.pop();
      filling.input.reset();
    }
    block.slice(completeLines).writeTo(filling.input);
  }

  private void submit(FutureTask<?> task) {
    try {
      pool.execute(task);
    } catch (OutOfMemoryError e) {
      if (!FailureMessages.isThreadLimit(e)) {
        throw e;
      }
      // No thread can be started. The caller's thread runs all tasks in awaitFirst().
      chunksWithoutPool = Integer.MAX_VALUE;
    }
  }

  private LineChunk awaitFirst() throws IOException {
    ChunkTask first = inFlight.getFirst();
    for (Iterator<ChunkTask> others = inFlight.iterator();
        others.hasNext() && !first.task().isDone(); ) {
      // FutureTask.run() does nothing if a pool thread has started the task already.
      others.next().task().run();
    }
    try {
      first.task().get();
      return first.chunk();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw stages.get(0).failure("interrupted");
    } catch (ExecutionException e) {
      throw new IOException(FailureMessages.describe(requireNonNull(e.getCause())), e.getCause());
    }
  }

  private void switchToSequential() throws IOException {
    pool.shutdownNow();
    Deque<Block> unfiltered = new ArrayDeque<>();
    inFlight.forEach(unfinished -> unfiltered.add(unfinished.chunk().input()));
    unfiltered.add(filling.input());
    freeChunks.clear();
    sequential.push(
        () -> {
          if (unfiltered.isEmpty() && readFailure != null) {
            throw readFailure;
          }
          return unfiltered.isEmpty() && !ended ? in.read() : unfiltered.poll();
        });
    for (ParallelizableStage context : contexts) {
      sequential.push(context.open(sequential.element()));
    }
  }

  @Override
  public void close() throws IOException {
    pool.shutdownNow();
    if (!sequential.isEmpty()) {
      try {
        sequential.pop().close();
      } finally {
        close();
      }
    }
  }
}
