package org.filterchain.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import org.filterchain.text.Block;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/** Opens a text as a chain's stages change it. */
public record ChainOpener(
    Opener input, String destination, List<BoundStage> stages, ChainOptions options)
    implements Opener.Around {
  @Override
  public OpenText open(Request request) throws IOException {
    Utf8Watch watch = new Utf8Watch(request.watch());
    boolean undecoded = !stages.isEmpty() && stages.get(0).filter().readsBytes();
    OpenText hidden = input.open(request.forChain(watch, undecoded, options.maxBuffer()));
    OpenText opened =
        hidden.marked() && stages.stream().anyMatch(BoundStage::namesMark)
            ? hidden.withMarkAsText()
            : hidden;
    InputCheck check =
        !stages.isEmpty() && (opened.guessed() || request.changes() != null)
            ? new InputCheck(this, opened, watch, request.changes())
            : null;
    Pipeline pipeline =
        new Pipeline(opened.source(), check, new PlaceholderLedger(this, opened), takesThreads());
    List<StageContext> row = new ArrayList<>(0);
    try {
      for (int i = 0; i < stages.size(); i++) {
        StageContext context =
            new StageContext(this, i, opened, watch, pipeline.unresolved, new HashSet<>(0), 0);
        if (!pipeline.threaded || !stages.get(i).filter().hasIndependentLines()) {
          pipeline.sources.push(context.open(pipeline.sources.element()));
          continue;
        }
        row.add(context);
        if (i + 1 == stages.size() || !stages.get(i + 1).filter().hasIndependentLines()) {
          pipeline.sources.push(
              new ParallelRow(List.copyOf(row), pipeline.sources.element(), options.threads()));
          row.clear();
        }
      }
    } catch (IOException e) {
      pipeline.close();
      throw e;
    }
    return opened.through(pipeline);
  }

  /** Threads read ahead, which on a live pipe would hold lines back. */
  private boolean takesThreads() {
    return options.threads() > 1
        && options.maxBuffer() >= Piece.LARGEST
        && inputSize() >= ParallelRow.SMALLEST_INPUT
        && options.threadsTaken().compareAndSet(false, true);
  }

  /** Returns the size of the input's files; 0 if one is no regular file. */
  long inputSize() {
    long size = 0;
    try {
      for (Path file : files()) {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        if (!attributes.isRegularFile()) {
          return 0;
        }
        size += attributes.size();
      }
      return size;
    } catch (IOException e) {
      return 0;
    }
  }

  private final class Pipeline implements Source {
    /** The last stage first. */
    private final Deque<Source> sources = new ArrayDeque<>(stages.size() + 1);

    private final PlaceholderLedger unresolved;

    private final boolean threaded;

    private final @Nullable InputCheck check;

    Pipeline(
        Source input, @Nullable InputCheck check, PlaceholderLedger unresolved, boolean threaded) {
      this.sources.push(check != null ? check : input);
      this.check = check;
      this.unresolved = unresolved;
      this.threaded = threaded;
    }

    @Override
    public @Nullable Block read() throws IOException {
      if (sources.isEmpty()) {
        throw new IOException("the stream is closed");
      }
      Block block = sources.element().read();
      if (block == null) {
        unresolved.failIfAny();
      }
      if (check != null) {
        check.result(block);
      }
      return block;
    }

    @Override
    public void close() throws IOException {
      if (threaded && sources.size() == 1) {
        options.threadsTaken().set(false);
      }
      if (!sources.isEmpty()) {
        try {
          sources.pop().close();
        } finally {
          close();
        }
      }
    }
  }
}
