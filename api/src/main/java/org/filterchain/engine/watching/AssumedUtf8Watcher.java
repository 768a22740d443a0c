package org.filterchain.engine.watching;

import java.io.IOException;
import java.util.function.Consumer;
import org.filterchain.bytes.BackingArray;
import org.filterchain.encoding.BinaryDetector;
import org.filterchain.encoding.streams.InputErrors;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.Block;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * Warns if an input that was merely assumed to be UTF-8 seems to be something else: if it looks
 * binary, or if it has invalid UTF-8 and the chain changes it. It warns at most once.
 */
public final class AssumedUtf8Watcher implements StreamWatcher {
  private final String name;
  private final InvalidUtf8Guard utf8Guard;
  private final Consumer<Problem> warnings;
  private boolean warned;

  /** Creates a watcher for one chain's input. */
  public AssumedUtf8Watcher(String name, InvalidUtf8Guard utf8Guard, Consumer<Problem> warnings) {
    this.name = name;
    this.utf8Guard = utf8Guard;
    this.warnings = warnings;
  }

  @Override
  public Source wrapStages(Source in, StageOpener stages) throws IOException {
    return new ChangeDetector(new BinaryProbe(in), /* exact= */ false)
        .openStages(stages, this::onChanged);
  }

  private void onChanged() {
    if (!warned && utf8Guard.sawInvalidBytes()) {
      warn(
          utf8Guard.firstInvalidLocation(),
          "this line is not valid UTF-8. Its bytes were taken for single characters, which can"
              + " damage text in Shift JIS, GBK or Big5",
          Remedy.NAME_ENCODING);
    }
  }

  private void warn(Location location, String problem, Remedy remedy) {
    warned = true;
    warnings.accept(Problem.at(location, problem).with(remedy));
  }

  private final class BinaryProbe extends ForwardingSource {
    private final BackingArray range = new BackingArray();
    private long bytesSeen;

    BinaryProbe(Source in) {
      super(in);
    }

    @Override
    public @Nullable Block read() throws IOException {
      Block block = inner.read();
      if (block != null && !warned) {
        block.writeTo(range);
        if (BinaryDetector.hasNulNearStart(range.bytes, range.start, range.end, bytesSeen)) {
          warn(
              InputErrors.location(name, 0),
              "it looks binary, or like UTF-16 without a byte-order mark, and is filtered as UTF-8",
              Remedy.CONFIRM_BINARY);
        }
        bytesSeen += block.length();
      }
      return block;
    }
  }
}
