package org.filterchain.tasks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.filterchain.Text;
import org.filterchain.names.Causes;
import org.filterchain.tasks.writing.Body;
import org.filterchain.tasks.writing.Comparison;
import org.filterchain.tasks.writing.SafeFile;
import org.filterchain.tasks.writing.Temporaries;
import org.jspecify.annotations.Nullable;

/** Does the work on single files. Thread-safe. */
record FileWork(Config config, Temporaries temporaries, boolean moving) {
  /** Filters a file and throws the result away, to learn whether that fails. */
  Outcome rehearse(Transfer transfer) {
    try {
      if (transfer.source().isFile() && !isBinary(transfer) && !isKept(transfer)) {
        body(transfer, false).writeTo(OutputStream.nullOutputStream());
      }
      return Outcome.of(Summary.NOTHING);
    } catch (IOException e) {
      return Outcome.failed(transfer.source().path(), "read", e);
    }
  }

  Outcome carryOut(Transfer transfer) {
    try {
      Path link = transfer.source().link();
      return link != null ? link(transfer.destination(), link) : file(transfer);
    } catch (IOException e) {
      return Outcome.failed(transfer.destination(), "written", e);
    }
  }

  private Outcome link(Path destination, Path target) throws IOException {
    if (Files.isSymbolicLink(destination) && Files.readSymbolicLink(destination).equals(target)) {
      return Outcome.of(Summary.UNCHANGED);
    }
    DryRun dryRun = config.dryRun();
    if (dryRun == null) {
      SafeFile.link(destination, target, temporaries);
    } else {
      dryRun.write(destination, out -> out.write(target.toString().getBytes(UTF_8)));
    }
    return Outcome.of(Summary.WRITTEN);
  }

  private Outcome file(Transfer transfer) throws IOException {
    Path source = transfer.source().path();
    Path destination = transfer.destination();
    boolean binary = isBinary(transfer);
    boolean inPlace = transfer.isInPlace();
    Body body = body(transfer, binary);
    if (isKept(transfer)) {
      return keep(transfer, body, binary);
    }
    if (inPlace && !Files.isRegularFile(source)) {
      throw new IOException("only a regular file can be edited in place");
    }
    boolean sync = moving || inPlace || config.options().contains(Tasks.Option.SYNC);
    Outcome outcome =
        binary && inPlace
            ? Outcome.of(Summary.BINARY)
            : write(
                destination,
                body,
                new SafeFile.Policy(Files.isRegularFile(source) ? source : null, moving, sync));
    if (outcome.summary().written() > 0 && !inPlace && keepsTimes()) {
      Files.setLastModifiedTime(destination, Files.getLastModifiedTime(source));
    }
    String warning = binary ? binaryWarning(transfer.source()) : null;
    return new Outcome(
        binary ? Summary.BINARY : outcome.summary(),
        !inPlace,
        warning != null ? warning : outcome.warning(),
        null);
  }

  /**
   * In a tree a binary file is only counted, but someone who names one expects it to be filtered.
   */
  private static @Nullable String binaryWarning(Entry source) {
    return source.kind() == Entry.Kind.NAMED_FILE
        ? Causes.name(source.path())
            + ": not filtered, because it looks binary: --binary filters it, --encoding names a"
            + " wide encoding"
        : null;
  }

  /** Writes a file, or in a dry run notes that it would. */
  Outcome write(Path destination, Body body, SafeFile.Policy policy) throws IOException {
    DryRun dryRun = config.dryRun();
    if (dryRun != null) {
      return Outcome.of(dryRun.write(destination, body) ? Summary.WRITTEN : Summary.UNCHANGED);
    }
    return switch (SafeFile.write(destination, body, policy, temporaries)) {
      case UNCHANGED -> Outcome.of(Summary.UNCHANGED);
      case REPLACED -> Outcome.of(Summary.WRITTEN);
      case OVERWRITTEN ->
          new Outcome(
              Summary.WRITTEN,
              true,
              Causes.name(destination)
                  + ": no rename is possible here, so the finished result was written into the"
                  + " file",
              null);
    };
  }

  /** A move that filters nothing is a rename in all but its means, so the file keeps its time. */
  private boolean keepsTimes() {
    return config.dryRun() == null
        && (config.options().contains(Tasks.Option.KEEP_TIMES) || (moving && !filters()));
  }

  private boolean filters() {
    return !config.chain().isEmpty() || config.outputEncoding() != null;
  }

  /** Only a regular file is probed, for a probe would use up a pipe. */
  private boolean isBinary(Transfer transfer) throws IOException {
    Path content = config.content(transfer.source().path());
    return filters()
        && !config.chain().readsBytes()
        && !config.options().contains(Tasks.Option.FILTER_BINARY)
        && Files.isRegularFile(content)
        && Text.isBinary(content, config.inputEncoding());
  }

  private Body body(Transfer transfer, boolean binary) {
    Path source = transfer.source().path();
    if (binary || !filters()) {
      return out -> copyBytes(source, out);
    }
    return out -> {
      Text text =
          config
              .text(source, config.inputEncoding())
              .destinedFor(transfer.destination().toString());
      config.encoded(config.chain().apply(text)).writeTo(out);
    };
  }

  private void copyBytes(Path source, OutputStream out) throws IOException {
    InputStream in;
    try {
      in = Files.newInputStream(config.content(source));
    } catch (IOException e) {
      throw Outcome.failure(source, "read", e);
    }
    try (in) {
      in.transferTo(out);
    }
  }

  private boolean isKept(Transfer transfer) throws IOException {
    Duration slack = config.keepNewer();
    if (slack == null || !Files.isRegularFile(transfer.destination())) {
      return false;
    }
    Instant source =
        Files.getLastModifiedTime(config.content(transfer.source().path())).toInstant();
    return !source
        .minus(slack)
        .isAfter(Files.getLastModifiedTime(transfer.destination()).toInstant());
  }

  private static Outcome keep(Transfer transfer, Body body, boolean binary) {
    String warning;
    try {
      boolean differs =
          Comparison.differs(body, transfer.destination(), OutputStream::nullOutputStream);
      warning =
          differs
              ? "it differs from what " + Causes.name(transfer.source().path()) + " would give"
              : null;
    } catch (IOException e) {
      warning = "filtering its source would fail (" + Causes.describe(e) + ")";
    }
    return new Outcome(
        binary ? Summary.BINARY : Summary.UNCHANGED,
        false,
        warning == null
            ? null
            : Causes.name(transfer.destination())
                + ": kept, because it is not older than its source, but "
                + warning
                + ": overwrite=\"true\" replaces it",
        null);
  }
}
