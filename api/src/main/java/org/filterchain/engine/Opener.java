package org.filterchain.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Opens a text: a file, a stream, characters, or other texts filtered or joined. */
public interface Opener {
  /** Returns the name for messages. */
  String name();

  /** Returns whether opening this again gives the same text. */
  boolean isRepeatable();

  /** Returns the files that this reads. */
  List<Path> files();

  /** Opens the text. */
  OpenText open(Request request) throws IOException;

  /** An opener of what another opens, with that one's name and files. */
  interface Around extends Opener {
    /** Returns the other. */
    Opener input();

    @Override
    default String name() {
      return input().name();
    }

    @Override
    default boolean isRepeatable() {
      return input().isRepeatable();
    }

    @Override
    default List<Path> files() {
      return input().files();
    }
  }

  /**
   * How to open content.
   *
   * @param watch told of bytes that are not UTF-8
   * @param changes told whether a chain changes its input; null if nobody asks
   * @param undecoded whether the bytes are wanted as they are
   * @param maxBuffer the limit of the chain that will read it
   * @param reads told the size of each read from a file or a stream
   */
  record Request(
      Utf8Watch watch,
      Spellings spellings,
      @Nullable ChangeWatch changes,
      boolean undecoded,
      long maxBuffer,
      LongConsumer reads) {
    /** Small enough for a core's cache, and large enough to make system calls rare. */
    private static final int BLOCK = 128 * 1024;

    /** Returns a request for decoded text, from outside any chain. */
    public static Request plain() {
      return new Request(
          new Utf8Watch(null),
          new Spellings(),
          null,
          false,
          ChainOptions.DEFAULT_BUFFER,
          count -> {});
    }

    /** Returns this request as a chain passes it on to its input. */
    Request forChain(Utf8Watch own, boolean bytes, long limit) {
      return new Request(own, spellings, changes, bytes, limit, reads);
    }

    Request watching(ChangeWatch other) {
      return new Request(watch, spellings, other, undecoded, maxBuffer, reads);
    }

    Request reporting(LongConsumer more) {
      return new Request(watch, spellings, changes, undecoded, maxBuffer, reads.andThen(more));
    }

    /** Keeps blocks well under the limit, so that text over it cannot slip through in one. */
    int blockSize() {
      return (int) Math.max(16, Math.min(BLOCK, maxBuffer / 4));
    }
  }
}
