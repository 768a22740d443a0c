package org.filterchain;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.filterchain.encoding.BinaryDetector;
import org.filterchain.encoding.streams.InputErrors;
import org.filterchain.engine.ChainPlan;
import org.filterchain.engine.opening.ByteOpener;
import org.filterchain.engine.opening.ChainOpener;
import org.filterchain.engine.opening.CharOpener;
import org.filterchain.engine.opening.JoinOpener;
import org.filterchain.engine.opening.LocatedOpener;
import org.filterchain.engine.opening.Opener;
import org.filterchain.engine.opening.SourceInputStream;
import org.filterchain.engine.opening.TextOutput;
import org.filterchain.engine.opening.WatchedOpener;
import org.filterchain.engine.watching.ProgressWatcher;
import org.filterchain.engine.watching.RequireChangeWatcher;
import org.filterchain.messages.FileNames;
import org.filterchain.text.Block;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * A lazy description of a text: where it comes from, and which chains are applied to it. Nothing is
 * read until the text is written, read or opened. A text that comes from a stream or a reader can
 * be used only once, and closes that stream or reader.
 *
 * <p>A byte-order mark (BOM) determines the input's encoding. It is hidden from the filters, and
 * written back to the output. Failures are {@link org.filterchain.text.FilterException}s that name
 * the input.
 *
 * @since 0.1.0
 */
public final class Text {
  private static final int MAX_WRITE_BYTES = 1 << 20;

  private final Opener opener;
  private final @Nullable String destination;
  private final @Nullable Charset outputEncoding;

  /** Whether to write a BOM; null to follow the input. */
  private final @Nullable Boolean writeBom;

  private Text(
      Opener opener,
      @Nullable String destination,
      @Nullable Charset outputEncoding,
      @Nullable Boolean writeBom) {
    this.writeBom = writeBom;
    this.opener = opener;
    this.destination = destination;
    this.outputEncoding = outputEncoding;
  }

  private static Text of(Opener opener) {
    return new Text(opener, null, null, null);
  }

  /**
   * Returns the text of a file whose encoding is given by its BOM or its XML declaration, or else
   * is assumed to be UTF-8. A chain warns if that assumption seems to be wrong.
   */
  public static Text of(Path file) {
    return of(new ByteOpener(FileNames.forMessage(file), file, null, null));
  }

  /**
   * Returns the text of a stream, whose encoding is detected as for {@link #of(Path)}.
   *
   * @since 0.2.0
   */
  public static Text of(InputStream stream, String name) {
    return of(new ByteOpener(requireNonNull(name), null, requireNonNull(stream), null));
  }

  /** Returns the text of a file in the given encoding, unless a BOM indicates another. */
  public static Text of(Path file, Charset encoding) {
    return of(new ByteOpener(FileNames.forMessage(file), file, null, requireNonNull(encoding)));
  }

  /** Returns the text of a stream, which messages call {@code name}. */
  public static Text of(InputStream stream, Charset encoding, String name) {
    return of(
        new ByteOpener(
            requireNonNull(name), null, requireNonNull(stream), requireNonNull(encoding)));
  }

  /** Returns the text of a reader, which messages call {@code name}. */
  public static Text of(Reader reader, String name) {
    requireNonNull(reader);
    return of(
        new CharOpener(requireNonNull(name), () -> Source.of(reader), /* isRepeatable= */ false));
  }

  /** Returns the text of a string, which messages call {@code name}. */
  public static Text of(String string, String name) {
    requireNonNull(string);
    return of(
        new CharOpener(
            requireNonNull(name), () -> CharOpener.sourceOf(string), /* isRepeatable= */ true));
  }

  /**
   * Returns the concatenation of several texts. Its output encoding and BOM are those of the first
   * part that comes from a file or a stream.
   */
  public static Text join(List<Text> parts) {
    List<Opener> openers = new ArrayList<>();
    for (Text part : parts) {
      openers.add(part.opener);
    }
    return of(openers.size() == 1 ? openers.get(0) : new JoinOpener(openers));
  }

  /**
   * Returns whether a file looks binary: it has a NUL byte near its start and no BOM, and {@code
   * encoding} is not UTF-16 or UTF-32. If that is UTF-8, a PDF and compressed data count too.
   */
  public static boolean isBinary(Path file, Charset encoding) throws IOException {
    try {
      return BinaryDetector.isBinary(file, encoding);
    } catch (IOException e) {
      throw InputErrors.unreadable(FileNames.forMessage(file), e);
    }
  }

  /** Returns a copy that is written in the given encoding, instead of that of its input. */
  public Text encodedAs(Charset encoding) {
    return new Text(opener, destination, requireNonNull(encoding), writeBom);
  }

  /**
   * Returns a copy that is written with a BOM or without one, whether or not its input has one.
   *
   * @since 0.2.0
   */
  public Text withByteOrderMark(boolean present) {
    return new Text(opener, destination, outputEncoding, present);
  }

  /**
   * Returns a copy that fails at its end unless a chain that was applied to it changed something.
   *
   * @since 0.2.0
   */
  public Text requiringChange() {
    return withOpener(new WatchedOpener(opener, () -> new RequireChangeWatcher(name())));
  }

  /**
   * Returns a copy that knows the name of the file that it will be written to, from which {@code
   * escape=auto} detects the format. Call this before applying a chain.
   */
  public Text destinedFor(String fileName) {
    return new Text(opener, requireNonNull(fileName), outputEncoding, writeBom);
  }

  /**
   * Returns a copy that filters take for the content of a file, so that they get its {@linkplain
   * org.filterchain.text.StreamContext#path path}. Use it for a file that you have read or opened
   * yourself, before applying a chain. The file is not read, and need not exist.
   *
   * @since 0.4.0
   */
  public Text locatedAt(Path file) {
    return withOpener(new LocatedOpener(opener, requireNonNull(file)));
  }

  /**
   * Returns a copy that reports, as it is read, the total number of bytes read from its files and
   * streams.
   *
   * @since 0.2.0
   */
  public Text reportingTo(LongConsumer bytesRead) {
    requireNonNull(bytesRead);
    return withOpener(new WatchedOpener(opener, () -> new ProgressWatcher(bytesRead)));
  }

  /** Returns the name that messages use. */
  public String name() {
    return opener.name();
  }

  /**
   * Returns the files that this text is read from. Standard input is {@code /dev/stdin}.
   *
   * @since 0.2.0
   */
  public List<Path> files() {
    return opener.files();
  }

  /** Writes the bytes, each block as soon as it is ready. The stream is not flushed or closed. */
  public void writeTo(OutputStream out) throws IOException {
    try (Source bytes = TextOutput.openBytes(opener, outputEncoding, writeBom)) {
      for (Block block; (block = bytes.read()) != null; ) {
        // Limit the size of each write: a block may be a whole file, and a stream may make a
        // temporary copy of all that it is given.
        for (int at = 0;
            at < block.length();
            at += Math.min(MAX_WRITE_BYTES, block.length() - at)) {
          block.slice(at, at + Math.min(MAX_WRITE_BYTES, block.length() - at)).writeTo(out);
        }
      }
    }
  }

  /** Reads the whole text into a string, and fails if it exceeds the buffer limit. */
  public String read() throws IOException {
    return TextOutput.readString(opener);
  }

  /** Returns a stream of the bytes, which the caller closes. */
  public InputStream openStream() throws IOException {
    return new SourceInputStream(TextOutput.openBytes(opener, outputEncoding, writeBom));
  }

  /** Returns a reader of the characters, which the caller closes. */
  public Reader openReader() throws IOException {
    return TextOutput.openBlocks(opener).asReader();
  }

  Text through(ChainPlan plan) {
    return withOpener(new ChainOpener(opener, requireNonNullElse(destination, name()), plan));
  }

  private Text withOpener(Opener outer) {
    return new Text(outer, destination, outputEncoding, writeBom);
  }
}
