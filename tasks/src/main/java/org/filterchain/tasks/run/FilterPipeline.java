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
 * How a task turns the bytes of a file into those of its result: decode, apply the chain, encode.
 *
 * @param encoding the input encoding; null if the caller gave none
 * @param bom whether a result starts with a BOM; null if it has one just when its source does
 * @param ignoresDeclaration whether the encoding in an XML declaration is ignored
 */
public record FilterPipeline(
    Chain chain,
    @Nullable Charset encoding,
    @Nullable Charset outputEncoding,
    @Nullable Boolean bom,
    boolean ignoresDeclaration,
    boolean filtersBinary,
    boolean mustChange) {

  /**
   * Returns a text as filtered by the chain. Warnings about binary input are dropped if the caller
   * has asked to filter binary files.
   */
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

  /** Returns whether a result can differ from its source at all. */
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
    String name = FileNames.forMessage(file);
    Text text =
        followsDeclaration() ? Text.of(content, name) : Text.of(content, inputEncoding(), name);
    return text.locatedAt(file);
  }

  /**
   * Returns whether an XML declaration sets the input encoding. It does not if there is an output
   * encoding, since the converted file would then declare the wrong one.
   */
  private boolean followsDeclaration() {
    return encoding == null && outputEncoding == null && !ignoresDeclaration;
  }

  Text encode(Text text) {
    Text withBom = bom == null ? text : text.withByteOrderMark(bom);
    return outputEncoding == null ? withBom : withBom.encodedAs(outputEncoding);
  }
}
