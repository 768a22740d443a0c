package org.filterchain.engine.threads;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.filterchain.bytes.GrowableByteArray;
import org.filterchain.text.Block;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * A chunk of complete lines, and the task that filters it through a sequence of stages. Instances
 * are reused for later chunks, together with their arrays.
 */
final class LineChunk implements Runnable {
  /** The maximum size of a chunk's input or result. Anything larger is filtered sequentially. */
  static final int MAX_BYTES = 2 << 20;

  private static final int MIN_BUFFER_BYTES = 192 * 1024;

  /**
   * The approximate time to read a byte, copy it to a chunk and back, and write it. If filtering
   * takes less than that, threads cannot help.
   */
  private static final double OVERHEAD_NANOS_PER_BYTE = 1;

  final GrowableByteArray input = new GrowableByteArray();
  final GrowableByteArray result = new GrowableByteArray();
  private final List<ParallelizableStage> stages;
  private final List<ChunkContext> contexts = new ArrayList<>();
  private final long[] linesPerStage;
  private final List<byte[]> buffers = new ArrayList<>();
  private int buffersInUse;
  private boolean usable;
  private boolean tooCheapForThreads;
  private @Nullable IOException failure;

  LineChunk(List<ParallelizableStage> stages) {
    this.stages = stages;
    this.linesPerStage = new long[stages.size()];
  }

  Block input() {
    return Block.wrap(input.array(), 0, input.size());
  }

  Block result() {
    return Block.wrap(result.array(), 0, result.size());
  }

  /** Estimates a chunk's memory: its input, its result, and one output buffer for each stage. */
  static long estimatedMemory(int stages) {
    return (stages + 2L) * MIN_BUFFER_BYTES;
  }

  /** Returns the total size of the arrays that this chunk has allocated. */
  long memoryUsed() {
    long size = (long) input.array().length + result.array().length;
    for (byte[] buffer : buffers) {
      size += buffer.length;
    }
    return size;
  }

  @Override
  public void run() {
    result.reset();
    contexts.clear();
    Arrays.fill(linesPerStage, 0);
    buffersInUse = 0;
    usable = true;
    failure = null;
    long startTime = System.nanoTime();
    Iterator<Block> whole = List.of(input()).iterator();
    try {
      filter(() -> whole.hasNext() ? whole.next() : null, 0);
    } catch (IOException e) {
      failure = e;
    }
    tooCheapForThreads = System.nanoTime() - startTime < input.size() * OVERHEAD_NANOS_PER_BYTE;
  }

  /** Returns whether filtering was so fast that using another thread cannot have saved time. */
  boolean wasTooCheapForThreads() {
    return tooCheapForThreads;
  }

  private void filter(Source in, int stage) throws IOException {
    if (stage == stages.size()) {
      for (Block block; usable && (block = in.read()) != null; ) {
        usable &= result.size() + (long) block.length() <= MAX_BYTES;
        if (usable) {
          block.writeTo(result);
        }
      }
      return;
    }
    contexts.add(new ChunkContext(stages.get(stage), this));
    try (Source out =
        stages.get(stage).filter().open(new StageInput(in, stage), contexts.get(stage))) {
      filter(out, stage + 1);
    }
  }

  /**
   * The input of one stage. It counts the lines, and makes the chunk unusable if the previous stage
   * left the last line unterminated, since that line would continue in the next chunk.
   */
  private final class StageInput implements Source {
    private final Source in;
    private final int stage;
    private boolean atStartOfLine = true;

    StageInput(Source in, int stage) {
      this.in = in;
      this.stage = stage;
    }

    @Override
    public @Nullable Block read() throws IOException {
      Block block = in.read();
      if (block == null) {
        usable &= atStartOfLine;
      } else if (!block.isEmpty()) {
        linesPerStage[stage] += block.count('\n');
        atStartOfLine = block.byteAt(block.length() - 1) == '\n';
      }
      return block;
    }
  }

  /**
   * Returns an output buffer of at least this length, reusing one from an earlier run if it can.
   */
  byte[] buffer(int length) {
    if (buffersInUse == buffers.size()) {
      buffers.add(new byte[0]);
    }
    if (buffers.get(buffersInUse).length < length) {
      buffers.set(buffersInUse, new byte[Math.max(length, MIN_BUFFER_BYTES)]);
    }
    return buffers.get(buffersInUse++);
  }

  /**
   * Returns whether the result can be used. If not, because it grew too large or a stage left an
   * unterminated line for the next, the input has to be filtered again together with what follows.
   */
  boolean isUsable() {
    return usable;
  }

  @Nullable IOException failure() {
    return failure;
  }

  /**
   * Replays what the stages reported onto the stream's contexts, and replaces each of those with
   * one that is advanced past this chunk's lines. Then throws the chunk's failure, if any.
   */
  void reportTo(List<ParallelizableStage> streamContexts) throws IOException {
    for (int stage = 0; stage < contexts.size(); stage++) {
      contexts.get(stage).reportTo(streamContexts.get(stage));
      streamContexts.set(stage, streamContexts.get(stage).advancedBy(linesPerStage[stage]));
    }
    if (failure != null) {
      throw failure;
    }
  }
}
