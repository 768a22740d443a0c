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
import org.filterchain.tasks.plan.TransferPlan;
import org.filterchain.tasks.plan.Transfer;
import org.filterchain.tasks.threads.WorkerPool;
import org.filterchain.tasks.write.DiskWriter;
import org.filterchain.tasks.write.Operation;
import org.filterchain.text.FilterException;

/**
 * Carries out a plan on all CPUs, and reports in the plan's order. A file or a folder that fails
 * does not stop the others; all failures are thrown together at the end.
 */
public final class PlanExecutor {
  private final TransferPlan plan;
  private final Operation operation;
  private final DiskWriter writer;
  private final TaskReporter reporter;
  private final List<Transfer> files;
  private final List<Transfer> links;
  private final SourceRemoval removal;
  private final List<FilterException> failures;

  /** The destination folders that could not be created. Nothing is written below them. */
  private final Set<PathIdentity> missingFolders = new HashSet<>();

  /** The sources that have no result, so that no link to one is made either. */
  private final Set<PathIdentity> failedSources = new HashSet<>();

  private FileCounts counts = FileCounts.NONE;
  private int done;

  private PlanExecutor(TransferPlan plan, Operation operation, DiskWriter writer, TaskReporter reporter) {
    this.plan = plan;
    this.operation = operation;
    this.writer = writer;
    this.reporter = reporter;
    this.files = select(transfer -> transfer.source().isFile());
    this.links = select(transfer -> transfer.source().linkTarget() != null);
    this.removal = new SourceRemoval(plan, writer);
    this.failures = new ArrayList<>(plan.failures());
  }

  /** Carries out a plan, and returns what became of its files. */
  public static FileCounts run(TransferPlan plan, Operation operation, TaskContext context) throws IOException {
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
    // One file needs no rehearsal, as it is written whole or not at all.
    boolean rehearses =
        context.pipeline().chain().isStrict()
            && context.disk().isPersistent()
            && plan.transfers().size() + failures.size() > 1;
    boolean readsTwice = (mustChange || rehearses) && context.pipes() == null;
    FileProcessor work =
        new FileProcessor(
            readsTwice ? context.withPipes(pipes) : context, operation, writer, files.size() == 1);
    if (mustChange) {
      FileProblems.throwAll(failures);
      work.requireChange(files);
    }
    if (rehearses) {
      WorkerPool.map(files, work::rehearse, this::report);
      FileProblems.throwAll(failures);
      done = 0;
    }
    createFolders();
    if (rehearses) {
      FileProblems.throwAll(failures);
    }
    carryOut(work);
    failures.addAll(operation.removesSource() ? removal.run() : List.of());
    reporter.finished(counts);
    FileProblems.throwAll(failures);
    return counts;
  }

  private void createFolders() throws InterruptedIOException {
    for (Transfer folder : select(transfer -> transfer.source().isFolder())) {
      try {
        if (!isBelowMissingFolder(folder)) {
          List<String> losses = writer.createFolder(operation, folder.from(), folder.to());
          FileProblems.asOneWarning(folder.destination(), losses).forEach(reporter::warn);
          removal.add(folder, TransferOutcome.Delivery.WITHOUT_CONTENT);
        }
      } catch (IOException e) {
        missingFolders.add(folder.to().identity());
        fail(FileProblems.failure(folder.destination(), "created", e));
      }
    }
  }

  /** Such a file would get a folder of the usual mode, in place of one like its source's. */
  private boolean isBelowMissingFolder(Transfer transfer) {
    return !missingFolders.isEmpty()
        && !Collections.disjoint(missingFolders, transfer.to().traversed());
  }

  /** Files whose names may clash wait for each other, and a link waits for its target. */
  private void carryOut(FileProcessor work) throws IOException {
    List<Transfer> all = Stream.concat(files.stream(), links.stream()).toList();
    // Files that are edited exist, so their names are known to be different ones.
    CaseCollisions similar = new CaseCollisions(operation.replacesSource() ? List.of() : all);
    Predicate<Transfer> waits =
        transfer -> transfer.source().linkTarget() != null || similar.waits(transfer);
    WorkerPool.map(
        all.stream().filter(waits.negate()).toList(),
        transfer -> carryOut(transfer, similar, work),
        this::report);
    for (Transfer transfer : all.stream().filter(waits).toList()) {
      boolean dangling =
          transfer.source().linkTarget() != null && failedSources.contains(transfer.from().identity());
      report(transfer, dangling ? TransferOutcome.NOTHING : carryOut(transfer, similar, work));
    }
  }

  private TransferOutcome carryOut(Transfer transfer, CaseCollisions similar, FileProcessor work) {
    try {
      similar.refuseIfTaken(transfer);
      return isBelowMissingFolder(transfer) ? TransferOutcome.NOTHING : work.carryOut(transfer);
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
        && (outcome.failure() != null || isBelowMissingFolder(transfer))) {
      failedSources.add(transfer.from().identity());
    }
    if (outcome.delivery() != null && operation.removesSource()) {
      removal.add(transfer, outcome.delivery());
    }
    if (outcome.counts().written() > 0) {
      reporter.written(transfer.destination());
    }
    reporter.progress(++done, files.size() + links.size());
  }

  /** A cancellation would fail each of the remaining files, so it ends the task. */
  private void fail(FilterException failure) throws InterruptedIOException {
    if (failure.getCause() instanceof InterruptedIOException cancellation) {
      throw cancellation;
    }
    failures.add(failure);
  }
}
