package org.filterchain.tasks;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.filterchain.names.Causes;
import org.filterchain.tasks.writing.Modes;
import org.filterchain.tasks.writing.Temporaries;
import org.filterchain.text.FilterException;

/**
 * Carries out a plan on all cores, and reports in the plan's order. A file that fails does not stop
 * the others; all failures are thrown together at the end.
 */
final class Batch {
  private final Config config;
  private final boolean moving;
  private final List<Transfer> folders;
  private final List<Transfer> files;
  private final List<FilterException> failures = new ArrayList<>();

  Batch(List<Transfer> plan, Config config, boolean moving) {
    this.config = config;
    this.moving = moving;
    this.folders =
        plan.stream().filter(transfer -> transfer.source().kind() == Entry.Kind.FOLDER).toList();
    this.files =
        plan.stream().filter(transfer -> transfer.source().kind() != Entry.Kind.FOLDER).toList();
  }

  Summary run() throws IOException {
    try (Temporaries temporaries = new Temporaries()) {
      FileWork work = new FileWork(config, temporaries, moving);
      boolean real = config.dryRun() == null;
      // One named file needs no rehearsal, as it is written whole or not at all; and it may be a
      // pipe.
      if (real && config.chain().isStrict() && files.size() + folders.size() > 1) {
        each(work::rehearse);
        throwFailures();
      }
      if (real) {
        createFolders();
        throwFailures();
      }
      List<Outcome> outcomes = each(work::carryOut);
      if (moving) {
        removeSources(outcomes);
      }
      throwFailures();
      return outcomes.stream().map(Outcome::summary).reduce(Summary.NOTHING, Summary::plus);
    }
  }

  private List<Outcome> each(Function<Transfer, Outcome> work) throws InterruptedIOException {
    if (files.size() == 1) {
      return List.of(report(work.apply(files.get(0)), 1));
    }
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      // Small files go in groups, as waking a thread for each would cost as much as the work.
      int size = Math.max(1, Math.min(64, files.size() / 100));
      List<Future<List<Outcome>>> running = new ArrayList<>();
      for (int first = 0; first < files.size(); first += size) {
        List<Transfer> group = files.subList(first, Math.min(files.size(), first + size));
        running.add(pool.submit(() -> group.stream().map(work).toList()));
      }
      List<Outcome> outcomes = new ArrayList<>();
      for (Future<List<Outcome>> future : running) {
        future.get().forEach(outcome -> outcomes.add(report(outcome, outcomes.size() + 1)));
      }
      return outcomes;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      throw new IllegalStateException(Causes.describe(requireNonNull(e.getCause())), e.getCause());
    } finally {
      pool.shutdownNow();
    }
  }

  private Outcome report(Outcome outcome, int done) {
    if (outcome.warning() != null) {
      config.listener().warn(outcome.warning());
    }
    if (outcome.failure() != null) {
      failures.add(outcome.failure());
    }
    config.listener().progress(done, files.size());
    return outcome;
  }

  private void createFolders() {
    for (Transfer folder : folders) {
      Path path = folder.destination().toAbsolutePath().normalize();
      try {
        if (!Files.isDirectory(path)) {
          Path parent = requireNonNull(path.getParent());
          if (!Files.isDirectory(parent)) {
            Files.createDirectories(parent);
          }
          Modes.createFolder(path, folder.source().path());
        }
      } catch (IOException e) {
        failures.add(Outcome.failure(path, "created", e));
        return;
      }
    }
  }

  /** Sources go only after all writes, since one may be read again through a link. */
  private void removeSources(List<Outcome> outcomes) {
    for (int i = 0; i < files.size(); i++) {
      Transfer transfer = files.get(i);
      boolean ontoItself =
          entryOf(transfer.source().path()).equals(entryOf(transfer.destination()));
      if (outcomes.get(i).done() && !transfer.source().behindLink() && !ontoItself) {
        remove(transfer.source().path());
      }
    }
    for (int i = folders.size() - 1; i >= 0 && config.dryRun() == null; i--) {
      Path folder = folders.get(i).source().path();
      Path real = Transfer.identity(folder);
      boolean needed =
          real.equals(Transfer.identity(folders.get(i).destination()))
              || real.equals(Transfer.identity(folder.getFileSystem().getPath("")));
      if (!needed
          && !folders.get(i).source().behindLink()
          && Files.isDirectory(folder, NOFOLLOW_LINKS)) {
        remove(folder);
      }
    }
  }

  /** Returns which name in which real folder a path is, without following a link at its end. */
  private static Path entryOf(Path path) {
    Path absolute = path.toAbsolutePath();
    return Transfer.identity(requireNonNull(absolute.getParent()))
        .resolve(requireNonNull(absolute.getFileName()));
  }

  /** Returns whether the path has gone. A folder that still holds something stays. */
  private boolean remove(Path path) {
    DryRun dryRun = config.dryRun();
    try {
      if (dryRun != null) {
        dryRun.remove(path);
      } else {
        Files.deleteIfExists(path);
      }
      return true;
    } catch (DirectoryNotEmptyException e) {
      return false;
    } catch (IOException e) {
      failures.add(Outcome.failure(path, "removed after it was copied", e));
      return false;
    }
  }

  private void throwFailures() throws FilterException {
    if (!failures.isEmpty()) {
      throw new FilterException(
          failures.stream().map(Throwable::getMessage).collect(Collectors.joining("\n")),
          failures.get(0));
    }
  }
}
