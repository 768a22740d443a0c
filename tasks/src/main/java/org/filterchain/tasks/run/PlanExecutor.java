package org.filterchain.tasks.run;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.filterchain.tasks.disk.PipeRecorder;
import org.filterchain.tasks.paths.FileProblems;
import org.filterchain.tasks.paths.PathIdentity;
import org.filterchain.tasks.plan.Transfer;
import org.filterchain.tasks.plan.TransferPlan;
import org.filterchain.tasks.threads.WorkerPool;
import org.filterchain.tasks.write.DiskWriter;
import org.filterchain.tasks.write.Operation;
import org.filterchain.text.FilterException;

/**
 * Executes a plan on all CPUs, and reports the outcomes in the plan's order. A file or a folder
 * that fails does not stop the others; all failures are thrown together at the end.
 *
 * <p>With a strict chain, a validation pass comes first. It filters every file and discards the
 * result, so that nothing is written unless all files can be read and filtered.
 */
public final class PlanExecutor {
  private final TransferPlan plan;
  private final Operation operation;
  private final DiskWriter writer;
  private final TaskReporter reporter;
  private final List<Transfer> files;
  private final List<Transfer> symlinks;
  private final SourceRemoval sourceRemoval;
  private final List<FilterException> failures;

  /** The destination folders that could not be created. Nothing is written below them. */
  private final Set<PathIdentity> failedFolders = new HashSet<>();

  /** The source files that got no result. A symlink to one of them is not copied either. */
  private final Set<PathIdentity> failedSources = new HashSet<>();

  private FileCounts counts = FileCounts.NONE;
  private int done;

  private PlanExecutor(
      TransferPlan plan, Operation operation, DiskWriter writer, TaskReporter reporter) {
    this.plan = plan;
    this.operation = operation;
    this.writer = writer;
    this.reporter = reporter;
    this.files = select(transfer -> transfer.source().isFile());
    this.symlinks = select(transfer -> transfer.source().linkTarget() != null);
    this.sourceRemoval = new SourceRemoval(plan, writer);
    this.failures = new ArrayList<>(plan.failures());
  }

  /** Executes a plan, and returns the counts of its files. */
  public static FileCounts run(TransferPlan plan, Operation operation, TaskContext context)
      throws IOException {
    try (DiskWriter writer = context.disk().openWriter();
        PipeRecorder pipes = new PipeRecorder()) {
      return new PlanExecutor(plan, operation, writer, context.reporter()).run(context, pipes);
    }
  }

  private List<Transfer> select(Predicate<Transfer> wanted) {
    return plan.transfers().stream().filter(wanted).toList();
  }

  private FileCounts run(TaskContext context, PipeRecorder pipes) throws IOException {
    boolean mustChange = context.pipeline().mustChange();
    // A single file needs no validation pass, as it is written whole or not at all.
    boolean validatesFirst =
        context.pipeline().chain().isStrict()
            && context.disk().isPersistent()
            && plan.transfers().size() + failures.size() > 1;
    boolean readsTwice = (mustChange || validatesFirst) && context.pipes() == null;
    FileProcessor processor =
        new FileProcessor(
            readsTwice ? context.withPipes(pipes) : context, operation, writer, files.size() == 1);
    if (mustChange) {
      FileProblems.throwAll(failures);
      processor.requireChange(files);
    }
    if (validatesFirst) {
      WorkerPool.map(files, processor::validate, this::report);
      FileProblems.throwAll(failures);
      done = 0;
    }
    createFolders();
    if (validatesFirst) {
      FileProblems.throwAll(failures);
    }
    executeAll(processor);
    if (operation.removesSource()) {
      failures.addAll(sourceRemoval.run());
    }
    reporter.finished(counts);
    FileProblems.throwAll(failures);
    return counts;
  }

  private void createFolders() throws InterruptedIOException {
    for (Transfer folder : select(transfer -> transfer.source().isFolder())) {
      try {
        if (!isBelowFailedFolder(folder)) {
          List<String> warnings = writer.createFolder(operation, folder.from(), folder.to());
          FileProblems.asOneWarning(folder.destination(), warnings).forEach(reporter::warn);
          sourceRemoval.add(folder, TransferOutcome.Delivery.WITHOUT_CONTENT);
        }
      } catch (IOException e) {
        failedFolders.add(folder.to().identity());
        fail(FileProblems.failure(folder.destination(), "created", e));
      }
    }
  }

  /**
   * Returns whether a transfer must be skipped because a folder above its destination failed.
   * Writing it would create that folder with the default mode, instead of its source's.
   */
  private boolean isBelowFailedFolder(Transfer transfer) {
    return !failedFolders.isEmpty()
        && !Collections.disjoint(failedFolders, transfer.to().traversed());
  }

  /**
   * Runs most transfers in parallel, and then the deferred ones in order: files whose destination
   * may collide with an earlier one, and symlinks, which depend on their target's outcome.
   */
  private void executeAll(FileProcessor processor) throws IOException {
    List<Transfer> all = Stream.concat(files.stream(), symlinks.stream()).toList();
    // In an edit all the destinations exist already, so they are known to be different files.
    CaseCollisions caseCollisions =
        new CaseCollisions(operation.replacesSource() ? List.of() : all);
    Predicate<Transfer> isDeferred =
        transfer -> transfer.source().linkTarget() != null || caseCollisions.mustWait(transfer);
    WorkerPool.map(
        all.stream().filter(isDeferred.negate()).toList(),
        transfer -> execute(transfer, caseCollisions, processor),
        this::report);
    for (Transfer transfer : all.stream().filter(isDeferred).toList()) {
      boolean dangling =
          transfer.source().linkTarget() != null
              && failedSources.contains(transfer.from().identity());
      report(
          transfer,
          dangling ? TransferOutcome.NOTHING : execute(transfer, caseCollisions, processor));
    }
  }

  private TransferOutcome execute(
      Transfer transfer, CaseCollisions caseCollisions, FileProcessor processor) {
    try {
      caseCollisions.refuseIfTaken(transfer);
      return isBelowFailedFolder(transfer) ? TransferOutcome.NOTHING : processor.execute(transfer);
    } catch (IOException e) {
      return TransferOutcome.failed(transfer.destination(), "written", e);
    }
  }

  private void report(Transfer transfer, TransferOutcome outcome) throws InterruptedIOException {
    counts = counts.plus(outcome.counts());
    outcome.warnings().forEach(reporter::warn);
    if (outcome.failure() != null) {
      fail(outcome.failure());
    }
    if (transfer.source().isFile()
        && (outcome.failure() != null || isBelowFailedFolder(transfer))) {
      failedSources.add(transfer.from().identity());
    }
    if (outcome.delivery() != null && operation.removesSource()) {
      sourceRemoval.add(transfer, outcome.delivery());
    }
    if (outcome.counts().written() > 0) {
      reporter.written(transfer.destination());
    }
    reporter.progress(++done, files.size() + symlinks.size());
  }

  /** Records a failure. A cancellation would fail every remaining file, so it ends the task. */
  private void fail(FilterException failure) throws InterruptedIOException {
    if (failure.getCause() instanceof InterruptedIOException cancellation) {
      throw cancellation;
    }
    failures.add(failure);
  }
}
