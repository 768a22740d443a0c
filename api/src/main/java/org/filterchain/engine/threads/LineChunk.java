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
 * Some whole lines on their way through a row of stages. Its arrays serve one piece after another.
 */
final class LineChunk implements Runnable {
  /** Longer lines, and results that grow beyond this, are left to one thread. */
  static final int MAX_BYTES = 2 << 20;

  private static final int SMALLEST_BUFFER = 192 * 1024;

  /** About what it costs to read a byte, to copy it to a piece and back, and to write it. */
  private static final double LIGHT_NANOS_PER_BYTE = 1;

  final GrowableByteArray input = new GrowableByteArray();
  final GrowableByteArray result = new GrowableByteArray();
  private final List<ParallelizableStage> stages;
  private final List<ChunkContext> contexts = new ArrayList<>();
  private final long[] lines;
  private final List<byte[]> buffers = new ArrayList<>();
  private int buffersInUse;
  private boolean fits;
  private boolean light;
  private @Nullable IOException failure;

  LineChunk(List<ParallelizableStage> stages) {
    this.stages = stages;
    this.lines = new long[stages.size()];
  }

  Block input() {
    return Block.wrap(input.array(), 0, input.size());
  }

  Block result() {
    return Block.wrap(result.array(), 0, result.size());
  }

  /**
   * Returns about what a piece takes in a row: its input, its result, and a buffer for each stage.
   */
  static long estimatedMemory(int stages) {
    return (stages + 2L) * SMALLEST_BUFFER;
  }

  /** Returns what this has taken so far. */
  long size() {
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
    Arrays.fill(lines, 0);
    buffersInUse = 0;
    fits = true;
    failure = null;
    long begun = System.nanoTime();
    Iterator<Block> whole = List.of(input()).iterator();
    try {
      filter(() -> whole.hasNext() ? whole.next() : null, 0);
    } catch (IOException e) {
      failure = e;
    }
    light = System.nanoTime() - begun < input.size() * LIGHT_NANOS_PER_BYTE;
  }

  /** Returns whether this was filtered so fast that handing it to a thread cannot have paid. */
  boolean wasTooCheapForThreads() {
    return light;
  }

  private void filter(Source in, int stage) throws IOException {
    if (stage == stages.size()) {
      for (Block block; fits && (block = in.read()) != null; ) {
        fits &= result.size() + (long) block.length() <= MAX_BYTES;
        (fits ? block : Block.EMPTY).writeTo(result);
      }
      return;
    }
    contexts.add(new ChunkContext(stages.get(stage), this));
    try (Source out = stages.get(stage).filter().open(new Seam(in, stage), contexts.get(stage))) {
      filter(out, stage + 1);
    }
  }

  /** Counts a stage's lines, and sees that the stage before has left the last one whole. */
  private final class Seam implements Source {
    private final Source in;
    private final int stage;
    private boolean atStartOfLine = true;

    Seam(Source in, int stage) {
      this.in = in;
      this.stage = stage;
    }

    @Override
    public @Nullable Block read() throws IOException {
      Block block = in.read();
      if (block == null) {
        fits &= atStartOfLine;
      } else if (!block.isEmpty()) {
        lines[stage] += block.count('\n');
        atStartOfLine = block.byteAt(block.length() - 1) == '\n';
      }
      return block;
    }
  }

  byte[] buffer(int length) {
    if (buffersInUse == buffers.size()) {
      buffers.add(new byte[0]);
    }
    if (buffers.get(buffersInUse).length < length) {
      buffers.set(buffersInUse, new byte[Math.max(length, SMALLEST_BUFFER)]);
    }
    return buffers.get(buffersInUse++);
  }

  /**
   * Returns whether the result stands, or else the piece has to be filtered with what follows it.
   */
  boolean isUsable() {
    return fits;
  }

  @Nullable IOException failure() {
    return failure;
  }

  /** Reports to the stream's contexts, and moves each of them on past this piece. */
  void reportTo(List<ParallelizableStage> stream) throws IOException {
    for (int stage = 0; stage < contexts.size(); stage++) {
      contexts.get(stage).reportTo(stream.get(stage));
      stream.set(stage, stream.get(stage).advancedBy(lines[stage]));
    }
    if (failure != null) {
      throw failure;
    }
  }
}
