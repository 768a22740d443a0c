package org.filterchain.tasks.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.jspecify.annotations.Nullable;

/**
 * How a task turns the bytes of a file into those of its result.
 *
 * @param encoding null if none was named
 * @param bom whether a result starts with a BOM; null if that is as in its source
 * @param ignoresDeclaration whether the encoding in an XML declaration does not count
 */
public record FilterPipeline(
    Chain chain,
    @Nullable Charset encoding,
    @Nullable Charset outputEncoding,
    @Nullable Boolean bom,
    boolean ignoresDeclaration,
    boolean filtersBinary,
    boolean mustChange) {

  /** Returns a text as the chain changes it. */
  public Text apply(Text text, Consumer<Problem> warnings) {
    return chain
        .withWarnings(
            problem -> {
              if (!filtersBinary || !problem.remedy().equals(Optional.of(Remedy.CONFIRM_BINARY))) {
                warnings.accept(problem);
              }
            })
        .apply(text);
  }

  /** Returns whether a file's bytes may change on their way. */
  public boolean mayChangeBytes() {
    return !chain.isEmpty() || outputEncoding != null || bom != null;
  }

  boolean skipsBinary() {
    return mayChangeBytes() && !chain.readsBytes() && !filtersBinary;
  }

  Charset inputEncoding() {
    return requireNonNullElse(encoding, UTF_8);
  }

  Text decode(Path file) {
    return followsDeclaration() ? Text.of(file) : Text.of(file, inputEncoding());
  }

  Text decode(InputStream content, Path file) {
    return followsDeclaration()
        ? Text.of(content, FileNames.shown(file))
        : Text.of(content, inputEncoding(), FileNames.shown(file));
  }

  /** A declaration that was followed would be false in another output encoding. */
  private boolean followsDeclaration() {
    return encoding == null && outputEncoding == null && !ignoresDeclaration;
  }

  Text encode(Text text) {
    Text marked = bom == null ? text : text.withByteOrderMark(bom);
    return outputEncoding == null ? marked : marked.encodedAs(outputEncoding);
  }
}
