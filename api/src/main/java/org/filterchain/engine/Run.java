package org.filterchain.engine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.filterchain.engine.threads.ParallelRow;
import org.filterchain.engine.threads.RowStage;
import org.filterchain.engine.watching.Watch;
import org.filterchain.text.Block;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * One text on its way through one chain. It owns all that changes while the stream flows: the
 * workers, the threads, the warnings that were given and the placeholders without a value.
 */
public final class Run implements Source {
  final Plan plan;
  final Origin origin;
  final OpenText input;

  /** The name of the file that the result is meant for. */
  final String destination;

  final Level top;

  private final Workers workers;
  private int threads;

  private Run(Plan plan, Origin origin, OpenText input, String destination) {
    this.plan = plan;
    this.origin = origin;
    this.input = input;
    this.destination = destination;
    this.top = new Level(plan.stages(), plan.options().maxBuffer());
    this.workers = new Workers(plan.stages().size() + 1);
    this.threads = plan.threads().take(origin::size);
    workers.add(input.source());
  }

  /** Opens the stages inside some watches. The run closes its input, also if this fails. */
  public static Run start(
      Plan plan, Origin origin, OpenText input, String destination, List<Watch> watches)
      throws IOException {
    Run run = new Run(plan, origin, input, destination);
    try {
      run.workers.giving(run.openWatched(input.source(), watches.iterator()));
      return run;
    } catch (IOException e) {
      run.close();
      throw e;
    }
  }

  private Source openWatched(Source in, Iterator<Watch> watches) throws IOException {
    return watches.hasNext()
        ? watches.next().aroundStages(in, inner -> openWatched(inner, watches))
        : openStages(in);
  }

  private Source openStages(Source in) throws IOException {
    Source latest = in;
    for (int next = 0; next < plan.stages().size(); workers.add(latest)) {
      List<RowStage> row = threads > 1 ? rowFrom(next) : List.of();
      latest =
          row.isEmpty()
              ? new StageContext(this, top, next, 0).open(latest)
              : new ParallelRow(row, latest, threads, memoryFor(row));
      next += Math.max(1, row.size());
    }
    Source last = latest;
    return () -> {
      Block block = last.read();
      if (block == null && plan.options().strict()) {
        MissingValues missing = new MissingValues(origin, input.places());
        top.addUnfilled(missing);
        missing.failIfAny();
      }
      return block;
    };
  }

  /** Returns the stages with independent lines that follow each other from an index on. */
  private List<RowStage> rowFrom(int first) {
    List<RowStage> row = new ArrayList<>();
    for (int i = first;
        i < plan.stages().size() && plan.stages().get(i).hasIndependentLines();
        i++) {
      row.add(new StageContext(this, top, i, 0));
    }
    return row;
  }

  /** The rows of a chain share one allowance, by their lengths. */
  private long memoryFor(List<RowStage> row) {
    long independent = plan.stages().stream().filter(BoundStage::hasIndependentLines).count();
    return ParallelRow.MEMORY_OF_A_CHAIN * row.size() / independent;
  }

  @Override
  public @Nullable Block read() throws IOException {
    return workers.read();
  }

  @Override
  public void close() throws IOException {
    try {
      workers.close();
    } finally {
      if (threads > 1) {
        threads = 1;
        plan.threads().release();
      }
    }
  }
}
