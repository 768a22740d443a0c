package org.filterchain.editing.parts;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.filterchain.text.Block;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * Lets code for which only LF ends a line work on a text whose lines end in CR, by translating the
 * endings on the way in and out. In a text that has an LF anywhere, a CR is an ordinary character.
 * Nothing is delayed by that test, since no line is complete before the first LF.
 */
final class CrOnlyText {
  private final Source in;
  private final StreamContext context;
  private boolean decided;
  private boolean translates;
  private boolean inputEnded;

  CrOnlyText(Source in, StreamContext context) {
    this.in = in;
    this.context = context;
    // An excerpt has no LF if it is the last line of a text, which says nothing about that text.
    this.decided = context.excerpt().isPresent();
  }

  /** Reads the input, with LF for each CR if it has no LF. */
  @Nullable Block read() throws IOException {
    if (decided) {
      return inputEnded ? null : in.read();
    }
    decided = true;
    ByteArrayOutputStream start = new ByteArrayOutputStream();
    for (Block block; (block = in.read()) != null; ) {
      boolean hasLf = block.indexOf('\n', 0) >= 0;
      if (hasLf && start.size() == 0) {
        return block;
      }
      block.writeTo(start);
      if (hasLf) {
        return Block.wrap(start.toByteArray(), 0, start.size());
      }
      context.checkHeld(start.size());
    }
    inputEnded = true;
    byte[] whole = start.toByteArray();
    translates = replace(whole, '\r', '\n');
    return Block.wrap(whole, 0, whole.length);
  }

  /** Returns a result with the input's line endings restored. */
  Source restore(Source result) {
    return new Source() {
      private boolean afterCr;

      @Override
      public @Nullable Block read() throws IOException {
        Block block = result.read();
        if (block == null || block.isEmpty() || !translates) {
          return block;
        }
        String text = new String(block.toByteArray(), ISO_8859_1);
        String rest = afterCr && text.startsWith("\n") ? text.substring(1) : text;
        afterCr = text.endsWith("\r");
        byte[] bytes = rest.replace("\r\n", "\r").replace('\n', '\r').getBytes(ISO_8859_1);
        return Block.wrap(bytes, 0, bytes.length);
      }

      @Override
      public void close() throws IOException {
        result.close();
      }
    };
  }

  private static boolean replace(byte[] bytes, char from, char to) {
    boolean found = false;
    for (int i = 0; i < bytes.length; i++) {
      if (bytes[i] == from) {
        bytes[i] = (byte) to;
        found = true;
      }
    }
    return found;
  }
}
