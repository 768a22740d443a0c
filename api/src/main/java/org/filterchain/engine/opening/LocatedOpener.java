package org.filterchain.engine.opening;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.filterchain.engine.OpenText;

/** Opens another text, and presents it as the content of a file. */
public record LocatedOpener(Opener input, Path location) implements Opener.Decorator {
  @Override
  public Optional<Path> originalFile() {
    return Optional.of(location);
  }

  @Override
  public OpenText open(OpenRequest request) throws IOException {
    return input.open(request);
  }
}
