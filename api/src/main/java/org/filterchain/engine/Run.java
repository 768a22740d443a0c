package org.filterchain.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.filterchain.engine.threads.ParallelStages;
import org.filterchain.engine.threads.ParallelizableStage;
import org.filterchain.engine.watching.StreamWatcher;
import org.filterchain.text.Block;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * One application of a chain to one text. It owns all the state that changes while the text streams
 * through: the opened stages, the threads, the warnings that were given and the unresolved
 * placeholders.
 */
public final class Run implements Source {
  final ChainPlan plan;
  final InputOrigin origin;
  final OpenText input;

  /** The name of the file that the result is meant for. */
  final String destination;

  final ChainState topLevel;

  private final SourceStack opened;
  private int threads;

  /** Computed on demand, since it takes system calls. Threads that race compute the same value. */
  private volatile @Nullable String path;

  private Run(ChainPlan plan, InputOrigin origin, OpenText input, String destination) {
    this.plan = plan;
    this.origin = origin;
    this.input = input;
    this.destination = destination;
    this.topLevel = new ChainState(plan.stages(), plan.options().maxBuffer());
    this.opened = new SourceStack(plan.stages().size() + 1);
    this.threads = plan.threads().take(origin::size);
    opened.add(input.source());
  }

  /**
   * Opens the stages, wrapped by the watchers. The run takes over closing the input, even if this
   * method fails.
   */
  public static Run start(
      ChainPlan plan,
      InputOrigin origin,
      OpenText input,
      String destination,
      List<StreamWatcher> watchers)
      throws IOException {
    Run run = new Run(plan, origin, input, destination);
    try {
      run.opened.withResult(run.openWatched(input.source(), watchers.iterator()));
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
    for (int next = 0; next < plan.stages().size(); opened.add(latest)) {
      List<ParallelizableStage> group = threads > 1 ? parallelizableFrom(next) : List.of();
      latest =
          group.isEmpty()
              ? new StageContext(this, topLevel, next, 0, StageContext.Surroundings.NONE)
                  .open(latest)
              : new ParallelStages(group, latest, threads, memoryFor(group));
      next += Math.max(1, group.size());
    }
    Source last = latest;
    return () -> {
      Block block = last.read();
      if (block == null && plan.options().strict()) {
        StrictModeReport report = new StrictModeReport(origin, input.lineLocator());
        topLevel.collectUnresolved(report);
        report.failIfAny();
      }
      return block;
    };
  }

  /** Returns the consecutive stages with independent lines that start at an index. */
  private List<ParallelizableStage> parallelizableFrom(int first) {
    List<ParallelizableStage> group = new ArrayList<>();
    for (int i = first;
        i < plan.stages().size() && plan.stages().get(i).hasIndependentLines();
        i++) {
      group.add(new StageContext(this, topLevel, i, 0, StageContext.Surroundings.NONE));
    }
    return group;
  }

  /** Divides the chain's memory budget among its groups of parallel stages, by their sizes. */
  private long memoryFor(List<ParallelizableStage> group) {
    long independent = plan.stages().stream().filter(BoundStage::hasIndependentLines).count();
    return ParallelStages.MEMORY_PER_CHAIN * group.size() / independent;
  }

  Optional<String> path() {
    if (path == null) {
      Path base = plan.options().baseFolder();
      path = origin.originalFile().map(file -> InputPath.of(file, base)).orElse(null);
    }
    return Optional.ofNullable(path);
  }

  @Override
  public @Nullable Block read() throws IOException {
    return opened.read();
  }

  @Override
  public void close() throws IOException {
    try {
      opened.close();
    } finally {
      if (threads > 1) {
        threads = 1;
        plan.threads().release();
      }
    }
  }
}
