package org.filterchain.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.junit.jupiter.api.Test;

/** The loops that take several bytes at a time agree with the JDK on random bytes. */
class Utf8Test {
  private static final int[] BOUNDARY_BYTES = {
    0x41, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xED, 0xEF, 0xF0,
    0xF4, 0xF5
  };

  private static byte[] mostlyValid(Random random) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int i = random.nextInt(30); i > 0; i--) {
      bytes.writeBytes(
          List.of("a", "я", "я", "東", "\u0800", "\ud7ff", "😀")
              .get(random.nextInt(7))
              .getBytes(UTF_8));
    }
    byte[] text = bytes.toByteArray();
    for (int i = random.nextInt(3); i > 0 && text.length > 0; i--) {
      text[random.nextInt(text.length)] =
          (byte) BOUNDARY_BYTES[random.nextInt(BOUNDARY_BYTES.length)];
    }
    return text;
  }

  @Test
  @Sweep
  void theFirstInvalidByteIsWhereTheJdkStops() {
    Random random = new Random(1);
    for (int i = 0; i < Sweeps.cases(100_000); i++) {
      byte[] text = mostlyValid(random);
      ByteBuffer read = ByteBuffer.wrap(text);
      boolean invalid =
          UTF_8.newDecoder().decode(read, CharBuffer.allocate(text.length), true).isError();
      assertThat(Utf8.indexOfInvalid(text, 0, text.length))
          .as("case %d", i)
          .isEqualTo(invalid ? read.position() : -1);
    }
  }

  @Test
  @Sweep
  void theCharArrayMethodsAgreeWithTheStringMethods() {
    Random random = new Random(2);
    for (int i = 0; i < Sweeps.cases(20_000); i++) {
      byte[] text = mostlyValid(random);
      char[] chars = new char[text.length];
      int length = Utf8.decode(text, 0, text.length, chars);
      assertThat(Utf8.encode(new String(chars, 0, length))).isEqualTo(text);
      assertThat(new String(chars, 0, length)).isEqualTo(Utf8.decode(text, 0, text.length));
      byte[] again = new byte[3 * length + 1];
      int size = Utf8.encode(chars, length, again);
      assertThat(size >= 0 && Arrays.equals(text, Arrays.copyOf(again, size)))
          .isEqualTo(Utf8.indexOfInvalid(text, 0, text.length) < 0);
    }
  }
}
