package org.filterchain.tasks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Tasks} has been told.
 *
 * @param encoding null if none was named
 * @param keepNewer how much older than its source a destination may be and still be kept
 */
record TaskSettings(
    Chain chain,
    @Nullable Charset encoding,
    @Nullable Charset outputEncoding,
    Set<Tasks.Option> options,
    @Nullable Duration keepNewer,
    @Nullable Listener named,
    @Nullable DryRun dryRun,
    @Nullable Pipes pipes) {

  /** A copy of the settings, while one of them is being changed. */
  static final class Draft {
    final Set<Tasks.Option> options = EnumSet.noneOf(Tasks.Option.class);
    Chain chain;
    @Nullable Charset encoding;
    @Nullable Charset outputEncoding;
    @Nullable Duration keepNewer;
    @Nullable Listener listener;
    @Nullable DryRun dryRun;
    @Nullable Pipes pipes;

    private Draft(TaskSettings settings) {
      options.addAll(settings.options);
      chain = settings.chain;
      encoding = settings.encoding;
      outputEncoding = settings.outputEncoding;
      keepNewer = settings.keepNewer;
      listener = settings.named;
      dryRun = settings.dryRun;
      pipes = settings.pipes;
    }
  }

  TaskSettings changed(Consumer<Draft> change) {
    Draft draft = new Draft(this);
    change.accept(draft);
    return new TaskSettings(
        draft.chain,
        draft.encoding,
        draft.outputEncoding,
        draft.options,
        draft.keepNewer,
        draft.listener,
        draft.dryRun,
        draft.pipes);
  }

  /**
   * Returns the listener that was named, or else one that hands warnings to the chain's receiver.
   */
  Listener listener() {
    return named != null
        ? named
        : new Listener() {
          @Override
          public void warn(Problem problem) {
            chain.warnings().accept(problem);
          }
        };
  }

  /** Returns a text as the chain changes it, on the task's own thread. */
  Text filtered(Text text) {
    return filtered(text, listener()::warn);
  }

  Text filtered(Text text, Consumer<Problem> warnings) {
    boolean confirmed = options.contains(Tasks.Option.FILTER_BINARY);
    return chain
        .withWarnings(
            problem -> {
              if (!confirmed || !problem.remedy().equals(Optional.of(Remedy.CONFIRM_BINARY))) {
                warnings.accept(problem);
              }
            })
        .apply(text);
  }

  /**
   * Returns a result that tells the listener how far it has come, where that is known and wanted.
   */
  Text reported(Text result, Path destination) {
    if (named == null) {
      return result;
    }
    boolean stream = Files.exists(destination) && !Files.isRegularFile(destination);
    long size = 0;
    try {
      if (stream && !destination.toRealPath().toString().equals("/dev/null")) {
        return result;
      }
      for (Path file : result.files()) {
        if (!Files.isRegularFile(file)) {
          return result;
        }
        size += Files.size(file);
      }
    } catch (IOException e) {
      // A pipe has no real path; and of a file that is gone, reading will tell.
      return result;
    }
    long total = size;
    return total == 0
        ? result
        : result.reportingTo(done -> listener().bytesRead(Math.min(done, total), total));
  }

  /** Returns a result that fails at its end, if it must differ from its input and does not. */
  Text checked(Text result) {
    return options.contains(Tasks.Option.MUST_CHANGE) ? result.requiringChange() : result;
  }

  /** Returns whether a file's bytes may change on their way. */
  boolean filters() {
    return !chain.isEmpty() || outputEncoding != null || setsMark();
  }

  private boolean setsMark() {
    return options.contains(Tasks.Option.ADD_MARK) || options.contains(Tasks.Option.REMOVE_MARK);
  }

  Charset inputEncoding() {
    return requireNonNullElse(encoding, UTF_8);
  }

  /** Returns where a file's content is: in a dry run, an earlier task may have replaced it. */
  Path content(Path file) {
    return dryRun == null ? file : dryRun.standIn(file);
  }

  boolean exists(Path file) {
    return dryRun == null ? Files.exists(file) : dryRun.content(file).isPresent();
  }

  /** Opens a file's content. */
  InputStream open(Path file) throws IOException {
    return pipes != null ? pipes.open(content(file)) : Files.newInputStream(content(file));
  }

  /** Returns a file's text, before it is filtered. */
  Text text(Path file) throws IOException {
    boolean itself = content(file).equals(file) && (pipes == null || !Pipes.isPipe(file));
    if (!itself) {
      return text(open(file), file);
    }
    return followsDeclaration() ? Text.of(file) : Text.of(file, inputEncoding());
  }

  Text text(InputStream content, Path file) {
    return followsDeclaration()
        ? Text.of(content, FileNames.shown(file))
        : Text.of(content, inputEncoding(), FileNames.shown(file));
  }

  /** A declaration that was followed would be false in another output encoding. */
  private boolean followsDeclaration() {
    return encoding == null
        && outputEncoding == null
        && !options.contains(Tasks.Option.IGNORE_DECLARED_ENCODING);
  }

  Text encoded(Text text) {
    Text marked =
        setsMark() ? text.withByteOrderMark(!options.contains(Tasks.Option.REMOVE_MARK)) : text;
    return outputEncoding == null ? marked : marked.encodedAs(outputEncoding);
  }
}
