package org.filterchain.engine.opening;

import java.io.IOException;
import java.util.function.Supplier;
import org.filterchain.engine.OpenText;
import org.filterchain.engine.watching.Watch;

/** Opens a text with a fresh watch on it. */
public record WatchedOpener(Opener input, Supplier<Watch> watches) implements Opener.Around {
  @Override
  public OpenText open(Request request) throws IOException {
    Watch watch = watches.get();
    OpenText text = input.open(request.with(watch));
    return text.through(watch.aroundResult(text.source()));
  }
}
