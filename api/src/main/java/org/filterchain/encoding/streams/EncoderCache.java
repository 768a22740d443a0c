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

/** Remembers what an encoder makes of each character, which is faster than asking it again. */
final class EncoderCache {
  /** These have several bytes for a character, and no state: what went before does not matter. */
  private static final Set<String> SUITED =
      Set.of("GB18030", "GBK", "GB2312", "Big5", "Shift_JIS", "windows-31j", "EUC-JP", "EUC-KR");

  private static final VarHandle CODES =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

  private final CharsetEncoder encoder;

  /** Each code starts in the highest byte. */
  private final int[] codes = new int[Character.MAX_VALUE + 1];

  /** Zero for a character that has not been met, and for each half of a pair. */
  private final byte[] lengths = new byte[Character.MAX_VALUE + 1];

  EncoderCache(CharsetEncoder encoder) {
    this.encoder = encoder;
  }

  static boolean supports(Charset charset) {
    return SUITED.contains(charset.name());
  }

  /** Does what the encoder would, given four bytes of room for each character. */
  CoderResult encode(CharBuffer text, ByteBuffer bytes, boolean last) {
    int limit = text.limit();
    for (copyKnown(text, bytes); text.hasRemaining(); copyKnown(text, bytes)) {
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
        // Half of a pair waits for the other.
        break;
      }
      if (width == 1) {
        codes[next] = (int) CODES.get(bytes.array(), bytes.arrayOffset() + start);
        lengths[next] = (byte) (bytes.position() - start);
      }
    }
    return encoder.encode(text, bytes, last);
  }

  private void copyKnown(CharBuffer text, ByteBuffer bytes) {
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
