package org.filterchain.tasks;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import org.filterchain.Chain;
import org.filterchain.syntax.Problem;
import org.filterchain.tasks.disk.Disk;
import org.filterchain.tasks.disk.RealDisk;
import org.filterchain.tasks.paths.UnixModes;
import org.filterchain.tasks.run.FileCounts;
import org.filterchain.tasks.run.FilterPipeline;
import org.filterchain.tasks.run.TaskContext;
import org.filterchain.tasks.run.TaskReporter;
import org.filterchain.tasks.write.Operation;
import org.jspecify.annotations.Nullable;

/**
 * The configuration of a {@link Tasks}, and its translation into the values that the internal
 * packages take.
 *
 * @param encoding the input encoding; null if the caller gave none
 * @param keepNewer how much older than its source a destination may be and still be kept; null if
 *     modification times are not compared
 * @param explicitListener null if the caller gave none
 */
record TaskSettings(
    Chain chain,
    @Nullable Charset encoding,
    @Nullable Charset outputEncoding,
    Set<Tasks.Option> options,
    @Nullable Duration keepNewer,
    @Nullable Listener explicitListener,
    @Nullable DryRun dryRun,
    @Nullable Pipes pipes) {

  /** A mutable copy of the settings, which {@link #with} hands out to be changed. */
  static final class Draft {
    final Set<Tasks.Option> options = EnumSet.noneOf(Tasks.Option.class);
    Chain chain;
    @Nullable Charset encoding;
    @Nullable Charset outputEncoding;
    @Nullable Duration keepNewer;
    @Nullable Listener listener;
    @Nullable DryRun dryRun;
    @Nullable Pipes pipes;

    private Draft(TaskSettings settings) {
      options.addAll(settings.options);
      chain = settings.chain;
      encoding = settings.encoding;
      outputEncoding = settings.outputEncoding;
      keepNewer = settings.keepNewer;
      listener = settings.explicitListener;
      dryRun = settings.dryRun;
      pipes = settings.pipes;
    }
  }

  TaskSettings with(Consumer<Draft> change) {
    Draft draft = new Draft(this);
    change.accept(draft);
    return new TaskSettings(
        draft.chain,
        draft.encoding,
        draft.outputEncoding,
        draft.options,
        draft.keepNewer,
        draft.listener,
        draft.dryRun,
        draft.pipes);
  }

  /** Returns the caller's listener, or else one that passes warnings to the chain's handler. */
  Listener listener() {
    return explicitListener != null
        ? explicitListener
        : new Listener() {
          @Override
          public void warn(Problem problem) {
            chain.warnings().accept(problem);
          }
        };
  }

  Disk disk() {
    return dryRun == null ? new RealDisk() : dryRun.disk;
  }

  /** A move that filters nothing looks like a rename to the user, so it keeps the file's mtime. */
  Operation operation(Operation.Kind kind) {
    boolean actsAsRename = kind == Operation.Kind.MOVE && !pipeline().mayChangeBytes();
    return new Operation(
        kind,
        has(Tasks.Option.SYNC),
        has(Tasks.Option.KEEP_TIMES) || actsAsRename,
        has(Tasks.Option.APPLY_UMASK) ? UnixModes.umask() : 0,
        has(Tasks.Option.HOLD_STREAMS));
  }

  FilterPipeline pipeline() {
    boolean setsBom = has(Tasks.Option.ADD_MARK) || has(Tasks.Option.REMOVE_MARK);
    return new FilterPipeline(
        chain,
        encoding,
        outputEncoding,
        setsBom ? !has(Tasks.Option.REMOVE_MARK) : null,
        has(Tasks.Option.IGNORE_DECLARED_ENCODING),
        has(Tasks.Option.FILTER_BINARY),
        has(Tasks.Option.MUST_CHANGE));
  }

  TaskContext context() {
    return new TaskContext(
        pipeline(),
        disk(),
        pipes == null ? null : pipes.recorder,
        new ListenerAdapter(listener(), explicitListener != null),
        keepNewer);
  }

  private boolean has(Tasks.Option option) {
    return options.contains(option);
  }

  private record ListenerAdapter(Listener listener, boolean wantsBytesRead)
      implements TaskReporter {
    @Override
    public void warn(Problem problem) {
      listener.warn(problem);
    }

    @Override
    public void written(Path file) {
      listener.written(file);
    }

    @Override
    public void progress(int done, int total) {
      listener.progress(done, total);
    }

    @Override
    public void bytesRead(long done, long total) {
      listener.bytesRead(done, total);
    }

    @Override
    public void finished(FileCounts counts) {
      listener.finished(Summary.of(counts));
    }
  }
}
