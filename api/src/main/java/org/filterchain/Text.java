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
import org.filterchain.encoding.Binary;
import org.filterchain.encoding.streams.InputErrors;
import org.filterchain.engine.ChainPlan;
import org.filterchain.engine.opening.ByteOpener;
import org.filterchain.engine.opening.ChainOpener;
import org.filterchain.engine.opening.CharOpener;
import org.filterchain.engine.opening.JoinOpener;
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
 * A recipe for some text: where it comes from, and what is done to it. Nothing is read until it is
 * written, read or opened. A text of a stream or a reader can be used once, and closes it.
 *
 * <p>A byte-order mark sets the encoding, is hidden from filters and is written back. Failures are
 * {@link org.filterchain.text.FilterException}s that name the input.
 */
public final class Text {
  private static final int LARGEST_WRITE = 1 << 20;

  private final Opener opener;
  private final @Nullable String destination;
  private final @Nullable Charset outputEncoding;

  /** Whether a byte-order mark is written; null if that is as in the input. */
  private final @Nullable Boolean marked;

  private Text(
      Opener opener,
      @Nullable String destination,
      @Nullable Charset outputEncoding,
      @Nullable Boolean marked) {
    this.marked = marked;
    this.opener = opener;
    this.destination = destination;
    this.outputEncoding = outputEncoding;
  }

  private static Text of(Opener opener) {
    return new Text(opener, null, null, null);
  }

  /**
   * Returns the text of a file in UTF-8, or in the encoding that it declares as XML. A chain warns
   * if it turns out to be something else.
   */
  public static Text of(Path file) {
    return of(new ByteOpener(FileNames.shown(file), file, null, null));
  }

  /** Returns the text of a stream, whose encoding is found as for {@link #of(Path)}. */
  public static Text of(InputStream stream, String name) {
    return of(new ByteOpener(requireNonNull(name), null, requireNonNull(stream), null));
  }

  /** Returns the text of a file. */
  public static Text of(Path file, Charset encoding) {
    return of(new ByteOpener(FileNames.shown(file), file, null, requireNonNull(encoding)));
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
    return of(new CharOpener(requireNonNull(name), () -> Source.of(reader), false));
  }

  /** Returns the text of a string, which messages call {@code name}. */
  public static Text of(String string, String name) {
    requireNonNull(string);
    return of(new CharOpener(requireNonNull(name), () -> CharOpener.sourceOf(string), true));
  }

  /** Returns texts in a row, with the encoding and the mark of the first that comes from bytes. */
  public static Text join(List<Text> parts) {
    List<Opener> openers = new ArrayList<>();
    for (Text part : parts) {
      openers.add(part.opener);
    }
    return of(openers.size() == 1 ? openers.get(0) : new JoinOpener(openers));
  }

  /** Returns whether a file has a NUL near its start, and neither a mark nor a wide encoding. */
  public static boolean isBinary(Path file, Charset encoding) throws IOException {
    try {
      return Binary.isBinary(file, encoding);
    } catch (IOException e) {
      throw InputErrors.unreadable(FileNames.shown(file), e);
    }
  }

  /** Returns this text, to be written in another encoding than it was read in. */
  public Text encodedAs(Charset encoding) {
    return new Text(opener, destination, requireNonNull(encoding), marked);
  }

  /** Returns this text, to be written with one byte-order mark or with none. */
  public Text withByteOrderMark(boolean present) {
    return new Text(opener, destination, outputEncoding, present);
  }

  /** Returns this text, which fails at its end unless a chain has changed some of it. */
  public Text requiringChange() {
    return around(new WatchedOpener(opener, () -> new RequireChangeWatcher(name())));
  }

  /**
   * Returns this text with the name of the file that it is meant for, as {@code escape=auto} needs.
   */
  public Text destinedFor(String fileName) {
    return new Text(opener, requireNonNull(fileName), outputEncoding, marked);
  }

  /** Returns this text, which tells how many bytes of its files and streams it has read so far. */
  public Text reportingTo(LongConsumer bytesRead) {
    requireNonNull(bytesRead);
    return around(new WatchedOpener(opener, () -> new ProgressWatcher(bytesRead)));
  }

  /** Returns the name that messages use. */
  public String name() {
    return opener.name();
  }

  /** Returns the files that this text is read from. Standard input is {@code /dev/stdin}. */
  public List<Path> files() {
    return opener.files();
  }

  /** Writes the bytes, each block as soon as it is ready. The stream is not flushed or closed. */
  public void writeTo(OutputStream out) throws IOException {
    try (Source bytes = TextOutput.openBytes(opener, outputEncoding, marked)) {
      for (Block block; (block = bytes.read()) != null; ) {
        // A stream copies all that it is given at once, and a block may be a whole file.
        for (int at = 0; at < block.length(); at += Math.min(LARGEST_WRITE, block.length() - at)) {
          block.slice(at, at + Math.min(LARGEST_WRITE, block.length() - at)).writeTo(out);
        }
      }
    }
  }

  /** Returns all the characters, which count against the buffer limit. */
  public String read() throws IOException {
    return TextOutput.readString(opener);
  }

  /** Returns a stream of the bytes, which the caller closes. */
  public InputStream openStream() throws IOException {
    return new SourceInputStream(TextOutput.openBytes(opener, outputEncoding, marked));
  }

  /** Returns a reader of the characters, which the caller closes. */
  public Reader openReader() throws IOException {
    return TextOutput.openBlocks(opener).asReader();
  }

  Text through(ChainPlan plan) {
    return around(new ChainOpener(opener, requireNonNullElse(destination, name()), plan));
  }

  private Text around(Opener outer) {
    return new Text(outer, destination, outputEncoding, marked);
  }
}
