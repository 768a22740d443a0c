package org.filterchain.tasks;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.filterchain.messages.Reasons;
import org.filterchain.tasks.writing.Access;
import org.filterchain.tasks.writing.Disk;
import org.filterchain.text.FilterException;

/**
 * Carries out a plan on all cores, and reports in the plan's order. A file that fails does not stop
 * the others; all failures are thrown together at the end.
 */
final class Batch {
  /** How many files may wait for the disk at once. */
  private static final int SYNCS = 32;

  private final List<Transfer> plan;
  private final TaskSettings settings;
  private final boolean moving;
  private final Disk disk = new Disk();
  private final IdentityHashMap<Transfer, Outcome> outcomes = new IdentityHashMap<>();
  private final List<FilterException> failures = new ArrayList<>();
  private final List<Transfer> folders = new ArrayList<>();
  private final List<Transfer> files = new ArrayList<>();
  private final List<Transfer> links = new ArrayList<>();

  Batch(List<Transfer> plan, TaskSettings settings, boolean moving) {
    this.plan = plan;
    this.settings = settings;
    this.moving = moving;
    for (Transfer transfer : plan) {
      (transfer.source().isFile() ? files : transfer.source().isFolder() ? folders : links)
          .add(transfer);
    }
    disk.lists().expect(() -> pathsOf(files, transfer -> transfer.to().path()));
    disk.lists().expect(() -> pathsOf(plan, transfer -> transfer.source().path()));
  }

  /** Returns the paths at one end of some transfers, each after its folder. */
  private static List<Path> pathsOf(List<Transfer> transfers, Function<Transfer, Path> end) {
    Set<Path> paths = new LinkedHashSet<>();
    for (Transfer transfer : transfers) {
      Path path = end.apply(transfer);
      paths.add(requireNonNullElse(path.getParent(), path));
      paths.add(path);
    }
    return List.copyOf(paths);
  }

  Summary run() throws IOException {
    boolean mustChange = settings.options().contains(Tasks.Option.MUST_CHANGE);
    // One file needs no rehearsal, as it is written whole or not at all.
    boolean rehearses = settings.dryRun() == null && settings.chain().isStrict() && plan.size() > 1;
    try (disk;
        Pipes pipes = new Pipes()) {
      TaskSettings reading =
          (mustChange || rehearses) && settings.pipes() == null
              ? settings.changed(draft -> draft.pipes = pipes)
              : settings;
      FileWork work = new FileWork(reading, disk, moving, files.size() == 1);
      if (mustChange) {
        work.requireChange(files);
      }
      if (rehearses) {
        inParallel(files, work::rehearse);
        throwFailures();
        outcomes.clear();
      }
      if (settings.dryRun() == null) {
        createFolders();
        throwFailures();
      }
      carryOut(work);
      if (moving) {
        failures.addAll(new Removal(plan, settings.dryRun()).removeSources(outcomes));
      }
      Summary summary =
          outcomes.values().stream().map(Outcome::summary).reduce(Summary.NOTHING, Summary::plus);
      settings.listener().finished(summary);
      throwFailures();
      return summary;
    }
  }

  /** Files whose names may clash wait for each other, and a link waits for its target. */
  private void carryOut(FileWork work) throws InterruptedIOException {
    List<Transfer> all = new ArrayList<>(files);
    all.addAll(links);
    // Files that are edited exist, so their names are known to be different ones.
    LookAlikes lookAlikes =
        new LookAlikes(all.stream().allMatch(Transfer::isInPlace) ? List.of() : all);
    inParallel(files.stream().filter(file -> !lookAlikes.waits(file)).toList(), work::carryOut);
    Set<Path> failed = new HashSet<>();
    for (Transfer transfer : all) {
      if (!outcomes.containsKey(transfer)) {
        boolean orphan = transfer.source().link() != null && failed.contains(transfer.from().end());
        report(transfer, orphan ? Outcome.NOTHING : carryOutAfter(lookAlikes, transfer, work));
      }
      if (transfer.source().isFile() && requireNonNull(outcomes.get(transfer)).failure() != null) {
        failed.add(transfer.from().end());
      }
    }
  }

  private static Outcome carryOutAfter(LookAlikes lookAlikes, Transfer transfer, FileWork work) {
    try {
      lookAlikes.refuseIfTaken(transfer);
      return work.carryOut(transfer);
    } catch (IOException e) {
      return Outcome.failed(transfer.destination(), "written", e);
    }
  }

  private void inParallel(List<Transfer> transfers, Function<Transfer, Outcome> work)
      throws InterruptedIOException {
    if (transfers.size() == 1) {
      report(transfers.get(0), work.apply(transfers.get(0)));
      return;
    }
    boolean syncs =
        settings.dryRun() == null
            && (moving
                || settings.options().contains(Tasks.Option.SYNC)
                || transfers.stream().anyMatch(Transfer::isInPlace));
    ExecutorService pool =
        Executors.newFixedThreadPool(
            Runtime.getRuntime().availableProcessors() + (syncs ? SYNCS : 0));
    try {
      // Small files go in groups, as waking a thread for each would cost as much as the work.
      int size = Math.max(1, Math.min(64, transfers.size() / 100));
      List<Future<List<Outcome>>> running = new ArrayList<>();
      for (int first = 0; first < transfers.size(); first += size) {
        List<Transfer> group = transfers.subList(first, Math.min(transfers.size(), first + size));
        running.add(
            pool.submit(
                () ->
                    disk.cores()
                        .working(
                            () ->
                                group.stream()
                                    .takeWhile(next -> !pool.isShutdown())
                                    .map(work)
                                    .toList())));
      }
      Iterator<Transfer> inOrder = transfers.iterator();
      for (Future<List<Outcome>> future : running) {
        future.get().forEach(outcome -> report(inOrder.next(), outcome));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      throw new IllegalStateException(Reasons.describe(requireNonNull(e.getCause())), e.getCause());
    } finally {
      pool.shutdownNow();
    }
  }

  private void report(Transfer transfer, Outcome outcome) {
    outcomes.put(transfer, outcome);
    outcome.warnings().forEach(settings.listener()::warn);
    if (outcome.failure() != null) {
      failures.add(outcome.failure());
    }
    if (outcome.summary().written() > 0) {
      settings.listener().written(transfer.destination());
    }
    settings.listener().progress(outcomes.size(), files.size() + links.size());
  }

  private void createFolders() {
    for (Transfer folder : folders) {
      Path path = folder.to().path();
      try {
        if (!Files.isDirectory(path)) {
          Path parent = requireNonNull(path.getParent());
          if (!Files.isDirectory(parent)) {
            Files.createDirectories(parent);
          }
          Problems.about(
                  folder.destination(),
                  Access.createFolder(path, folder.source().path(), moving, disk.lists()))
              .forEach(settings.listener()::warn);
        }
      } catch (IOException e) {
        failures.add(Problems.failure(folder.destination(), "created", e));
        return;
      }
    }
  }

  private void throwFailures() throws FilterException {
    if (!failures.isEmpty()) {
      throw new FilterException(
          failures.stream().flatMap(failure -> failure.problems().stream()).toList(),
          failures.get(0));
    }
  }
}
