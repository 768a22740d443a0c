package org.filterchain.encoding.streams;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.util.Set;

/**
 * Caches the bytes that an encoder produces for each character. For the multi-byte East Asian
 * encodings, a table lookup is faster than the JDK's encoder.
 */
final class EncoderCache {
  /** Multi-byte encodings that are stateless: a character's bytes do not depend on its context. */
  private static final Set<String> SUPPORTED =
      Set.of("GB18030", "GBK", "GB2312", "Big5", "Shift_JIS", "windows-31j", "EUC-JP", "EUC-KR");

  private static final VarHandle CODES =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

  private final CharsetEncoder encoder;

  /** The bytes of each character, packed with the first one in the most significant position. */
  private final int[] codes = new int[Character.MAX_VALUE + 1];

  /**
   * The number of bytes of each character; 0 if it is not cached yet, and always for surrogates.
   */
  private final byte[] lengths = new byte[Character.MAX_VALUE + 1];

  EncoderCache(CharsetEncoder encoder) {
    this.encoder = encoder;
  }

  static boolean supports(Charset charset) {
    return SUPPORTED.contains(charset.name());
  }

  /** Acts like {@link CharsetEncoder#encode}, but needs four bytes of room for each character. */
  CoderResult encode(CharBuffer text, ByteBuffer bytes, boolean last) {
    int limit = text.limit();
    for (copyCached(text, bytes); text.hasRemaining(); copyCached(text, bytes)) {
      int at = text.position();
      int start = bytes.position();
      char next = text.get(at);
      int width = Character.isHighSurrogate(next) && at + 1 < limit ? 2 : 1;
      CoderResult result = encoder.encode(text.limit(at + width), bytes, false);
      text.limit(limit);
      if (result.isError()) {
        return result;
      }
      if (text.position() == at) {
        // The text ends with a high surrogate, whose low surrogate comes in the next call.
        break;
      }
      if (width == 1) {
        codes[next] = (int) CODES.get(bytes.array(), bytes.arrayOffset() + start);
        lengths[next] = (byte) (bytes.position() - start);
      }
    }
    return encoder.encode(text, bytes, last);
  }

  private void copyCached(CharBuffer text, ByteBuffer bytes) {
    char[] from = text.array();
    byte[] to = bytes.array();
    int at = text.position();
    int end = bytes.arrayOffset() + bytes.position();
    for (int limit = text.limit(); at < limit && lengths[from[at]] != 0; at++) {
      CODES.set(to, end, codes[from[at]]);
      end += lengths[from[at]];
    }
    text.position(at);
    bytes.position(end - bytes.arrayOffset());
  }
}
