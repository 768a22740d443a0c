package org.filterchain.tasks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.names.Causes;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Tasks} has been told.
 *
 * @param encoding null if none was named
 * @param keepNewer how much older than its source a destination may be and still be kept
 */
record Config(
    Chain chain,
    @Nullable Charset encoding,
    @Nullable Charset outputEncoding,
    Set<Tasks.Option> options,
    @Nullable Duration keepNewer,
    Listener listener,
    @Nullable DryRun dryRun) {

  Charset inputEncoding() {
    return requireNonNullElse(encoding, UTF_8);
  }

  /** Returns where a file's content is: in a dry run, an earlier task may have replaced it. */
  Path content(Path file) {
    return dryRun == null ? file : dryRun.content(file).orElse(file);
  }

  boolean exists(Path file) {
    return dryRun == null ? Files.exists(file) : dryRun.content(file).isPresent();
  }

  /** Returns a file's text, before it is filtered. */
  Text text(Path file, Charset charset) throws IOException {
    Path content = content(file);
    return content.equals(file)
        ? Text.of(file, charset)
        : Text.of(Files.newInputStream(content), charset, Causes.name(file));
  }

  Text encoded(Text text) {
    return outputEncoding == null ? text : text.encodedAs(outputEncoding);
  }
}
