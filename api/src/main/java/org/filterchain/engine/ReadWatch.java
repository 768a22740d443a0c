package org.filterchain.engine;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/** Opens a text, and tells how many bytes have been read for it so far. */
public record ReadWatch(Opener input, LongConsumer receiver) implements Opener.Around {
  @Override
  public OpenText open(Request request) throws IOException {
    AtomicLong total = new AtomicLong();
    return input.open(request.reporting(count -> receiver.accept(total.addAndGet(count))));
  }
}
