package org.filterchain.tasks.run;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.filterchain.Text;
import org.filterchain.messages.FileNames;
import org.filterchain.messages.Reasons;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.tasks.paths.FileProblems;
import org.filterchain.tasks.paths.FileStat;
import org.filterchain.tasks.plan.Transfer;
import org.filterchain.tasks.run.TransferOutcome.Delivery;
import org.filterchain.tasks.walk.TreeEntry;
import org.filterchain.tasks.write.FileContent;
import org.filterchain.tasks.write.DiskWriter;
import org.filterchain.tasks.write.ContentComparison;
import org.filterchain.tasks.write.Operation;
import org.filterchain.tasks.write.WriteRequest;
import org.filterchain.tasks.write.WriteResult;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/**
 * Reads and filters single files, and hands each result to the disk. Thread-safe.
 *
 * @param alone whether there is just one file, which the task's own thread then filters
 */
record FileProcessor(TaskContext context, Operation operation, DiskWriter writer, boolean alone) {
  /** Filters a file and throws the result away, to learn whether that fails. */
  TransferOutcome rehearse(Transfer transfer) {
    try {
      SourceFile source = SourceFile.open(transfer, context);
      if (!source.isSkippedAsBinary() && !isKept(transfer)) {
        body(transfer, source, false, warning -> {}).writeTo(OutputStream.nullOutputStream());
      }
      return TransferOutcome.NOTHING;
    } catch (IOException e) {
      return TransferOutcome.failed(transfer.source().path(), "read", e);
    }
  }

  /** Fails unless the chain changes some file. */
  void requireChange(List<Transfer> files) throws IOException {
    List<Text> results = new ArrayList<>();
    for (Transfer transfer : files) {
      // All are joined, so none is held in memory.
      SourceFile source = new SourceFile(transfer.source().path(), null, null, context);
      if (!source.isSkippedAsBinary()) {
        results.add(result(transfer, source, warning -> {}));
      }
    }
    Text joined = Text.join(results);
    try (Reader all = joined.requiringChange().openReader()) {
      all.transferTo(Writer.nullWriter());
    } catch (FilterException e) {
      // Any other failure has the place of one of the files.
      if (results.size() != 1 && e.location().source().equals(joined.name())) {
        throw new FilterException(
            List.of(
                Problem.at(
                    new Location("", 0, 0),
                    "the chain changed nothing in " + files.size() + " files")),
            e);
      }
      throw e;
    }
  }

  TransferOutcome carryOut(Transfer transfer) {
    try {
      Path link = transfer.source().linkTarget();
      return link != null ? link(transfer, link) : file(transfer);
    } catch (IOException e) {
      return TransferOutcome.failed(transfer.destination(), "written", e);
    }
  }

  private TransferOutcome link(Transfer transfer, Path target) throws IOException {
    boolean exists = transfer.isSymlinkUpToDate();
    if (!exists) {
      writer.link(operation, transfer.destination(), transfer.to(), target);
    }
    return new TransferOutcome(
        exists ? FileCounts.UNCHANGED : FileCounts.WRITTEN, Delivery.WITHOUT_CONTENT, List.of(), null);
  }

  private TransferOutcome file(Transfer transfer) throws IOException {
    boolean inPlace = transfer.isInPlace();
    SourceFile source = SourceFile.open(transfer, context);
    boolean binary = source.isSkippedAsBinary();
    List<Problem> warnings = new ArrayList<>();
    FileContent body = body(transfer, source, binary, warnings::add);
    if (isKept(transfer)) {
      return keep(transfer, body, binary);
    }
    if (inPlace && !source.isRegular()) {
      throw new IOException("only a regular file can be edited in place");
    }
    WriteResult result =
        binary && inPlace ? WriteResult.UNCHANGED : writer.write(order(transfer, source, body));
    if (!result.warnings().isEmpty()) {
      warnings.addAll(FileProblems.asOneWarning(transfer.destination(), result.warnings()));
    }
    // In a tree a binary file is only counted, but someone who names one expects it to be filtered.
    if (binary && transfer.source().kind() == TreeEntry.Kind.NAMED_FILE) {
      warnings.add(
          FileProblems.at(source.path(), "not filtered, because it looks binary")
              .with(Remedy.FILTER_BINARY));
    }
    FileCounts counts = result.changed() ? FileCounts.WRITTEN : FileCounts.UNCHANGED;
    Delivery delivery = inPlace ? null : new Delivery(source.stat(), result.stat());
    return new TransferOutcome(binary ? FileCounts.BINARY : counts, delivery, warnings, null);
  }

  private WriteRequest order(Transfer transfer, SourceFile source, FileContent body) {
    if (transfer.isInPlace()) {
      return new WriteRequest(
          operation.inPlace(), transfer.destination(), transfer.to(), body, null, source.bytes());
    }
    FileStat stat = source.stat();
    WriteRequest.SourceInfo regular = stat == null ? null : new WriteRequest.SourceInfo(transfer.from().path(), stat);
    return new WriteRequest(operation, transfer.destination(), transfer.to(), body, regular, null);
  }

  private FileContent body(
      Transfer transfer, SourceFile source, boolean binary, Consumer<Problem> warnings) {
    if (binary || !context.pipeline().mayChangeBytes()) {
      return source::copyTo;
    }
    return out -> {
      Text filtered = result(transfer, source, warnings);
      Text result = alone ? context.withProgress(filtered, transfer.destination()) : filtered;
      context.pipeline().encode(result).writeTo(out);
    };
  }

  private Text result(Transfer transfer, SourceFile source, Consumer<Problem> warnings)
      throws IOException {
    Text text = source.text().destinedFor(transfer.destination().toString());
    return context.pipeline().apply(text, warnings);
  }

  /** Returns whether a destination is new enough to be kept, as Ant keeps it. */
  private boolean isKept(Transfer transfer) throws IOException {
    Duration slack = context.keepNewer();
    if (slack == null || !Files.isRegularFile(transfer.destination())) {
      return false;
    }
    Instant source =
        Files.getLastModifiedTime(context.disk().contentOf(transfer.source().path())).toInstant();
    return !source
        .minus(slack)
        .isAfter(Files.getLastModifiedTime(transfer.destination()).toInstant());
  }

  private static TransferOutcome keep(Transfer transfer, FileContent body, boolean binary) {
    String doubt = whyNotUpToDate(transfer, body);
    List<Problem> warnings =
        doubt == null
            ? List.of()
            : List.of(
                FileProblems.at(
                    transfer.destination(),
                    "kept, because it is not older than its source, but "
                        + doubt
                        + ": overwrite=\"true\" replaces it"));
    return new TransferOutcome(binary ? FileCounts.BINARY : FileCounts.UNCHANGED, null, warnings, null);
  }

  private static @Nullable String whyNotUpToDate(Transfer transfer, FileContent body) {
    try (ContentComparison comparison =
        new ContentComparison(transfer.destination(), null, OutputStream::nullOutputStream)) {
      return comparison.differs(body)
          ? "it differs from what " + FileNames.shown(transfer.source().path()) + " would give"
          : null;
    } catch (IOException e) {
      String reason =
          e instanceof FilterException failure
              ? failure.problems().get(0).description()
              : Reasons.describe(e);
      return "filtering its source would fail (" + reason + ")";
    }
  }
}
