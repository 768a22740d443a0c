package org.filterchain.engine.opening;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import org.filterchain.engine.InputOrigin;
import org.filterchain.engine.OpenText;
import org.filterchain.text.Source;

/** Opens a text: a file, a stream, characters, or other texts filtered or joined. */
public interface Opener extends InputOrigin {

  /** Returns whether opening this again gives the same text. */
  boolean isRepeatable();

  /** Returns the files that this reads. */
  List<Path> files();

  /** Opens the text. */
  OpenText open(OpenRequest request) throws IOException;

  @Override
  default long size() {
    long size = 0;
    try {
      for (Path file : files()) {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        if (!attributes.isRegularFile()) {
          return 0;
        }
        size += attributes.size();
      }
      return size;
    } catch (IOException e) {
      return 0;
    }
  }

  @Override
  default Optional<Source> reopen() throws IOException {
    return isRepeatable() ? Optional.of(open(OpenRequest.defaults()).source()) : Optional.empty();
  }

  /** An opener that wraps another, and has the same name and files. */
  interface Decorator extends Opener {
    /** Returns the wrapped opener. */
    Opener input();

    @Override
    default String name() {
      return input().name();
    }

    @Override
    default Optional<Path> originalFile() {
      return input().originalFile();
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
}
