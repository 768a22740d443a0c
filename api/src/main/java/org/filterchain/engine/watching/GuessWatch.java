package org.filterchain.engine.watching;

import java.io.IOException;
import java.util.function.Consumer;
import org.filterchain.bytes.ByteRange;
import org.filterchain.encoding.Binary;
import org.filterchain.encoding.streams.Inputs;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.Block;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/** Warns, once, where an input is unlike the UTF-8 that it was only taken for. */
public final class GuessWatch implements Watch {
  private final String name;
  private final StrayWatch strays;
  private final Consumer<Problem> warnings;
  private boolean warned;

  /** Creates the watch of one chain's input. */
  public GuessWatch(String name, StrayWatch strays, Consumer<Problem> warnings) {
    this.name = name;
    this.strays = strays;
    this.warnings = warnings;
  }

  @Override
  public Source aroundStages(Source in, Stages stages) throws IOException {
    return new Checksums(new BinaryProbe(in), false).around(stages, this::changed);
  }

  private void changed() {
    if (!warned && strays.hasStray()) {
      warn(
          strays.placeOfStray(),
          "this line is not valid UTF-8. Its bytes were taken for single characters, which can"
              + " damage text in Shift JIS, GBK or Big5",
          Remedy.NAME_ENCODING);
    }
  }

  private void warn(Location place, String problem, Remedy remedy) {
    warned = true;
    warnings.accept(Problem.at(place, problem).with(remedy));
  }

  private final class BinaryProbe extends Wrapper {
    private final ByteRange range = new ByteRange();
    private long length;

    BinaryProbe(Source in) {
      super(in);
    }

    @Override
    public @Nullable Block read() throws IOException {
      Block block = inner.read();
      if (block != null && !warned) {
        block.writeTo(range);
        if (Binary.showsIn(range.bytes, range.start, range.end, length)) {
          warn(
              Inputs.place(name, 0),
              "it looks binary, or like UTF-16 without a mark, and is filtered as UTF-8",
              Remedy.CONFIRM_BINARY);
        }
        length += block.length();
      }
      return block;
    }
  }
}
