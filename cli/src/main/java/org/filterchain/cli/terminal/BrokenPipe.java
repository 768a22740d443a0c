package org.filterchain.cli.terminal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Optional;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/** Recognises the failure of a write to a pipe whose reader has gone. */
public final class ClosedPipe {
  private ClosedPipe() {}

  /** Returns whether a write to standard output has failed so. Those to files have a place. */
  public static boolean isCauseOf(@Nullable Throwable failure) {
    return failure instanceof IOException
        && !(failure instanceof FilterException)
        && wording().filter(words -> words.equals(failure.getMessage())).isPresent();
  }

  /** Java tells the reason only in the user's language, so a pipe is broken here to learn that. */
  private static Optional<String> wording() {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
        return Optional.empty();
      }
    } catch (IOException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }
}
