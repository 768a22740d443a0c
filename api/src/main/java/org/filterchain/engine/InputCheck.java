package org.filterchain.engine;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.Block;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * Compares one stream's input with its result, by their lengths and checksums, and warns where the
 * input is unlike the text that it was taken for.
 */
final class InputCheck implements Source {
  /** Unless a change is required, a longer input counts as changed without being compared. */
  private static final int COMPARED = 4 << 20;

  private final Source input;
  private final ChainOpener opener;
  private final Utf8Watch strays;
  private final @Nullable ChangeWatch required;
  private final Sum before = new Sum();
  private final Sum after = new Sum();
  private boolean guessed;
  private boolean ended;

  private final class Sum extends OutputStream {
    final CRC32 checksum = new CRC32();
    long length;

    @Override
    public void write(int value) {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int count) {
      length += count;
      if (required != null || length <= COMPARED) {
        checksum.update(bytes, from, count);
      }
    }
  }

  InputCheck(ChainOpener opener, OpenText input, Utf8Watch strays, @Nullable ChangeWatch required) {
    this.opener = opener;
    this.input = input.source();
    this.guessed = input.guessed();
    this.strays = strays;
    this.required = required;
  }

  @Override
  public @Nullable Block read() throws IOException {
    Block block = input.read();
    ended = block == null;
    if (block != null) {
      int probed =
          (int) Math.min(block.length(), Math.max(0, ByteOpener.BINARY_PROBE - before.length));
      if (guessed && probed > 0 && block.slice(0, probed).indexOf('\0', 0) >= 0) {
        warn(
            OpenText.place(opener.name(), 0),
            "it looks binary, or like UTF-16 without a mark, and is filtered as UTF-8",
            Remedy.CONFIRM_BINARY);
      }
      block.writeTo(before);
    }
    return block;
  }

  /** Sees a block of the result, or its end. */
  void result(@Nullable Block block) throws IOException {
    if (block != null) {
      block.writeTo(after);
      return;
    }
    while (required != null && !ended && !differs()) {
      read();
    }
    if (required != null) {
      required.note(differs());
    }
    if (guessed && strays.hasStray() && (differs() || before.length > COMPARED)) {
      warn(
          strays.placeOfStray(),
          "this line is not valid UTF-8. Its bytes were taken for single characters, which can"
              + " damage text in Shift JIS, GBK or Big5",
          Remedy.NAME_ENCODING);
    }
  }

  private boolean differs() {
    return before.length != after.length || before.checksum.getValue() != after.checksum.getValue();
  }

  private void warn(Location place, String problem, Remedy remedy) {
    guessed = false;
    opener.options().warnings().accept(Problem.at(place, problem).with(remedy));
  }

  @Override
  public void expectTailOnly(long lines) throws IOException {
    if (required == null) {
      input.expectTailOnly(lines);
    }
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}
