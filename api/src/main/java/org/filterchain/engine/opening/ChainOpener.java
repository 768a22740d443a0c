package org.filterchain.engine.opening;

import java.io.IOException;
import org.filterchain.engine.ChainPlan;
import org.filterchain.engine.OpenText;
import org.filterchain.engine.Run;
import org.filterchain.engine.watching.AssumedUtf8Watcher;

/** Opens another text, and starts a {@link Run} of a chain on it. */
public record ChainOpener(Opener input, String destination, ChainPlan plan)
    implements Opener.Decorator {
  /** Returns the opener of a chain whose input is {@linkplain #isPushed pushed}. */
  static ChainOpener pushed(Opener input, ChainPlan plan) {
    return new ChainOpener(new Pushed(input), input.name(), plan);
  }

  private record Pushed(Opener input) implements Opener.Decorator {
    @Override
    public boolean isPushed() {
      return true;
    }

    @Override
    public OpenText open(OpenRequest request) throws IOException {
      return input.open(request);
    }
  }

  @Override
  public OpenText open(OpenRequest request) throws IOException {
    OpenText decoded = input.open(request.forInputOf(plan));
    OpenText text = decoded.hasBom() && plan.mentionsBom() ? decoded.withBomAsText() : decoded;
    OpenRequest watched =
        text.utf8Assumed() && !plan.stages().isEmpty()
            ? request.with(
                new AssumedUtf8Watcher(name(), text.utf8Guard(), plan.options().warnings()))
            : request;
    return text.filtered(Run.start(plan, input, text, destination, watched.watchers()));
  }
}
