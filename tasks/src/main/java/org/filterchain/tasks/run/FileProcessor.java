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
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.tasks.paths.FileProblems;
import org.filterchain.tasks.paths.FileStat;
import org.filterchain.tasks.plan.Transfer;
import org.filterchain.tasks.run.TransferOutcome.Delivery;
import org.filterchain.tasks.walk.TreeEntry;
import org.filterchain.tasks.write.ContentComparison;
import org.filterchain.tasks.write.DiskWriter;
import org.filterchain.tasks.write.FileContent;
import org.filterchain.tasks.write.Operation;
import org.filterchain.tasks.write.WriteRequest;
import org.filterchain.tasks.write.WriteResult;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/**
 * Reads and filters one file at a time, and hands each result to the disk. Thread-safe.
 *
 * @param isSingleFile whether the task has just one file. That is filtered on the task's own
 *     thread, and so may report its progress in bytes
 */
record FileProcessor(
    TaskContext context, Operation operation, DiskWriter writer, boolean isSingleFile) {
  /** Filters a file and discards the result, to find out whether that fails. */
  TransferOutcome validate(Transfer transfer) {
    try {
      SourceFile source = SourceFile.open(transfer, context);
      if (!source.isSkippedAsBinary() && !isNewEnoughToKeep(transfer)) {
        contentOf(transfer, source, /* binary= */ false, warning -> {})
            .writeTo(OutputStream.nullOutputStream());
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
      // All the files are opened as one joined text, so none of them is read into memory first.
      SourceFile source = new SourceFile(transfer.source(), null, null, context);
      if (!source.isSkippedAsBinary()) {
        results.add(filteredText(transfer, source, warning -> {}));
      }
    }
    Text joined = Text.join(results);
    try (Reader all = joined.requiringChange().openReader()) {
      all.transferTo(Writer.nullWriter());
    } catch (FilterException e) {
      // Only the "nothing changed" failure is located at the joined text. Any other names a file.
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

  TransferOutcome execute(Transfer transfer) {
    try {
      Path link = transfer.source().linkTarget();
      return link != null ? processSymlink(transfer, link) : processFile(transfer);
    } catch (IOException e) {
      return TransferOutcome.failed(transfer.destination(), "written", e);
    }
  }

  private TransferOutcome processSymlink(Transfer transfer, Path target) throws IOException {
    boolean exists = transfer.isSymlinkUpToDate();
    if (!exists) {
      writer.createSymlink(operation, transfer.destination(), transfer.to(), target);
    }
    return new TransferOutcome(
        exists ? FileCounts.UNCHANGED : FileCounts.WRITTEN,
        Delivery.WITHOUT_CONTENT,
        List.of(),
        null);
  }

  private TransferOutcome processFile(Transfer transfer) throws IOException {
    boolean inPlace = transfer.isInPlace();
    SourceFile source = SourceFile.open(transfer, context);
    boolean binary = source.isSkippedAsBinary();
    List<Problem> warnings = new ArrayList<>();
    FileContent content = contentOf(transfer, source, binary, warnings::add);
    if (isNewEnoughToKeep(transfer)) {
      return keep(transfer, content, binary);
    }
    if (inPlace && !source.isRegular()) {
      throw new IOException("only a regular file can be edited in place");
    }
    WriteResult result =
        binary && inPlace
            ? WriteResult.UNCHANGED
            : writer.write(writeRequest(transfer, source, content));
    if (!result.warnings().isEmpty()) {
      warnings.addAll(FileProblems.asOneWarning(transfer.destination(), result.warnings()));
    }
    // In a tree a binary file is only counted, but someone who names one expects it to be filtered.
    if (binary && transfer.source().kind() == TreeEntry.Kind.NAMED_FILE) {
      String reason =
          transfer.source().isDeclaredBinary()
              ? ".gitattributes calls it binary"
              : "it looks binary";
      warnings.add(
          FileProblems.at(source.path(), "not filtered, because " + reason)
              .with(Remedy.FILTER_BINARY));
    }
    FileCounts counts = result.changed() ? FileCounts.WRITTEN : FileCounts.UNCHANGED;
    Delivery delivery = inPlace ? null : new Delivery(source.stat(), result.stat());
    return new TransferOutcome(binary ? FileCounts.BINARY : counts, delivery, warnings, null);
  }

  private WriteRequest writeRequest(Transfer transfer, SourceFile source, FileContent content) {
    if (transfer.isInPlace()) {
      return new WriteRequest(
          operation.inPlace(),
          transfer.destination(),
          transfer.to(),
          content,
          null,
          source.bytes());
    }
    FileStat stat = source.stat();
    WriteRequest.SourceInfo sourceInfo =
        stat == null ? null : new WriteRequest.SourceInfo(transfer.from().path(), stat);
    return new WriteRequest(
        operation, transfer.destination(), transfer.to(), content, sourceInfo, null);
  }

  private FileContent contentOf(
      Transfer transfer, SourceFile source, boolean binary, Consumer<Problem> warnings) {
    if (binary || !context.pipeline().mayChangeBytes()) {
      return source::copyTo;
    }
    return out -> {
      Text filtered = filteredText(transfer, source, warnings);
      Text result =
          isSingleFile ? context.withProgress(filtered, transfer.destination()) : filtered;
      context.pipeline().encode(result).writeTo(out);
    };
  }

  private Text filteredText(Transfer transfer, SourceFile source, Consumer<Problem> warnings)
      throws IOException {
    Text text = source.text().destinedFor(transfer.destination().toString());
    return context.pipeline().apply(text, warnings);
  }

  /** Returns whether a destination is new enough that Ant would not overwrite it. */
  private boolean isNewEnoughToKeep(Transfer transfer) throws IOException {
    Duration granularity = context.keepNewer();
    if (granularity == null || !Files.isRegularFile(transfer.destination())) {
      return false;
    }
    Instant source =
        Files.getLastModifiedTime(context.disk().contentOf(transfer.source().path())).toInstant();
    return !source
        .minus(granularity)
        .isAfter(Files.getLastModifiedTime(transfer.destination()).toInstant());
  }

  private static TransferOutcome keep(Transfer transfer, FileContent content, boolean binary) {
    String discrepancy = whyNotUpToDate(transfer, content);
    List<Problem> warnings =
        discrepancy == null
            ? List.of()
            : List.of(
                FileProblems.at(
                    transfer.destination(),
                    "kept, because it is not older than its source, but "
                        + discrepancy
                        + ": overwrite=\"true\" replaces it"));
    return new TransferOutcome(
        binary ? FileCounts.BINARY : FileCounts.UNCHANGED, null, warnings, null);
  }

  private static @Nullable String whyNotUpToDate(Transfer transfer, FileContent content) {
    try (ContentComparison comparison =
        new ContentComparison(transfer.destination(), null, OutputStream::nullOutputStream)) {
      return comparison.differs(content)
          ? "it differs from what " + FileNames.forMessage(transfer.source().path()) + " would give"
          : null;
    } catch (IOException e) {
      String reason =
          e instanceof FilterException failure
              ? failure.problems().get(0).description()
              : FailureMessages.describe(e);
      return "filtering its source would fail (" + reason + ")";
    }
  }
}
