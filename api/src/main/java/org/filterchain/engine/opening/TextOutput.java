package org.filterchain.engine.opening;

import java.io.IOException;
import java.nio.charset.Charset;
import org.filterchain.bytes.GrowableByteArray;
import org.filterchain.bytes.Utf8;
import org.filterchain.encoding.streams.EncodingSource;
import org.filterchain.encoding.streams.InputErrors;
import org.filterchain.engine.ChainOptions;
import org.filterchain.engine.OpenText;
import org.filterchain.syntax.Problem;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/** Opens a text for whoever takes its result. */
public final class TextOutput {
  private TextOutput() {}

  /**
   * Returns the bytes.
   *
   * @param wanted the output encoding; null for the input's own
   * @param marked whether to write a byte-order mark; null to keep the input's
   */
  public static Source openBytes(
      Opener opener, @Nullable Charset wanted, @Nullable Boolean writeBom) throws IOException {
    OpenRequest request = OpenRequest.defaults();
    OpenText text = opener.open(request);
    try {
      Charset charset = wanted != null ? wanted : text.charsetOrUtf8();
      EncodingSource encoded =
          new EncodingSource(
              opener.name(),
              text.source(),
              charset,
              text.hasBom(),
              writeBom,
              request.alternateCodes());
      if (encoded.needsUtf8()) {
        text.utf8Guard().requireUtf8();
      }
      return encoded;
    } catch (FilterException e) {
      text.source().close();
      throw e;
    }
  }

  /** Returns the blocks of UTF-8. */
  public static Source openBlocks(Opener opener) throws IOException {
    return opener.open(OpenRequest.defaults()).source();
  }

  /** Returns all the characters, which count against the buffer limit. */
  public static String readString(Opener opener) throws IOException {
    long limit =
        opener instanceof ChainOpener chain
            ? chain.plan().options().maxBuffer()
            : ChainOptions.DEFAULT_BUFFER_LIMIT;
    GrowableByteArray all = new GrowableByteArray();
    try (Source source = openBlocks(opener)) {
      for (Block block; (block = source.read()) != null; ) {
        if ((long) all.size() + block.length() > limit) {
          throw ChainOptions.overLimit(
              limit, what -> Problem.at(InputErrors.location(opener.name(), 0), what));
        }
        block.writeTo(all);
      }
    }
    return Utf8.decode(all.array(), 0, all.size());
  }
}
