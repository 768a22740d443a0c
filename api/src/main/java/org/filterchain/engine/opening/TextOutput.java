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

/** Opens a text for its final consumer: as encoded bytes, as blocks of UTF-8, or as a string. */
public final class TextOutput {
  private TextOutput() {}

  /**
   * Opens the text as bytes in the output encoding.
   *
   * @param outputCharset the output encoding, or null to use the input's
   * @param writeBom whether to write a BOM, or null to follow the input
   */
  public static Source openBytes(
      Opener opener, @Nullable Charset outputCharset, @Nullable Boolean writeBom)
      throws IOException {
    OpenRequest request = OpenRequest.defaults();
    OpenText text = opener.open(request);
    try {
      Charset charset = outputCharset != null ? outputCharset : text.charsetOrUtf8();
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

  /** Opens the text as blocks of UTF-8, without a BOM. */
  public static Source openBlocks(Opener opener) throws IOException {
    return opener.open(OpenRequest.defaults()).source();
  }

  /** Reads the whole text, and fails if it exceeds the buffer limit. */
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
              limit,
              description -> Problem.at(InputErrors.location(opener.name(), 0), description));
        }
        block.writeTo(all);
      }
    }
    return Utf8.decode(all.array(), 0, all.size());
  }
}
