package org.filterchain.tasks;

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
import org.filterchain.tasks.disk.Route;
import org.filterchain.tasks.disk.Stamp;
import org.filterchain.tasks.writing.Body;
import org.filterchain.tasks.writing.Comparison;
import org.filterchain.tasks.writing.Disk;
import org.filterchain.tasks.writing.SafeFile;
import org.filterchain.text.FilterException;

/**
 * Does the work on single files. Thread-safe.
 *
 * @param alone whether there is just one file, which the task's own thread then filters
 */
record FileWork(TaskSettings settings, Disk disk, boolean moving, boolean alone) {
  /** Filters a file and throws the result away, to learn whether that fails. */
  Outcome rehearse(Transfer transfer) {
    try {
      Input input = Input.of(transfer.source(), settings);
      if (!isBinary(input) && !isKept(transfer)) {
        body(transfer, input, false, new ArrayList<>()).writeTo(OutputStream.nullOutputStream());
      }
      return Outcome.NOTHING;
    } catch (IOException e) {
      return Outcome.failed(transfer.source().path(), "read", e);
    }
  }

  /** Fails unless the chain changes some file. */
  void requireChange(List<Transfer> files) throws IOException {
    List<Text> results = new ArrayList<>();
    for (Transfer transfer : files) {
      // All are joined, so none is held.
      Input input = new Input(transfer.source().path(), null, settings);
      if (!isBinary(input)) {
        results.add(result(transfer, input, warning -> {}));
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

  Outcome carryOut(Transfer transfer) {
    try {
      Path link = transfer.source().link();
      return link != null ? link(transfer, link) : file(transfer);
    } catch (IOException e) {
      return Outcome.failed(transfer.destination(), "written", e);
    }
  }

  private SafeFile.Policy policy(Input input, boolean regular, boolean inPlace) {
    boolean sync = moving || inPlace || settings.options().contains(Tasks.Option.SYNC);
    return new SafeFile.Policy(
        regular ? input.path() : null,
        moving,
        inPlace,
        sync,
        inPlace && !moving ? input.bytes() : null);
  }

  private Outcome link(Transfer transfer, Path target) throws IOException {
    if (transfer.isLinkedAlready()) {
      return Outcome.of(Summary.UNCHANGED);
    }
    DryRun dryRun = settings.dryRun();
    if (dryRun == null) {
      SafeFile.link(transfer.to(), target, disk.temporaries());
    } else {
      dryRun.link(transfer.destination(), target);
    }
    return Outcome.of(Summary.WRITTEN);
  }

  private Outcome file(Transfer transfer) throws IOException {
    Path source = transfer.source().path();
    Path destination = transfer.destination();
    boolean inPlace = transfer.isInPlace();
    Stamp stamp =
        moving && !inPlace && Files.isRegularFile(source) ? Stamp.of(transfer.from().path()) : null;
    Input input = Input.of(transfer.source(), settings);
    boolean regular = input.isRegular();
    boolean binary = isBinary(input);
    List<Problem> warnings = new ArrayList<>();
    Body body = body(transfer, input, binary, warnings);
    if (isKept(transfer)) {
      return keep(transfer, body, binary);
    }
    if (inPlace && !regular && !Files.isRegularFile(settings.content(source))) {
      throw new IOException("only a regular file can be edited in place");
    }
    SafeFile.Policy policy = policy(input, regular, inPlace);
    Outcome outcome =
        binary && inPlace ? Outcome.NOTHING : write(destination, transfer.to(), body, policy);
    if (outcome.summary().written() > 0 && regular && !inPlace) {
      passOnTime(source, destination);
    }
    warnings.addAll(outcome.warnings());
    if (binary) {
      warnings.addAll(binaryWarning(transfer.source()));
      return new Outcome(Summary.BINARY, !inPlace, stamp, warnings, null);
    }
    return new Outcome(outcome.summary(), !inPlace, stamp, warnings, null);
  }

  /**
   * In a tree a binary file is only counted, but someone who names one expects it to be filtered.
   */
  private static List<Problem> binaryWarning(Entry source) {
    return source.kind() == Entry.Kind.NAMED_FILE
        ? List.of(
            Problems.at(source.path(), "not filtered, because it looks binary")
                .with(Remedy.FILTER_BINARY))
        : List.of();
  }

  /** Writes a file, or in a dry run notes that it would. */
  Outcome write(Path destination, Route to, Body body, SafeFile.Policy policy) throws IOException {
    DryRun dryRun = settings.dryRun();
    SafeFile.Result result =
        dryRun != null
            ? new SafeFile.Result(dryRun.write(destination, body, policy.content()), List.of())
            : SafeFile.write(to, body, policy, disk);
    return new Outcome(
        result.changed() ? Summary.WRITTEN : Summary.UNCHANGED,
        true,
        null,
        Problems.about(destination, result.warnings()),
        null);
  }

  /** A move that filters nothing is a rename in all but its means, so the file keeps its time. */
  private void passOnTime(Path source, Path destination) throws IOException {
    boolean wanted =
        settings.options().contains(Tasks.Option.KEEP_TIMES) || (moving && !settings.filters());
    if (wanted && settings.dryRun() == null && Files.isRegularFile(destination)) {
      Files.setLastModifiedTime(destination, Files.getLastModifiedTime(source));
    }
  }

  private boolean isBinary(Input input) throws IOException {
    return settings.filters()
        && !settings.chain().readsBytes()
        && !settings.options().contains(Tasks.Option.FILTER_BINARY)
        && input.looksBinary();
  }

  private Body body(Transfer transfer, Input input, boolean binary, List<Problem> warnings) {
    if (binary || !settings.filters()) {
      return input::copyTo;
    }
    return out -> {
      Text filtered = result(transfer, input, warnings::add);
      Text result = alone ? settings.reported(filtered, transfer.destination()) : filtered;
      settings.encoded(result).writeTo(out);
    };
  }

  private Text result(Transfer transfer, Input input, Consumer<Problem> warnings)
      throws IOException {
    return settings.filtered(input.text().destinedFor(transfer.destination().toString()), warnings);
  }

  private boolean isKept(Transfer transfer) throws IOException {
    Duration slack = settings.keepNewer();
    if (slack == null || !Files.isRegularFile(transfer.destination())) {
      return false;
    }
    Instant source =
        Files.getLastModifiedTime(settings.content(transfer.source().path())).toInstant();
    return !source
        .minus(slack)
        .isAfter(Files.getLastModifiedTime(transfer.destination()).toInstant());
  }

  private static Outcome keep(Transfer transfer, Body body, boolean binary) {
    String warning;
    try (Comparison comparison =
        new Comparison(transfer.destination(), null, OutputStream::nullOutputStream)) {
      boolean differs = comparison.differs(body);
      warning =
          differs
              ? "it differs from what " + FileNames.shown(transfer.source().path()) + " would give"
              : null;
    } catch (IOException e) {
      warning =
          "filtering its source would fail ("
              + (e instanceof FilterException failure
                  ? failure.problems().get(0).description()
                  : Reasons.describe(e))
              + ")";
    }
    return new Outcome(
        binary ? Summary.BINARY : Summary.UNCHANGED,
        false,
        null,
        warning == null
            ? List.of()
            : List.of(
                Problems.at(
                    transfer.destination(),
                    "kept, because it is not older than its source, but "
                        + warning
                        + ": overwrite=\"true\" replaces it")),
        null);
  }
}
