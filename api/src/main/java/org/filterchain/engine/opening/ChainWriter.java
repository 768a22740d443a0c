package org.filterchain.engine.opening;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.util.Objects;
import org.filterchain.engine.ChainPlan;
import org.filterchain.text.Source;

/** Filters what is written to it, and writes the result to another writer. */
public final class ChainWriter extends Writer {
  private final Writer target;
  private final PushedRun<char[]> run;

  /** Creates a writer that closes its target when it is closed. */
  public ChainWriter(ChainPlan plan, Writer target) {
    this.target = target;
    this.run = new PushedRun<>(plan, char[]::new, this::filter, target::write);
  }

  private void filter(ChainPlan plan) throws IOException {
    Reader written =
        new Reader() {
          @Override
          public int read(char[] buffer, int offset, int length) throws IOException {
            return run.readInput(buffer, offset, length);
          }

          @Override
          public void close() {}
        };
    Opener input =
        new CharOpener(
            "input", () -> Source.of(new SurrogateReplacer(written)), /* isRepeatable= */ false);
    try (Reader result = TextOutput.openBlocks(ChainOpener.pushed(input, plan)).asReader()) {
      run.drain(result::read);
    }
  }

  @Override
  public void write(char[] buffer, int offset, int length) throws IOException {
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
