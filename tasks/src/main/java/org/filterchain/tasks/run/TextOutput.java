package org.filterchain.tasks.run;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.filterchain.Text;
import org.filterchain.tasks.paths.FileProblems;
import org.filterchain.tasks.paths.Route;
import org.filterchain.tasks.paths.Router;
import org.filterchain.tasks.write.Changes;
import org.filterchain.tasks.write.Operation;
import org.filterchain.tasks.write.Write;
import org.filterchain.tasks.write.WriteResult;

/** Writes one text, which needs no walk and no plan, to a file or a stream. */
public record TextOutput(TaskContext context) {
  /** Writes a file. If the text is read from that, the operation becomes an edit. */
  public Counts write(Text text, Path destination, Operation operation) throws IOException {
    WriteResult result;
    try (Changes changes = context.disk().begin()) {
      Router router = new Router();
      Route to = router.toTarget(destination);
      boolean inPlace = inputAt(to, text, router).isPresent();
      Text encoded = encoded(context.withProgress(text, destination));
      result =
          changes.write(
              new Write(
                  inPlace ? operation.inPlace() : operation,
                  destination,
                  to,
                  encoded::writeTo,
                  null,
                  null));
    } catch (IOException e) {
      throw FileProblems.failure(destination, "written", e);
    }
    FileProblems.about(destination, result.warnings()).forEach(context.reporter()::warn);
    Counts counts = result.changed() ? Counts.WRITTEN : Counts.UNCHANGED;
    context.reporter().finished(counts);
    return counts;
  }

  /** Writes to a stream. Standard output is refused if it leads to one of the text's files. */
  public void write(Text text, OutputStream out) throws IOException {
    Path standard = Path.of("/dev/stdout");
    boolean isStandard =
        out instanceof FileOutputStream file && file.getFD().equals(FileDescriptor.out);
    if (isStandard && Files.isRegularFile(standard)) {
      Router router = new Router();
      Optional<Path> input = inputAt(router.toTarget(standard), text, router);
      if (input.isPresent()) {
        throw FileProblems.failure(input.get(), "read", Changes.feedsOnItself(input.get()));
      }
    }
    encoded(isStandard && Files.exists(standard) ? context.withProgress(text, standard) : text)
        .writeTo(out);
  }

  private Text encoded(Text text) {
    Filtering filtering = context.filtering();
    return filtering.encode(filtering.mustChange() ? text.requiringChange() : text);
  }

  private static Optional<Path> inputAt(Route output, Text text, Router router) throws IOException {
    for (Path file : Files.isRegularFile(output.path()) ? text.files() : List.<Path>of()) {
      // A stream writes into the file itself, which all its hard links show.
      if (Files.exists(file)
          && (output.isOpenStream()
              ? Files.isSameFile(file, output.path())
              : router.toTarget(file).end().equals(output.end()))) {
        return Optional.of(file);
      }
    }
    return Optional.empty();
  }
}
