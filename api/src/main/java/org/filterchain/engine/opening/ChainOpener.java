package org.filterchain.engine.opening;

import java.io.IOException;
import org.filterchain.engine.OpenText;
import org.filterchain.engine.Plan;
import org.filterchain.engine.Run;
import org.filterchain.engine.watching.GuessWatch;

/** Opens a text as a chain changes it. */
public record ChainOpener(Opener input, String destination, Plan plan) implements Opener.Around {
  @Override
  public OpenText open(Request request) throws IOException {
    OpenText decoded = input.open(request.by(plan));
    OpenText text = decoded.marked() && plan.namesMark() ? decoded.withMarkAsText() : decoded;
    Request watched =
        text.guessed() && !plan.stages().isEmpty()
            ? request.with(new GuessWatch(name(), text.strays(), plan.options().warnings()))
            : request;
    return text.filtered(Run.start(plan, input, text, destination, watched.watches()));
  }
}
