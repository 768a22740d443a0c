package org.filterchain.engine.watching;

import java.io.IOException;
import java.io.InputStream;
import org.filterchain.text.Source;

/** Wraps the stream of one opened text, at the points that it cares about. */
public interface StreamWatcher {
  /** Opens a chain's stages on an input. */
  interface StageOpener {
    /** Returns their result. */
    Source open(Source in) throws IOException;
  }

  /** Wraps each file and stream that the text is read from. */
  default InputStream wrapBytes(InputStream in) {
    return in;
  }

  /** Wraps each chain that the text passes. The chain closes its input and its stages itself. */
  default Source wrapStages(Source in, StageOpener stages) throws IOException {
    return stages.open(in);
  }

  /** Wraps the whole text. */
  default Source wrapResult(Source result) {
    return result;
  }
}
