package org.filterchain.engine.opening;

import java.io.IOException;
import java.util.function.Supplier;
import org.filterchain.engine.OpenText;
import org.filterchain.engine.watching.StreamWatcher;

/** Opens another text, with a new {@link StreamWatcher} each time. */
public record WatchedOpener(Opener input, Supplier<StreamWatcher> watchers)
    implements Opener.Decorator {
  @Override
  public OpenText open(OpenRequest request) throws IOException {
    StreamWatcher watcher = watchers.get();
    OpenText text = input.open(request.with(watcher));
    return text.withSource(watcher.wrapResult(text.source()));
  }
}
