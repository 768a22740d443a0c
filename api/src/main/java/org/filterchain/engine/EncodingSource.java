package org.filterchain.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.charset.Charset;
import org.filterchain.engine.bytes.ByteOrderMark;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/** A text as bytes: its mark, then its text in the output encoding. */
public final class EncodingSource implements Source {
  private final String name;
  private final Source text;
  private final @Nullable Transcoder transcoder;
  private final boolean markEvenIfEmpty;
  private @Nullable ByteOrderMark mark;
  private @Nullable Block held;

  private EncodingSource(
      String name,
      OpenText opened,
      @Nullable Charset wanted,
      @Nullable Boolean marked,
      Spellings spellings)
      throws FilterException {
    Charset charset = wanted != null ? wanted : opened.charsetOrUtf8();
    ByteOrderMark unicode = ByteOrderMark.of(charset);
    if (!charset.canEncode()) {
      throw new FilterException(
          Problem.at(OpenText.place(name, 0), charset + " can only be read")
              .with(Remedy.CHANGE_OUTPUT_ENCODING));
    }
    if (unicode == null && Boolean.TRUE.equals(marked)) {
      throw new FilterException(
          Problem.at(OpenText.place(name, 0), charset + " has no byte-order mark")
              .with(Remedy.CHANGE_OUTPUT_ENCODING));
    }
    spellings.keep(charset);
    this.name = name;
    this.text = opened.source();
    this.markEvenIfEmpty = requireNonNullElse(marked, opened.marked());
    this.mark =
        markEvenIfEmpty || (marked == null && ByteOrderMark.isImpliedBy(charset)) ? unicode : null;
    this.transcoder =
        charset.equals(UTF_8)
            ? null
            : new Transcoder(
                text.asReader(), unicode != null ? unicode.charset() : charset, spellings);
  }

  /**
   * Opens content as bytes.
   *
   * @param wanted the output encoding; null for the content's own
   * @param marked whether to write a byte-order mark; null to keep the content's
   */
  public static Source open(Opener opener, @Nullable Charset wanted, @Nullable Boolean marked)
      throws IOException {
    Opener.Request request = Opener.Request.plain();
    OpenText opened = opener.open(request);
    try {
      EncodingSource encoded =
          new EncodingSource(opener.name(), opened, wanted, marked, request.spellings());
      // A mark says that all which follows it is Unicode.
      if (encoded.transcoder != null || (encoded.mark != null && !opened.marked())) {
        request.watch().require();
      }
      return encoded;
    } catch (FilterException e) {
      opened.source().close();
      throw e;
    }
  }

  /** Returns all of the content's text. */
  public static String read(Opener opener) throws IOException {
    long limit =
        opener instanceof ChainOpener filtered
            ? filtered.options().maxBuffer()
            : ChainOptions.DEFAULT_BUFFER;
    Piece.Store all = new Piece.Store();
    try (Source source = opener.open(Opener.Request.plain()).source()) {
      for (Block block; (block = source.read()) != null; ) {
        if ((long) all.size() + block.length() > limit) {
          throw ChainOptions.overLimit(
              limit, what -> Problem.at(OpenText.place(opener.name(), 0), what));
        }
        block.writeTo(all);
      }
    }
    return all.content().toString();
  }

  @Override
  public @Nullable Block read() throws IOException {
    Block block = held != null ? held : transcoder == null ? text.read() : transcoder.read(name);
    held = null;
    if (mark == null || (block == null && !markEvenIfEmpty)) {
      return block;
    }
    byte[] bytes = mark.bytes();
    mark = null;
    held = block;
    return Block.wrap(bytes, 0, bytes.length);
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
