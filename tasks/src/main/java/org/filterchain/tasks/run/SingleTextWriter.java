package org.filterchain.tasks.run;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.filterchain.Text;
import org.filterchain.tasks.paths.FileProblems;
import org.filterchain.tasks.paths.PathResolver;
import org.filterchain.tasks.paths.ResolvedPath;
import org.filterchain.tasks.write.DiskWriter;
import org.filterchain.tasks.write.Operation;
import org.filterchain.tasks.write.WriteRequest;
import org.filterchain.tasks.write.WriteResult;

/** Writes one text, which needs no walk and no plan, to a file or a stream. */
public record SingleTextWriter(TaskContext context) {
  /** Writes a text to a file. If the text is read from that file, the operation becomes an edit. */
  public FileCounts write(Text text, Path destination, Operation operation) throws IOException {
    WriteResult result;
    try (DiskWriter writer = context.disk().openWriter()) {
      PathResolver resolver = new PathResolver();
      ResolvedPath to = resolver.resolve(destination);
      boolean inPlace = findInputSameAs(to, text, resolver).isPresent();
      Text encoded = encoded(context.withProgress(text, destination));
      result =
          writer.write(
              new WriteRequest(
                  inPlace ? operation.inPlace() : operation,
                  destination,
                  to,
                  encoded::writeTo,
                  null,
                  null));
    } catch (IOException e) {
      throw FileProblems.failure(destination, "written", e);
    }
    FileProblems.asOneWarning(destination, result.warnings()).forEach(context.reporter()::warn);
    FileCounts counts = result.changed() ? FileCounts.WRITTEN : FileCounts.UNCHANGED;
    context.reporter().finished(counts);
    return counts;
  }

  /**
   * Writes to a stream. Standard output is refused if it is redirected to one of the text's files.
   */
  public void write(Text text, OutputStream out, Operation operation) throws IOException {
    Path stdout = Path.of("/dev/stdout");
    boolean isStdout =
        out instanceof FileOutputStream file && file.getFD().equals(FileDescriptor.out);
    if (isStdout && Files.isRegularFile(stdout)) {
      PathResolver resolver = new PathResolver();
      Optional<Path> input = findInputSameAs(resolver.resolve(stdout), text, resolver);
      if (input.isPresent()) {
        throw FileProblems.failure(input.get(), "read", DiskWriter.inputIsOutput(input.get()));
      }
    }
    Text result =
        encoded(isStdout && Files.exists(stdout) ? context.withProgress(text, stdout) : text);
    operation.writeToStream(result::writeTo, out);
  }

  private Text encoded(Text text) {
    FilterPipeline pipeline = context.pipeline();
    return pipeline.encode(pipeline.mustChange() ? text.requiringChange() : text);
  }

  private static Optional<Path> findInputSameAs(
      ResolvedPath output, Text text, PathResolver resolver) throws IOException {
    if (!Files.isRegularFile(output.path())) {
      return Optional.empty();
    }
    for (Path file : text.files()) {
      // A write through a descriptor changes the inode itself, so any hard link to it counts.
      if (Files.exists(file)
          && (output.isDescriptorLink()
              ? Files.isSameFile(file, output.path())
              : resolver.resolve(file).identity().equals(output.identity()))) {
        return Optional.of(file);
      }
    }
    return Optional.empty();
  }
}
