package org.filterchain.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import org.filterchain.encoding.ByteOrderMark;
import org.filterchain.encoding.Utf8;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/** Content as bytes: its mark, then its text in the output encoding. */
public final class Encoded implements Source {
  private final String name;
  private final Source text;
  private final @Nullable Transcoder transcoder;
  private final boolean markEvenIfEmpty;
  private @Nullable ByteOrderMark mark;
  private @Nullable Block held;

  private Encoded(String name, Feed feed, @Nullable Charset wanted, Spellings spellings)
      throws FilterException {
    Charset charset = wanted != null ? wanted : feed.charsetOrUtf8();
    ByteOrderMark unicode = ByteOrderMark.of(charset);
    if (!charset.canEncode()) {
      throw new FilterException(
          name + ": " + charset + " can only be read: choose another --output-encoding");
    }
    spellings.keep(charset);
    this.name = name;
    this.text = feed.source();
    this.markEvenIfEmpty = feed.marked();
    this.mark = feed.marked() || ByteOrderMark.isImpliedBy(charset) ? unicode : null;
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
   */
  public static Source open(Content content, @Nullable Charset wanted) throws IOException {
    Content.Request request = Content.Request.plain();
    Feed feed = content.open(request);
    try {
      Encoded encoded = new Encoded(content.name(), feed, wanted, request.spellings());
      if (encoded.transcoder != null) {
        request.watch().require();
      }
      return encoded;
    } catch (FilterException e) {
      feed.source().close();
      throw e;
    }
  }

  /** Returns all of the content's text. */
  public static String read(Content content) throws IOException {
    long limit =
        content instanceof FilteredContent filtered
            ? filtered.limits().maxBuffer()
            : Limits.defaultMaxBuffer();
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    try (Source source = content.open(Content.Request.plain()).source()) {
      for (Block block; (block = source.read()) != null; ) {
        if ((long) all.size() + block.length() > limit) {
          throw new FilterException(content.name() + ": " + Limits.overLimit(limit));
        }
        block.writeTo(all);
      }
    }
    return Utf8.decode(all.toByteArray(), 0, all.size());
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
