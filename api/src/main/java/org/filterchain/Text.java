package org.filterchain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.filterchain.engine.BoundStage;
import org.filterchain.engine.ByteContent;
import org.filterchain.engine.CharContent;
import org.filterchain.engine.Content;
import org.filterchain.engine.Encoded;
import org.filterchain.engine.FilteredContent;
import org.filterchain.engine.JoinedContent;
import org.filterchain.engine.Limits;
import org.filterchain.engine.SourceStream;
import org.filterchain.names.FileNames;
import org.filterchain.text.Block;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * A recipe for some text: where it comes from, and what is done to it. Nothing is read until it is
 * written, read or opened. A text of a stream or a reader can be used once, and closes it.
 *
 * <p>A byte-order mark sets the encoding, is hidden from filters and is written back. Failures are
 * {@link org.filterchain.text.FilterException}s that name the input.
 */
public final class Text {
  private final Content content;
  private final @Nullable String destination;
  private final @Nullable Charset outputEncoding;

  private Text(Content content, @Nullable String destination, @Nullable Charset outputEncoding) {
    this.content = content;
    this.destination = destination;
    this.outputEncoding = outputEncoding;
  }

  private static Text of(Content content) {
    return new Text(content, null, null);
  }

  /** Returns the text of a file in UTF-8. */
  public static Text of(Path file) {
    return of(file, UTF_8);
  }

  /** Returns the text of a file. */
  public static Text of(Path file, Charset encoding) {
    return of(new ByteContent(FileNames.shown(file), file, null, requireNonNull(encoding)));
  }

  /** Returns the text of a stream, which messages call {@code name}. */
  public static Text of(InputStream stream, Charset encoding, String name) {
    return of(
        new ByteContent(
            requireNonNull(name), null, requireNonNull(stream), requireNonNull(encoding)));
  }

  /** Returns the text of a reader, which messages call {@code name}. */
  public static Text of(Reader reader, String name) {
    requireNonNull(reader);
    return of(new CharContent(requireNonNull(name), () -> reader, false));
  }

  /** Returns the text of a string, which messages call {@code name}. */
  public static Text of(String string, String name) {
    requireNonNull(string);
    return of(new CharContent(requireNonNull(name), () -> new StringReader(string), true));
  }

  /** Returns texts in a row, with the encoding and the mark of the first that comes from bytes. */
  public static Text join(List<Text> parts) {
    List<Content> contents = new ArrayList<>();
    for (Text part : parts) {
      contents.add(part.content);
    }
    return of(contents.size() == 1 ? contents.get(0) : new JoinedContent(contents));
  }

  /** Returns whether a file has a NUL near its start, and neither a mark nor a wide encoding. */
  public static boolean isBinary(Path file, Charset encoding) throws IOException {
    return ByteContent.isBinary(file, encoding);
  }

  /** Returns this text, to be written in another encoding than it was read in. */
  public Text encodedAs(Charset encoding) {
    return new Text(content, destination, requireNonNull(encoding));
  }

  /**
   * Returns this text with the name of the file that it is meant for, as {@code escape=auto} needs.
   */
  public Text destinedFor(String fileName) {
    return new Text(content, requireNonNull(fileName), outputEncoding);
  }

  /** Returns the name that messages use. */
  public String name() {
    return content.name();
  }

  /** Returns the files that this text is read from. Standard input is {@code /dev/stdin}. */
  public List<Path> files() {
    return content.files();
  }

  /** Writes the bytes, each block as soon as it is ready. The stream is not flushed or closed. */
  public void writeTo(OutputStream out) throws IOException {
    try (Source bytes = Encoded.open(content, outputEncoding)) {
      for (Block block; (block = bytes.read()) != null; ) {
        block.writeTo(out);
      }
    }
  }

  /** Returns all the characters, which count against the buffer limit. */
  public String read() throws IOException {
    return Encoded.read(content);
  }

  /** Returns a stream of the bytes, which the caller closes. */
  public InputStream openStream() throws IOException {
    return new SourceStream(Encoded.open(content, outputEncoding));
  }

  /** Returns a reader of the characters, which the caller closes. */
  public Reader openReader() throws IOException {
    return content.open(Content.Request.plain()).source().asReader();
  }

  Text through(List<BoundStage> stages, Limits limits) {
    return new Text(
        new FilteredContent(content, requireNonNullElse(destination, name()), stages, limits),
        destination,
        outputEncoding);
  }
}
