package org.filterchain.engine.watching;

import java.io.IOException;
import java.io.InputStream;
import org.filterchain.text.Source;

/**
 * Observes one opened text, by wrapping its stream at up to three points. Each method wraps nothing
 * by default.
 */
public interface StreamWatcher {
  /** Opens a chain's stages. */
  interface StageOpener {
    /** Opens the stages on an input, and returns their result. */
    Source open(Source in) throws IOException;
  }

  /** Wraps each file or input stream that the text is read from, before it is decoded. */
  default InputStream wrapBytes(InputStream in) {
    return in;
  }

  /**
   * Opens the stages of each chain that is applied to the text, and may wrap their input and their
   * result. The chain closes its input and its stages itself.
   */
  default Source wrapStages(Source in, StageOpener stages) throws IOException {
    return stages.open(in);
  }

  /** Wraps the final result, after all chains. */
  default Source wrapResult(Source result) {
    return result;
  }
}
