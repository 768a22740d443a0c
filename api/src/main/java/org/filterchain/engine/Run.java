package org.filterchain.engine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.filterchain.engine.threads.ParallelStages;
import org.filterchain.engine.threads.ParallelizableStage;
import org.filterchain.engine.watching.StreamWatcher;
import org.filterchain.text.Block;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * One text on its way through one chain. It owns all that changes while the stream flows: the
 * workers, the threads, the warnings that were given and the placeholders without a value.
 */
public final class Run implements Source {
  final ChainPlan plan;
  final InputOrigin origin;
  final OpenText input;

  /** The name of the file that the result is meant for. */
  final String destination;

  final ChainState topLevel;

  private final SourceStack workers;
  private int threads;

  private Run(ChainPlan plan, InputOrigin origin, OpenText input, String destination) {
    this.plan = plan;
    this.origin = origin;
    this.input = input;
    this.destination = destination;
    this.topLevel = new ChainState(plan.stages(), plan.options().maxBuffer());
    this.workers = new SourceStack(plan.stages().size() + 1);
    this.threads = plan.threads().take(origin::size);
    workers.add(input.source());
  }

  /** Opens the stages inside some watches. The run closes its input, also if this fails. */
  public static Run start(
      ChainPlan plan,
      InputOrigin origin,
      OpenText input,
      String destination,
      List<StreamWatcher> watchers)
      throws IOException {
    Run run = new Run(plan, origin, input, destination);
    try {
      run.workers.withResult(run.openWatched(input.source(), watchers.iterator()));
      return run;
    } catch (IOException e) {
      run.close();
      throw e;
    }
  }

  private Source openWatched(Source in, Iterator<StreamWatcher> watchers) throws IOException {
    return watchers.hasNext()
        ? watchers.next().wrapStages(in, inner -> openWatched(inner, watchers))
        : openStages(in);
  }

  private Source openStages(Source in) throws IOException {
    Source latest = in;
    for (int next = 0; next < plan.stages().size(); workers.add(latest)) {
      List<ParallelizableStage> stages = threads > 1 ? rowFrom(next) : List.of();
      latest =
          stages.isEmpty()
              ? new StageContext(this, topLevel, next, 0).open(latest)
              : new ParallelStages(stages, latest, threads, memoryFor(stages));
      next += Math.max(1, stages.size());
    }
    Source last = latest;
    return () -> {
      Block block = last.read();
      if (block == null && plan.options().strict()) {
        StrictModeReport missing = new StrictModeReport(origin, input.lineLocator());
        topLevel.collectUnresolved(missing);
        missing.failIfAny();
      }
      return block;
    };
  }

  /** Returns the stages with independent lines that follow each other from an index on. */
  private List<ParallelizableStage> rowFrom(int first) {
    List<ParallelizableStage> stages = new ArrayList<>();
    for (int i = first;
        i < plan.stages().size() && plan.stages().get(i).hasIndependentLines();
        i++) {
      stages.add(new StageContext(this, topLevel, i, 0));
    }
    return stages;
  }

  /** The rows of a chain share one allowance, by their lengths. */
  private long memoryFor(List<ParallelizableStage> stages) {
    long independent = plan.stages().stream().filter(BoundStage::hasIndependentLines).count();
    return ParallelStages.MEMORY_PER_CHAIN * stages.size() / independent;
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
