package org.filterchain.engine.opening;

import java.io.IOException;
import java.util.function.Supplier;
import org.filterchain.engine.OpenText;
import org.filterchain.engine.watching.StreamWatcher;

/** Opens a text with a fresh watch on it. */
public record WatchedOpener(Opener input, Supplier<StreamWatcher> watchers)
    implements Opener.Decorator {
  @Override
  public OpenText open(OpenRequest request) throws IOException {
    StreamWatcher watch = watchers.get();
    OpenText text = input.open(request.with(watch));
    return text.withSource(watch.wrapResult(text.source()));
  }
}
