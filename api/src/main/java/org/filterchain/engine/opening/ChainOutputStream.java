package org.filterchain.engine.opening;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import org.filterchain.engine.ChainPlan;

/** Filters the UTF-8 that is written to it, and writes the result to another stream. */
public final class ChainOutputStream extends OutputStream {
  private final OutputStream target;
  private final PushedRun<byte[]> run;

  /** Creates a stream that closes its target when it is closed. */
  public ChainOutputStream(ChainPlan plan, OutputStream target) {
    this.target = target;
    this.run = new PushedRun<>(plan, byte[]::new, this::filter, target::write);
  }

  private void filter(ChainPlan plan) throws IOException {
    InputStream written =
        new InputStream() {
          @Override
          public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
          }

          @Override
          public int read(byte[] buffer, int offset, int length) throws IOException {
            // A decoder whose buffer is full expects more at once, and holds back a partial line.
            return run.readInput(buffer, offset, length > 1 ? length - 1 : length);
          }
        };
    Opener filtered = ChainOpener.pushed(new ByteOpener("input", null, written, UTF_8), plan);
    try (InputStream result = new SourceInputStream(TextOutput.openBytes(filtered, null, null))) {
      run.drain(result::read);
    }
  }

  @Override
  public void write(int octet) throws IOException {
    run.write(new byte[] {(byte) octet}, 0, 1);
  }

  @Override
  public void write(byte[] buffer, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, buffer.length);
    run.write(buffer, offset, length);
  }

  @Override
  public void flush() throws IOException {
    run.flush(target);
  }

  @Override
  public void close() throws IOException {
    run.close(target);
  }
}
