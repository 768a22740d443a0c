package org.filterchain.cli.terminal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Optional;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/** Recognises EPIPE: the failure of a write to a pipe whose reader has gone. */
public final class BrokenPipe {
  private BrokenPipe() {}

  /**
   * Returns whether this is EPIPE on standard output. A failed write to a file is a
   * FilterException.
   */
  public static boolean isCauseOf(@Nullable Throwable failure) {
    return failure instanceof IOException
        && !(failure instanceof FilterException)
        && localizedMessage().filter(message -> message.equals(failure.getMessage())).isPresent();
  }

  /**
   * Java has no errno, only a localized message. This breaks a pipe of its own to learn that
   * message.
   */
  private static Optional<String> localizedMessage() {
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
