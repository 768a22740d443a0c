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
import org.filterchain.messages.Reasons;
import org.filterchain.text.Block;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * Runs stages whose lines are independent on several pieces of the input at once. The caller's
 * thread reads, and takes the results in order; while it waits it filters too.
 *
 * <p>Whatever does not go in pieces is filtered in the usual way: the last line if it has no
 * ending, all from a very long line on, and all from a piece whose result does not fit. So is the
 * rest of an input whose filtering turns out to be light work.
 */
public final class ParallelStages implements Source {

  /** What the pieces under way may take, in all the rows of one chain. */
  public static final long MEMORY_PER_CHAIN =
      Math.min(32 << 20, Runtime.getRuntime().maxMemory() / 8);

  private static final int PIECE = 96 * 1024;

  /** With more, reading could not keep up. */
  private static final int MAX_THREADS = 16;

  /** How many light pieces in a row end the use of threads. */
  private static final int LIGHT_PIECES = 16;

  private final List<ParallelizableStage> stages;
  private final List<ParallelizableStage> contexts;
  private final Source in;
  private final long memory;
  private final ExecutorService helpers;
  private final Deque<Running> running = new ArrayDeque<>();
  private final Deque<LineChunk> spare = new ArrayDeque<>();

  /** The workers that filter the rest, the last one first. */
  private final Deque<Source> rest = new ArrayDeque<>();

  private LineChunk filling;
  private @Nullable LineChunk shown;
  private @Nullable IOException readFailure;
  private boolean cutting;
  private boolean ended;
  private int lightInARow;

  /** How many pieces may be under way. It shrinks if they turn out larger than was thought. */
  private int window;

  /**
   * For so many more pieces a second core does more good to the JVM's compiler than to a helper.
   */
  private int unaided;

  private record Running(LineChunk piece, FutureTask<?> task) {}

  /** Opens the row on an input. It keeps to one thread unless two pieces fit into its memory. */
  public ParallelStages(List<ParallelizableStage> stages, Source in, int threads, long memory)
      throws IOException {
    // What a stage finds wrong or demands when it opens is known before anything is read.
    for (ParallelizableStage context : stages) {
      context.open(() -> null).close();
    }
    this.stages = stages;
    this.contexts = new ArrayList<>(stages.stream().map(stage -> stage.advancedBy(0)).toList());
    this.in = in;
    this.unaided = threads == 2 ? 256 : 0;
    this.memory = memory;
    this.window =
        (int)
            Math.min(
                Math.min(threads, MAX_THREADS) + 4,
                memory / LineChunk.estimatedMemory(stages.size()));
    this.cutting = window >= 2 && stages.stream().noneMatch(ParallelizableStage::countsLines);
    this.filling = new LineChunk(stages);
    this.helpers =
        Executors.newFixedThreadPool(
            Math.max(1, Math.min(Math.min(threads, MAX_THREADS), window) - 1),
            work -> {
              Thread thread = new Thread(work, "filterchain-lines");
              thread.setDaemon(true);
              return thread;
            });
  }

  @Override
  public @Nullable Block read() throws IOException {
    while (rest.isEmpty()) {
      if (shown != null) {
        if (running.size() + spare.size() < window) {
          spare.push(shown);
        }
        shown = null;
      }
      while (cutting && running.size() < window) {
        readMore();
      }
      LineChunk next = running.isEmpty() ? null : awaitFirst();
      if (next == null || !next.isUsable()) {
        openRest();
      } else {
        running.removeFirst();
        shown = next;
        lightInARow = next.wasTooCheapForThreads() ? lightInARow + 1 : 0;
        window = (int) Math.min(window, memory / next.size());
        cutting &= lightInARow < LIGHT_PIECES && window >= 2;
        next.reportTo(contexts);
        if (next.result.size() > 0) {
          return next.result();
        }
      }
    }
    return rest.element().read();
  }

  private void readMore() {
    try {
      Block block = in.read();
      ended = block == null;
      cutting = !ended;
      if (block != null) {
        cut(block);
      }
    } catch (IOException e) {
      // It is thrown after the results of all that came before it.
      readFailure = e;
      cutting = false;
    }
  }

  private void cut(Block block) throws IOException {
    int total = filling.input.size() + block.length();
    int whole =
        total < PIECE || total > LineChunk.MAX_BYTES
            ? 0
            : block.lastIndexOf('\n', block.length()) + 1;
    cutting = total <= LineChunk.MAX_BYTES;
    if (whole > 0) {
      block.slice(0, whole).writeTo(filling.input);
      FutureTask<?> task = new FutureTask<>(filling, filling);
      running.add(new Running(filling, task));
      if (unaided > 0) {
        unaided--;
      } else {
        handOver(task);
      }
      filling = spare.isEmpty() ? new LineChunk(stages) : spare.pop();
      filling.input.reset();
    }
    block.slice(whole).writeTo(filling.input);
  }

  private void handOver(FutureTask<?> task) {
    try {
      helpers.execute(task);
    } catch (OutOfMemoryError e) {
      if (!Reasons.isThreadLimit(e)) {
        throw e;
      }
      // This thread filters each piece that no helper has begun.
      unaided = Integer.MAX_VALUE;
    }
  }

  private LineChunk awaitFirst() throws IOException {
    Running first = running.getFirst();
    for (Iterator<Running> others = running.iterator();
        others.hasNext() && !first.task().isDone(); ) {
      // This does nothing if a helper has begun it.
      others.next().task().run();
    }
    try {
      first.task().get();
      return first.piece();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw stages.get(0).failure("interrupted");
    } catch (ExecutionException e) {
      throw new IOException(Reasons.describe(requireNonNull(e.getCause())), e.getCause());
    }
  }

  private void openRest() throws IOException {
    helpers.shutdownNow();
    Deque<Block> unfiltered = new ArrayDeque<>();
    running.forEach(left -> unfiltered.add(left.piece().input()));
    unfiltered.add(filling.input());
    spare.clear();
    rest.push(
        () -> {
          if (unfiltered.isEmpty() && readFailure != null) {
            throw readFailure;
          }
          return unfiltered.isEmpty() && !ended ? in.read() : unfiltered.poll();
        });
    for (ParallelizableStage context : contexts) {
      rest.push(context.open(rest.element()));
    }
  }

  @Override
  public void close() throws IOException {
    helpers.shutdownNow();
    if (!rest.isEmpty()) {
      try {
        rest.pop().close();
      } finally {
        close();
      }
    }
  }
}
